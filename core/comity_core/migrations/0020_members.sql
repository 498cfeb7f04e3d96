-- Written by the gateway.

CREATE TABLE members (
    community text NOT NULL REFERENCES communities,
    id text NOT NULL,
    -- 1, 2, 3... in each community, so that a random number finds a member without a scan.
    position integer NOT NULL,
    volunteer boolean NOT NULL DEFAULT false,
    clusters text[] NOT NULL DEFAULT '{}',
    joined_at timestamptz NOT NULL DEFAULT now(),
    time_zone text NOT NULL DEFAULT 'UTC',
    opted_out boolean NOT NULL DEFAULT false,
    last_seen_at timestamptz,
    PRIMARY KEY (community, id),
    UNIQUE (community, position)
);
-- Statistics from before a community's first sync would call it empty, and the planner would then
-- find each of its members by reading them all.
ALTER TABLE members ALTER community SET STATISTICS 0;
-- For draws whose conditions few members meet.
CREATE INDEX members_by_cluster ON members USING gin (clusters);
CREATE INDEX members_by_joining ON members (community, joined_at);
CREATE INDEX members_by_presence ON members (community, last_seen_at)
    WHERE last_seen_at IS NOT NULL;
CREATE INDEX members_who_volunteer ON members (community) WHERE volunteer;

-- The days, in the member's own time zone, on which they were seen.
CREATE TABLE active_days (
    community text NOT NULL,
    member text NOT NULL,
    day date NOT NULL,
    PRIMARY KEY (community, member, day),
    FOREIGN KEY (community, member) REFERENCES members ON DELETE CASCADE
);

CREATE TABLE member_tokens (
    secret_sha256 bytea PRIMARY KEY,
    community text NOT NULL,
    member text NOT NULL,
    expires_at timestamptz NOT NULL,
    FOREIGN KEY (community, member) REFERENCES members ON DELETE CASCADE
);
CREATE INDEX member_tokens_by_member ON member_tokens (community, member);
CREATE INDEX member_tokens_by_expiry ON member_tokens (expires_at);

-- Shared: the service that asks offers and cancels a task, and the gateway closes it otherwise.
-- A task leaves the open state once, so the two never overwrite each other.

CREATE TABLE tasks (
    id uuid PRIMARY KEY DEFAULT gen_random_uuid(),
    -- Rises in draw order.
    key bigint GENERATED ALWAYS AS IDENTITY,
    community text NOT NULL,
    member text NOT NULL,
    kind text NOT NULL,
    -- The key of the jury or the evaluation that asks.
    owner bigint NOT NULL,
    panel text,
    seat integer,
    comment_key bigint NOT NULL REFERENCES comments ON DELETE CASCADE,
    revision integer NOT NULL,
    shown jsonb NOT NULL,
    state text NOT NULL DEFAULT 'open'
        CHECK (state IN ('open', 'answered', 'skipped', 'lapsed', 'cancelled')),
    answer jsonb,
    created_at timestamptz NOT NULL DEFAULT now(),
    deadline timestamptz NOT NULL,
    -- When an inbox first showed it.
    seen_at timestamptz,
    closed_at timestamptz,
    UNIQUE (kind, owner, member),
    FOREIGN KEY (community, member) REFERENCES members ON DELETE CASCADE
);
CREATE INDEX tasks_by_member ON tasks (community, member, created_at);
CREATE INDEX tasks_by_comment ON tasks (comment_key);
CREATE INDEX tasks_in_inbox ON tasks (community, member, key) WHERE state = 'open';
CREATE INDEX tasks_by_deadline ON tasks (deadline) WHERE state = 'open';
