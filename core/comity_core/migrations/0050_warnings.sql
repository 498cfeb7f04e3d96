-- Written by the gateway.

-- One row for each time that an author is warned, with what they then did.
CREATE TABLE warnings (
    comment_key bigint NOT NULL REFERENCES comments ON DELETE CASCADE,
    revision integer NOT NULL,
    community text NOT NULL,
    warned_at timestamptz NOT NULL DEFAULT now(),
    expires_at timestamptz NOT NULL,
    -- NULL while the warning is open.
    outcome text
        CHECK (outcome IN ('rewritten', 'withdrawn', 'sent_anyway', 'expired', 'overruled')),
    -- Whether the new text was one of the suggestions, word for word.
    took_suggestion boolean NOT NULL DEFAULT false,
    closed_at timestamptz,
    PRIMARY KEY (comment_key, revision)
);
CREATE INDEX warnings_by_age ON warnings (community, warned_at);
CREATE INDEX warnings_open ON warnings (expires_at) WHERE outcome IS NULL;
