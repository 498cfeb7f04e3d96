-- Whether the version changes nothing but the examples that came from the LLM. A judge may put off
-- learning such a version.
ALTER TABLE rulesets ADD COLUMN from_llm boolean NOT NULL DEFAULT false;
