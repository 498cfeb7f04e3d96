-- Written by the judge.

CREATE TABLE slang_candidates (
    community text NOT NULL,
    word text NOT NULL,
    -- The rule that the comments with it broke most often.
    rule text NOT NULL,
    in_violations integer NOT NULL,
    elsewhere integer NOT NULL,
    comment_keys bigint[] NOT NULL,
    first_seen_at timestamptz NOT NULL DEFAULT now(),
    expires_at timestamptz NOT NULL,
    PRIMARY KEY (community, word)
);

CREATE TABLE slang_scans (
    community text PRIMARY KEY,
    -- The newest violations and ruling that the last scan knew of.
    newest bigint[] NOT NULL,
    not_before timestamptz NOT NULL DEFAULT now()
);

-- Written by the gateway.

CREATE TABLE slang_decisions (
    community text NOT NULL REFERENCES communities,
    word text NOT NULL,
    status text NOT NULL CHECK (status IN ('adopted', 'dismissed')),
    -- The rule whose word list it joined.
    rule text,
    decided_at timestamptz NOT NULL DEFAULT now(),
    PRIMARY KEY (community, word)
);
