ALTER TABLE outbox
    ADD community text NOT NULL DEFAULT '',
    -- A worker took it out of turn. That is tried once; its entry stays in the stream regardless.
    ADD overtook boolean NOT NULL DEFAULT false;

-- Written by the gateway: the limits in which a community differs from the installation's.
ALTER TABLE communities ADD limits jsonb NOT NULL DEFAULT '{}';

-- Every service that asks the LLM writes this, through the core.
CREATE TABLE llm_usage (
    community text NOT NULL,
    -- In UTC.
    day date NOT NULL,
    calls bigint NOT NULL DEFAULT 0,
    tokens bigint NOT NULL DEFAULT 0,
    refused bigint NOT NULL DEFAULT 0,
    -- Whether the community has been told that its budget is spent.
    told boolean NOT NULL DEFAULT false,
    PRIMARY KEY (community, day)
);
