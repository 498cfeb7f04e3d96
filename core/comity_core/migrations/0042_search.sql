-- Written by the gateway.

-- The embedded Postgres has no pg_trgm, so the gateway cuts texts into grams itself.
CREATE TABLE search_index (
    comment_key bigint PRIMARY KEY REFERENCES comments ON DELETE CASCADE,
    folded text NOT NULL,
    grams integer[] NOT NULL
);
CREATE INDEX search_index_by_gram ON search_index USING gin (grams);
ALTER TABLE search_index ALTER grams SET STATISTICS 0, ALTER folded SET STATISTICS 0;

-- Comments whose text is not indexed yet. A trigger fills it, so no writer can forget to.
CREATE TABLE search_backlog (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    comment_key bigint NOT NULL
) WITH (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 10000);

CREATE FUNCTION add_to_search_backlog() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO search_backlog (comment_key) VALUES (NEW.key);
    RETURN NULL;
END $$;
CREATE TRIGGER searchable AFTER INSERT OR UPDATE OF text ON comments
    FOR EACH ROW EXECUTE FUNCTION add_to_search_backlog();
INSERT INTO search_backlog (comment_key) SELECT key FROM comments;

CREATE INDEX IF NOT EXISTS comments_by_author ON comments (community, author, key);
CREATE INDEX comments_unpublished ON comments (community, status, key) WHERE status <> 'published';
