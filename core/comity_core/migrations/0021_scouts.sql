-- Written by the gateway.

-- A comment that was sent to a jury, with the terms as they stood then.
CREATE TABLE referrals (
    key bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    community text NOT NULL REFERENCES communities,
    comment_key bigint NOT NULL REFERENCES comments ON DELETE CASCADE,
    revision integer NOT NULL,
    cause text NOT NULL CHECK (cause IN ('held', 'reported')),
    settings jsonb NOT NULL,
    ruleset_version integer NOT NULL,
    created_at timestamptz NOT NULL DEFAULT now(),
    deadline timestamptz NOT NULL,
    closed_at timestamptz,
    outcome text CHECK (outcome IN ('published', 'discarded', 'failed', 'dismissed')),
    reason text
);
CREATE UNIQUE INDEX referrals_one_open ON referrals (comment_key) WHERE closed_at IS NULL;
CREATE INDEX referrals_by_comment ON referrals (comment_key);
CREATE INDEX referrals_by_age ON referrals (community, key);
CREATE INDEX referrals_in_progress ON referrals (community, key) WHERE closed_at IS NULL;

CREATE TABLE votes (
    comment_key bigint NOT NULL REFERENCES comments ON DELETE CASCADE,
    community text NOT NULL,
    member text NOT NULL,
    up boolean NOT NULL,
    -- The text that was voted on.
    revision integer NOT NULL,
    created_at timestamptz NOT NULL DEFAULT now(),
    PRIMARY KEY (comment_key, member)
);
CREATE INDEX votes_by_member ON votes (community, member);

-- A ledger: a penalty is undone by a second entry, never by changing the first.
CREATE TABLE karma (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    community text NOT NULL REFERENCES communities,
    member text NOT NULL,
    amount integer NOT NULL,
    cause text NOT NULL CHECK (cause IN ('authored', 'upvoted', 'overturned')),
    -- The platform's id, since an entry outlives its comment.
    comment text NOT NULL,
    reverses bigint UNIQUE REFERENCES karma ON DELETE CASCADE,
    created_at timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX karma_by_member ON karma (community, member, id);
CREATE INDEX karma_by_comment ON karma (community, comment);

CREATE VIEW standing_penalties AS
    SELECT * FROM karma
    WHERE reverses IS NULL AND NOT EXISTS (SELECT FROM karma AS undo WHERE undo.reverses = karma.id);

CREATE TABLE suspensions (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    community text NOT NULL REFERENCES communities,
    member text NOT NULL,
    reason text NOT NULL,
    -- The penalties that it rests on, and how many of them must stand for it to stand.
    strikes bigint[] NOT NULL,
    strikes_needed integer NOT NULL,
    created_at timestamptz NOT NULL DEFAULT now(),
    ends_at timestamptz NOT NULL,
    lifted_at timestamptz
);
CREATE INDEX suspensions_by_member ON suspensions (community, member);
CREATE INDEX suspensions_by_end ON suspensions (community, ends_at);

CREATE VIEW current_suspensions AS
    SELECT * FROM suspensions WHERE ends_at > now() AND lifted_at IS NULL;

-- Written by the scouts service.

CREATE TABLE juries (
    key bigint PRIMARY KEY REFERENCES referrals ON DELETE CASCADE,
    -- When to look at it again if no vote comes. NULL once it has closed.
    due_at timestamptz DEFAULT now(),
    -- The riskiest pool that it drew from, or the one that it waits on.
    pool jsonb,
    finding jsonb
);
CREATE INDEX juries_by_due ON juries (due_at) WHERE due_at IS NOT NULL;
