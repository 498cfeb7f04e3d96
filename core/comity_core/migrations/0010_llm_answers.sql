-- Written by the gateway.

-- The LLM's confident answers, waiting to become examples together.
CREATE TABLE llm_answers (
    comment_key bigint NOT NULL REFERENCES comments ON DELETE CASCADE,
    rule text NOT NULL,
    revision integer NOT NULL,
    community text NOT NULL,
    -- The question that was answered. Once the rule is reworded, the answer is void.
    rule_text text NOT NULL,
    violates boolean NOT NULL,
    created_at timestamptz NOT NULL DEFAULT now(),
    PRIMARY KEY (comment_key, rule, revision)
);
CREATE INDEX llm_answers_by_rule ON llm_answers (community, rule, violates);

CREATE INDEX examples_current ON examples (community, rule, origin, violates)
    WHERE removed_in IS NULL;
