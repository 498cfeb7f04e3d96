-- Written by the gateway.

ALTER TABLE suspensions
    ADD source text NOT NULL DEFAULT 'juries' CHECK (source IN ('juries', 'strikes', 'moderator')),
    ADD moderator text,
    -- For other moderators. The member never sees it.
    ADD note text,
    ADD appeal text CHECK (appeal IN ('open', 'granted', 'denied', 'lapsed')),
    ADD appeal_reason text;
CREATE OR REPLACE VIEW current_suspensions AS
    SELECT * FROM suspensions WHERE ends_at > now() AND lifted_at IS NULL;

-- What moderators did about a member, short of suspending them. An author need not be in `members`.
CREATE TABLE member_actions (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    community text NOT NULL REFERENCES communities,
    member text NOT NULL,
    kind text NOT NULL CHECK (kind IN ('warning', 'trust', 'note')),
    reason text,
    note text,
    moderator text NOT NULL,
    created_at timestamptz NOT NULL DEFAULT now(),
    undone_at timestamptz
);
CREATE INDEX member_actions_by_member ON member_actions (community, member, id);
CREATE UNIQUE INDEX member_actions_one_trust ON member_actions (community, member)
    WHERE kind = 'trust' AND undone_at IS NULL;

CREATE TABLE strikes (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    community text NOT NULL REFERENCES communities,
    member text NOT NULL,
    -- A strike outlives a comment that retention deletes.
    comment_key bigint REFERENCES comments ON DELETE SET NULL,
    revision integer NOT NULL,
    source text NOT NULL CHECK (source IN ('rulings', 'blocks', 'juries')),
    rule text,
    weight integer NOT NULL,
    created_at timestamptz NOT NULL DEFAULT now(),
    expires_at timestamptz NOT NULL,
    refunded_at timestamptz
);
CREATE INDEX strikes_by_member ON strikes (community, member, id);
CREATE INDEX strikes_by_comment ON strikes (comment_key);
CREATE UNIQUE INDEX strikes_one_standing ON strikes (comment_key, revision)
    WHERE refunded_at IS NULL;

CREATE FUNCTION is_about_member(action text) RETURNS boolean LANGUAGE sql IMMUTABLE
    RETURN split_part(action, '.', 1) IN ('suspension', 'strike', 'warning', 'trust', 'note');

-- Whether the subject of an entry in the audit log has been deleted.
CREATE FUNCTION is_gone(home text, action text, subject text) RETURNS boolean LANGUAGE sql STABLE
    RETURN CASE
        WHEN is_about_comment(action) THEN
            NOT EXISTS (SELECT FROM comments WHERE community = home AND id = subject)
        WHEN is_about_member(action) THEN
            NOT EXISTS (SELECT FROM suspensions WHERE community = home AND member = subject)
            AND NOT EXISTS (SELECT FROM member_actions WHERE community = home AND member = subject)
            AND NOT EXISTS (SELECT FROM strikes WHERE community = home AND member = subject)
        ELSE false
    END;

CREATE OR REPLACE FUNCTION allow_only_redaction() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
    subject_is_gone boolean := is_gone(OLD.community, OLD.action, OLD.subject);
    example_is_gone boolean := OLD.action LIKE 'example.%'
        AND NOT EXISTS (SELECT FROM examples WHERE id = (OLD.detail ->> 'example')::bigint);
    actor_is_gone boolean := OLD.actor LIKE 'member %' AND NOT EXISTS (
        SELECT FROM members WHERE community = OLD.community AND id = substr(OLD.actor, 8)
    );
    source_is_gone boolean := NOT EXISTS (
        SELECT FROM comments WHERE community = OLD.community AND id = OLD.detail ->> 'comment'
    );
BEGIN
    IF (NEW.actor = OLD.actor OR NEW.actor = 'erased member' AND actor_is_gone)
        AND (NEW.subject IS NOT DISTINCT FROM OLD.subject OR NEW.subject IS NULL AND subject_is_gone)
        AND (
            NEW.reason IS NOT DISTINCT FROM OLD.reason
            OR NEW.reason IS NULL AND (subject_is_gone OR example_is_gone)
        )
        AND (NEW.detail = OLD.detail OR NEW.detail = OLD.detail - 'comment' AND source_is_gone)
    THEN
        RETURN NEW;
    END IF;
    RAISE EXCEPTION 'the audit log is append-only';
END $$;
