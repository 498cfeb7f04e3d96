-- A balance is earnings less redemptions. Earnings only grow, so each side has its own writer.
CREATE SEQUENCE ledger_entries;

-- Written by the gateway.

CREATE TABLE redemptions (
    entry bigint PRIMARY KEY DEFAULT nextval('ledger_entries'),
    community text NOT NULL,
    member text NOT NULL,
    id text NOT NULL,
    item text NOT NULL,
    name text NOT NULL,
    price integer NOT NULL CHECK (price > 0),
    created_at timestamptz NOT NULL DEFAULT now(),
    UNIQUE (community, member, id),
    FOREIGN KEY (community, member) REFERENCES members ON DELETE CASCADE
);

-- With the terms as they were when it was accepted.
CREATE TABLE accepted_quests (
    key uuid PRIMARY KEY DEFAULT gen_random_uuid(),
    community text NOT NULL,
    member text NOT NULL,
    id text NOT NULL,
    name text NOT NULL,
    kind text,
    tasks integer NOT NULL,
    coins integer NOT NULL,
    accepted_at timestamptz NOT NULL DEFAULT clock_timestamp(),
    FOREIGN KEY (community, member) REFERENCES members ON DELETE CASCADE
);
CREATE INDEX accepted_quests_by_member ON accepted_quests (community, member);

-- Written by the ACES service.

CREATE TABLE earnings (
    entry bigint PRIMARY KEY DEFAULT nextval('ledger_entries'),
    community text NOT NULL,
    member text NOT NULL,
    -- The task, or the accepted quest. Neither can be paid twice.
    paid_for uuid NOT NULL UNIQUE,
    source text NOT NULL CHECK (source IN ('task', 'quest')),
    -- The task's kind, or the quest's name.
    name text NOT NULL,
    coins integer NOT NULL CHECK (coins >= 0),
    created_at timestamptz NOT NULL,
    FOREIGN KEY (community, member) REFERENCES members ON DELETE CASCADE
);
CREATE INDEX earnings_by_member ON earnings (community, member, created_at);

CREATE TABLE streaks (
    community text NOT NULL,
    member text NOT NULL,
    days integer NOT NULL,
    longest integer NOT NULL,
    last_day date NOT NULL,
    PRIMARY KEY (community, member),
    FOREIGN KEY (community, member) REFERENCES members ON DELETE CASCADE
);

CREATE TABLE achievements (
    community text NOT NULL,
    member text NOT NULL,
    id text NOT NULL,
    earned_at timestamptz NOT NULL DEFAULT now(),
    PRIMARY KEY (community, member, id),
    FOREIGN KEY (community, member) REFERENCES members ON DELETE CASCADE
);

-- In both of these, the topic '' holds the figures over all tasks.
CREATE TABLE member_statistics (
    community text NOT NULL,
    member text NOT NULL,
    topic text NOT NULL,
    tasks integer NOT NULL,
    -- Answers that a consensus was later reached on, and those of them that agreed with it.
    compared integer NOT NULL,
    agreed integer NOT NULL,
    PRIMARY KEY (community, member, topic),
    FOREIGN KEY (community, member) REFERENCES members ON DELETE CASCADE
);

CREATE TABLE community_statistics (
    community text NOT NULL REFERENCES communities,
    topic text NOT NULL,
    members bigint NOT NULL,
    tasks bigint NOT NULL,
    compared bigint NOT NULL,
    agreed bigint NOT NULL,
    PRIMARY KEY (community, topic)
);
