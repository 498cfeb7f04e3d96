-- Written by the gateway.

CREATE TABLE evaluations (
    key bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    community text NOT NULL REFERENCES communities,
    comment_key bigint NOT NULL REFERENCES comments ON DELETE CASCADE,
    -- The text that the panels see, whatever is edited later.
    revision integer NOT NULL,
    cluster text NOT NULL,
    media text[] NOT NULL,
    trigger text NOT NULL CHECK (trigger IN ('request', 'reports', 'traction', 'spread')),
    created_at timestamptz NOT NULL DEFAULT now(),
    finished_at timestamptz,
    result jsonb,
    -- A moderator's banner and actions, which stand in place of the result's.
    overruling jsonb,
    appeal text CHECK (appeal IN ('open', 'granted', 'denied')),
    appeal_reason text
);
CREATE INDEX evaluations_by_comment ON evaluations (comment_key, key);
CREATE INDEX evaluations_by_age ON evaluations (community, key);
CREATE UNIQUE INDEX evaluations_one_running ON evaluations (community, comment_key)
    WHERE finished_at IS NULL;

CREATE TABLE post_views (
    comment_key bigint PRIMARY KEY REFERENCES comments ON DELETE CASCADE,
    community text NOT NULL,
    -- Views so far, by topic cluster.
    counts jsonb NOT NULL,
    total bigint NOT NULL,
    cluster text,
    media text[] NOT NULL
);
CREATE INDEX post_views_by_age ON post_views (community, comment_key);

CREATE TABLE post_viewers (
    comment_key bigint NOT NULL REFERENCES comments ON DELETE CASCADE,
    community text NOT NULL,
    member text NOT NULL,
    -- Random, so that a run of this index is a fair sample of a post's viewers.
    lot double precision NOT NULL DEFAULT random(),
    PRIMARY KEY (comment_key, member),
    FOREIGN KEY (community, member) REFERENCES members ON DELETE CASCADE
);
CREATE INDEX post_viewers_by_lot ON post_viewers (comment_key, lot);
CREATE INDEX post_viewers_by_member ON post_viewers (community, member);

-- Written by the ACES service.

CREATE TABLE evaluation_progress (
    evaluation bigint PRIMARY KEY REFERENCES evaluations ON DELETE CASCADE,
    stage smallint NOT NULL CHECK (stage BETWEEN 1 AND 4),
    first_panel integer NOT NULL,
    panel integer NOT NULL,
    -- As they were at the start, so that an edit cannot change a question that is half answered.
    checklists jsonb NOT NULL,
    tally jsonb,
    declarations jsonb,
    -- Which declarations each seat of stage 4 is shown.
    hands jsonb,
    stage_started_at timestamptz NOT NULL DEFAULT now(),
    -- When to look at it again if no event comes. NULL once it is over.
    due_at timestamptz DEFAULT now()
);
CREATE INDEX evaluation_progress_due ON evaluation_progress (due_at) WHERE due_at IS NOT NULL;

-- Hidden: no other service reads it.
CREATE TABLE track_records (
    community text NOT NULL,
    member text NOT NULL,
    record jsonb NOT NULL DEFAULT '{}',
    updated_at timestamptz NOT NULL DEFAULT now(),
    PRIMARY KEY (community, member),
    FOREIGN KEY (community, member) REFERENCES members ON DELETE CASCADE
);
