-- Written by the gateway.

CREATE TABLE review_items (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    community text NOT NULL REFERENCES communities,
    comment_key bigint NOT NULL REFERENCES comments ON DELETE CASCADE,
    -- Why it is here: a reason for each source.
    reasons jsonb NOT NULL,
    priority integer NOT NULL,
    opened_at timestamptz NOT NULL DEFAULT now(),
    claimed_by text,
    claimed_until timestamptz,
    closed_at timestamptz,
    outcome text CHECK (outcome IN ('published', 'removed', 'withdrawn', 'edited'))
);
CREATE UNIQUE INDEX review_items_one_open ON review_items (comment_key) WHERE closed_at IS NULL;
CREATE INDEX review_items_by_comment ON review_items (comment_key);
CREATE INDEX review_items_in_order ON review_items (community, (-priority), id)
    WHERE closed_at IS NULL;

CREATE TABLE reports (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    community text NOT NULL REFERENCES communities,
    comment_key bigint NOT NULL REFERENCES comments ON DELETE CASCADE,
    member text NOT NULL,
    rule text,
    reason text,
    status text NOT NULL DEFAULT 'open' CHECK (status IN ('open', 'upheld', 'dismissed', 'lapsed')),
    created_at timestamptz NOT NULL DEFAULT now(),
    decided_at timestamptz,
    UNIQUE (comment_key, member)
);
CREATE INDEX reports_by_age ON reports (community, id);
CREATE INDEX reports_by_member ON reports (community, member, id);

CREATE TABLE appeals (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    community text NOT NULL REFERENCES communities,
    comment_key bigint NOT NULL UNIQUE REFERENCES comments ON DELETE CASCADE,
    member text NOT NULL,
    reason text,
    status text NOT NULL DEFAULT 'open' CHECK (status IN ('open', 'granted', 'denied', 'lapsed')),
    created_at timestamptz NOT NULL DEFAULT now(),
    decided_at timestamptz
);
CREATE INDEX appeals_by_age ON appeals (community, id);
CREATE INDEX appeals_by_member ON appeals (community, member, id);
