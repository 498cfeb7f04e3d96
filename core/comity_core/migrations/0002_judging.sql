-- Written by the gateway.

CREATE TABLE communities (
    id text PRIMARY KEY,
    settings jsonb NOT NULL,
    -- Counts moderators' edits. Unlike the ruleset version, learning does not move it.
    revision integer NOT NULL DEFAULT 0,
    ruleset_version integer NOT NULL DEFAULT 0,
    created_at timestamptz NOT NULL DEFAULT now()
);

CREATE TABLE rulesets (
    community text NOT NULL REFERENCES communities,
    version integer NOT NULL,
    -- NULL when the rules are those of the version before, and only examples changed.
    definition jsonb,
    note text NOT NULL,
    created_by text NOT NULL,
    created_at timestamptz NOT NULL DEFAULT now(),
    PRIMARY KEY (community, version)
);
CREATE INDEX rulesets_definitions ON rulesets (community, version) WHERE definition IS NOT NULL;

-- An example belongs to the versions from added_in up to, and not including, removed_in.
CREATE TABLE examples (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    community text NOT NULL REFERENCES communities,
    rule text NOT NULL,
    text text NOT NULL,
    violates boolean NOT NULL,
    origin text NOT NULL,
    weight real NOT NULL DEFAULT 1,
    -- The comment that it was learned from, if any.
    comment_key bigint,
    added_in integer NOT NULL,
    removed_in integer,
    created_at timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX examples_by_rule ON examples (community, rule, id);
CREATE INDEX examples_by_comment ON examples (comment_key) WHERE comment_key IS NOT NULL;

CREATE TABLE api_keys (
    id uuid PRIMARY KEY DEFAULT gen_random_uuid(),
    community text NOT NULL REFERENCES communities,
    role text NOT NULL CHECK (role IN ('platform', 'moderator')),
    name text NOT NULL,
    secret_sha256 bytea NOT NULL UNIQUE,
    created_at timestamptz NOT NULL DEFAULT now(),
    revoked_at timestamptz
);
CREATE INDEX api_keys_by_community ON api_keys (community, created_at);

CREATE TABLE comments (
    key bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    community text NOT NULL REFERENCES communities,
    id text NOT NULL,
    author text NOT NULL,
    text text NOT NULL,
    parent text,
    revision integer NOT NULL DEFAULT 1,
    status text NOT NULL DEFAULT 'pending'
        CHECK (status IN ('pending', 'published', 'warned', 'held', 'removed', 'withdrawn')),
    verdict jsonb,
    created_at timestamptz NOT NULL DEFAULT now(),
    updated_at timestamptz NOT NULL DEFAULT now(),
    UNIQUE (community, id)
);
-- Without statistics, a new community is not taken for an empty one, and so is never read whole
-- to find one id.
ALTER TABLE comments ALTER community SET STATISTICS 0;
CREATE INDEX comments_by_age ON comments (community, key);

-- What each edit replaced.
CREATE TABLE comment_revisions (
    comment_key bigint NOT NULL REFERENCES comments ON DELETE CASCADE,
    revision integer NOT NULL,
    text text NOT NULL,
    verdict jsonb,
    replaced_at timestamptz NOT NULL DEFAULT now(),
    PRIMARY KEY (comment_key, revision)
);

CREATE TABLE audit_log (
    community text NOT NULL,
    id bigint GENERATED ALWAYS AS IDENTITY,
    actor text NOT NULL,
    action text NOT NULL,
    subject text,
    reason text,
    detail jsonb NOT NULL,
    created_at timestamptz NOT NULL DEFAULT now(),
    PRIMARY KEY (community, id)
);

CREATE FUNCTION refuse_audit_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION 'the audit log is append-only';
END $$;
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON audit_log
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_audit_change();

-- Written by the judge.

-- What the machine said, which stays on record when a human rules otherwise.
CREATE TABLE judgements (
    comment_key bigint NOT NULL REFERENCES comments ON DELETE CASCADE,
    revision integer NOT NULL,
    model text NOT NULL,
    verdict jsonb NOT NULL,
    created_at timestamptz NOT NULL DEFAULT now(),
    PRIMARY KEY (comment_key, revision)
);

CREATE TABLE readiness (
    community text PRIMARY KEY,
    ruleset_version integer NOT NULL,
    rules jsonb NOT NULL
);
