-- Written by the gateway.

-- A fact belongs to the versions from added_in up to, and not including, removed_in.
CREATE TABLE facts (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    community text NOT NULL REFERENCES communities,
    text text NOT NULL,
    status text NOT NULL
        CHECK (status IN ('proposed', 'dismissed', 'active', 'expired', 'removed')),
    origin text NOT NULL CHECK (origin IN ('moderator', 'llm')),
    -- The post that a proposal was drawn from. Approval cuts the tie: a version never changes.
    comment_key bigint REFERENCES comments ON DELETE CASCADE,
    expires_at timestamptz,
    added_in integer,
    removed_in integer,
    created_at timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX facts_by_community ON facts (community, id);
CREATE INDEX facts_by_comment ON facts (comment_key) WHERE comment_key IS NOT NULL;
CREATE INDEX facts_by_expiry ON facts (expires_at) WHERE status = 'active';

-- How far each community's posts have been read for facts.
CREATE TABLE fact_readings (
    community text PRIMARY KEY REFERENCES communities,
    last_comment_key bigint NOT NULL DEFAULT 0,
    due_at timestamptz NOT NULL
);

CREATE TABLE backtests (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    community text NOT NULL REFERENCES communities,
    draft jsonb NOT NULL,
    ruleset_version integer NOT NULL,
    use_llm boolean NOT NULL,
    status text NOT NULL DEFAULT 'running'
        CHECK (status IN ('running', 'finished', 'cancelled', 'failed')),
    total integer NOT NULL DEFAULT 0,
    done integer NOT NULL DEFAULT 0,
    tally jsonb NOT NULL,
    created_by text NOT NULL,
    created_at timestamptz NOT NULL DEFAULT now(),
    ended_at timestamptz
);
CREATE INDEX backtests_by_community ON backtests (community, id);
CREATE UNIQUE INDEX backtests_one_at_a_time ON backtests (community) WHERE status = 'running';

-- The comments are chosen at the start. `outcome` is NULL until the judge has answered.
CREATE TABLE backtest_comments (
    backtest bigint NOT NULL REFERENCES backtests ON DELETE CASCADE,
    comment_key bigint NOT NULL REFERENCES comments ON DELETE CASCADE,
    revision integer,
    outcome jsonb,
    changed boolean,
    agrees boolean,
    PRIMARY KEY (backtest, comment_key)
);
CREATE INDEX backtest_comments_by_comment ON backtest_comments (comment_key);
