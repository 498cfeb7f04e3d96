-- Written by the gateway.

-- Each human decision, with what it replaced, so that it can be undone.
CREATE TABLE rulings (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    community text NOT NULL REFERENCES communities,
    comment_key bigint NOT NULL REFERENCES comments ON DELETE CASCADE,
    revision integer NOT NULL,
    ruler text NOT NULL,
    status text NOT NULL,
    status_before text NOT NULL,
    verdict_before jsonb,
    -- The ruleset version that holds what it taught, if it taught anything.
    taught_in integer,
    created_at timestamptz NOT NULL DEFAULT now(),
    undone_at timestamptz
);
CREATE INDEX rulings_by_comment ON rulings (comment_key, id);
CREATE INDEX rulings_by_age ON rulings (community, id);

CREATE INDEX audit_log_by_subject ON audit_log (community, subject, id);
CREATE INDEX audit_log_by_action ON audit_log (community, action, id);
CREATE INDEX audit_log_by_actor ON audit_log (community, actor, id);
