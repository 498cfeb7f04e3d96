-- For erasure and retention, which the gateway carries out.

CREATE INDEX feed_by_subject ON feed (community, subject);
-- A reply holds a copy of the text that it answers.
CREATE INDEX comments_by_parent ON comments (community, hashtext(parent)) WHERE parent IS NOT NULL;
CREATE INDEX active_days_by_age ON active_days (community, day);

-- Set when retention deletes the comment, so that its author can still have the example erased.
ALTER TABLE examples ADD author text;
CREATE INDEX examples_by_author ON examples (community, author) WHERE author IS NOT NULL;

CREATE FUNCTION is_about_comment(action text) RETURNS boolean LANGUAGE sql IMMUTABLE
    RETURN split_part(action, '.', 1) IN ('comment', 'ruling', 'claim', 'evaluation');

-- The audit log allows one change: an entry may lose what it says of something that is gone.
CREATE FUNCTION allow_only_redaction() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
    subject_is_gone boolean := CASE
        WHEN is_about_comment(OLD.action) THEN
            NOT EXISTS (SELECT FROM comments WHERE community = OLD.community AND id = OLD.subject)
        WHEN OLD.action = 'suspension.lifted' THEN NOT EXISTS (
            SELECT FROM suspensions WHERE community = OLD.community AND member = OLD.subject
        )
        ELSE false
    END;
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

DROP TRIGGER append_only ON audit_log;
CREATE TRIGGER append_only
    BEFORE UPDATE OF community, id, action, created_at OR DELETE OR TRUNCATE ON audit_log
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_audit_change();
CREATE TRIGGER redaction_only BEFORE UPDATE ON audit_log
    FOR EACH ROW EXECUTE FUNCTION allow_only_redaction();
