-- The schema after every migration, for reading. `make schema` writes it; do not edit.

CREATE FUNCTION add_to_search_backlog() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    INSERT INTO search_backlog (comment_key) VALUES (NEW.key);
    RETURN NULL;
END $$;

CREATE FUNCTION allow_only_redaction() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
DECLARE
    subject_is_gone boolean := is_gone(OLD.community, OLD.action, OLD.subject);
    example_is_gone boolean := OLD.action LIKE 'example.%'
        AND NOT EXISTS (SELECT FROM examples WHERE id = (OLD.detail ->> 'example')::bigint);
    actor_is_gone boolean := OLD.actor LIKE 'member %' AND NOT EXISTS (
        SELECT FROM members WHERE community = OLD.community AND id = substr(OLD.actor, 8)
    );
    source_is_gone boolean := NOT EXISTS (
        SELECT FROM comments WHERE community = OLD.community AND id = OLD.detail ->> 'comment'
    );
BEGIN
    IF (NEW.actor = OLD.actor OR NEW.actor = 'erased member' AND actor_is_gone)
        AND (NEW.subject IS NOT DISTINCT FROM OLD.subject OR NEW.subject IS NULL AND subject_is_gone)
        AND (
            NEW.reason IS NOT DISTINCT FROM OLD.reason
            OR NEW.reason IS NULL AND (subject_is_gone OR example_is_gone)
        )
        AND (NEW.detail = OLD.detail OR NEW.detail = OLD.detail - 'comment' AND source_is_gone)
    THEN
        RETURN NEW;
    END IF;
    RAISE EXCEPTION 'the audit log is append-only';
END $$;

CREATE FUNCTION is_about_comment(action text) RETURNS boolean
    LANGUAGE sql IMMUTABLE
    RETURN (split_part(action, '.'::text, 1) = ANY (ARRAY['comment'::text, 'ruling'::text, 'claim'::text, 'evaluation'::text]));

CREATE FUNCTION is_about_member(action text) RETURNS boolean
    LANGUAGE sql IMMUTABLE
    RETURN (split_part(action, '.'::text, 1) = ANY (ARRAY['suspension'::text, 'strike'::text, 'warning'::text, 'trust'::text, 'note'::text]));

CREATE TABLE comments (
    key bigint NOT NULL,
    community text NOT NULL,
    id text NOT NULL,
    author text NOT NULL,
    text text NOT NULL,
    parent text,
    revision integer DEFAULT 1 NOT NULL,
    status text DEFAULT 'pending'::text NOT NULL,
    verdict jsonb,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    updated_at timestamp with time zone DEFAULT now() NOT NULL,
    images jsonb DEFAULT '[]'::jsonb NOT NULL,
    channel text,
    title text,
    url text,
    circumstances jsonb DEFAULT '{}'::jsonb NOT NULL,
    reply_to text,
    attachments text[] DEFAULT '{}'::text[] NOT NULL,
    CONSTRAINT comments_status_check CHECK ((status = ANY (ARRAY['pending'::text, 'published'::text, 'warned'::text, 'held'::text, 'removed'::text, 'withdrawn'::text])))
);
ALTER TABLE ONLY comments ALTER COLUMN community SET STATISTICS 0;

CREATE TABLE member_actions (
    id bigint NOT NULL,
    community text NOT NULL,
    member text NOT NULL,
    kind text NOT NULL,
    reason text,
    note text,
    moderator text NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    undone_at timestamp with time zone,
    CONSTRAINT member_actions_kind_check CHECK ((kind = ANY (ARRAY['warning'::text, 'trust'::text, 'note'::text])))
);

CREATE TABLE rulings (
    id bigint NOT NULL,
    community text NOT NULL,
    comment_key bigint NOT NULL,
    revision integer NOT NULL,
    ruler text NOT NULL,
    status text NOT NULL,
    status_before text NOT NULL,
    verdict_before jsonb,
    taught_in integer,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    undone_at timestamp with time zone,
    teaches boolean DEFAULT true NOT NULL,
    wave bigint
);

CREATE TABLE strikes (
    id bigint NOT NULL,
    community text NOT NULL,
    member text NOT NULL,
    comment_key bigint,
    revision integer NOT NULL,
    source text NOT NULL,
    rule text,
    weight integer NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    expires_at timestamp with time zone NOT NULL,
    refunded_at timestamp with time zone,
    CONSTRAINT strikes_source_check CHECK ((source = ANY (ARRAY['rulings'::text, 'blocks'::text, 'juries'::text])))
);

CREATE TABLE suspensions (
    id bigint NOT NULL,
    community text NOT NULL,
    member text NOT NULL,
    reason text NOT NULL,
    strikes bigint[] NOT NULL,
    strikes_needed integer NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    ends_at timestamp with time zone NOT NULL,
    lifted_at timestamp with time zone,
    source text DEFAULT 'juries'::text NOT NULL,
    moderator text,
    note text,
    appeal text,
    appeal_reason text,
    CONSTRAINT suspensions_appeal_check CHECK ((appeal = ANY (ARRAY['open'::text, 'granted'::text, 'denied'::text, 'lapsed'::text]))),
    CONSTRAINT suspensions_source_check CHECK ((source = ANY (ARRAY['juries'::text, 'strikes'::text, 'moderator'::text])))
);

CREATE TABLE waves (
    id bigint NOT NULL,
    community text NOT NULL,
    size integer NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    undone_at timestamp with time zone
);

CREATE FUNCTION is_gone(home text, action text, subject text) RETURNS boolean
    LANGUAGE sql STABLE
    RETURN CASE WHEN is_about_comment(action) THEN (NOT (EXISTS (SELECT FROM comments WHERE ((comments.community = is_gone.home) AND (comments.id = is_gone.subject))))) WHEN is_about_member(action) THEN ((NOT (EXISTS (SELECT FROM suspensions WHERE ((suspensions.community = is_gone.home) AND (suspensions.member = is_gone.subject))))) AND (NOT (EXISTS (SELECT FROM member_actions WHERE ((member_actions.community = is_gone.home) AND (member_actions.member = is_gone.subject))))) AND (NOT (EXISTS (SELECT FROM strikes WHERE ((strikes.community = is_gone.home) AND (strikes.member = is_gone.subject)))))) WHEN (action = 'wave.ruled'::text) THEN (NOT (EXISTS (SELECT FROM waves WHERE ((waves.community = is_gone.home) AND ((waves.id)::text = is_gone.subject) AND (waves.size = (SELECT count(*) AS count FROM rulings WHERE (rulings.wave = waves.id))))))) ELSE false END;

CREATE FUNCTION refuse_audit_change() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    RAISE EXCEPTION 'the audit log is append-only';
END $$;

CREATE TABLE accepted_quests (
    key uuid DEFAULT gen_random_uuid() NOT NULL,
    community text NOT NULL,
    member text NOT NULL,
    id text NOT NULL,
    name text NOT NULL,
    kind text,
    tasks integer NOT NULL,
    coins integer NOT NULL,
    accepted_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL
);

CREATE TABLE achievements (
    community text NOT NULL,
    member text NOT NULL,
    id text NOT NULL,
    earned_at timestamp with time zone DEFAULT now() NOT NULL
);

CREATE TABLE active_days (
    community text NOT NULL,
    member text NOT NULL,
    day date NOT NULL
);

CREATE TABLE api_keys (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    community text NOT NULL,
    role text NOT NULL,
    name text NOT NULL,
    secret_sha256 bytea NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    revoked_at timestamp with time zone,
    CONSTRAINT api_keys_role_check CHECK ((role = ANY (ARRAY['platform'::text, 'reviewer'::text, 'moderator'::text])))
);

CREATE TABLE appeals (
    id bigint NOT NULL,
    community text NOT NULL,
    comment_key bigint NOT NULL,
    member text NOT NULL,
    reason text,
    status text DEFAULT 'open'::text NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    decided_at timestamp with time zone,
    CONSTRAINT appeals_status_check CHECK ((status = ANY (ARRAY['open'::text, 'granted'::text, 'denied'::text, 'lapsed'::text])))
);

ALTER TABLE appeals ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME appeals_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE audit_log (
    community text NOT NULL,
    id bigint NOT NULL,
    actor text NOT NULL,
    action text NOT NULL,
    subject text,
    reason text,
    detail jsonb NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL
);

ALTER TABLE audit_log ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME audit_log_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE backtest_comments (
    backtest bigint NOT NULL,
    comment_key bigint NOT NULL,
    revision integer,
    outcome jsonb,
    changed boolean,
    agrees boolean
);

CREATE TABLE backtests (
    id bigint NOT NULL,
    community text NOT NULL,
    draft jsonb NOT NULL,
    ruleset_version integer NOT NULL,
    use_llm boolean NOT NULL,
    status text DEFAULT 'running'::text NOT NULL,
    total integer DEFAULT 0 NOT NULL,
    done integer DEFAULT 0 NOT NULL,
    tally jsonb NOT NULL,
    created_by text NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    ended_at timestamp with time zone,
    CONSTRAINT backtests_status_check CHECK ((status = ANY (ARRAY['running'::text, 'finished'::text, 'cancelled'::text, 'failed'::text])))
);

ALTER TABLE backtests ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME backtests_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE comment_images (
    comment_key bigint NOT NULL,
    image text NOT NULL,
    jpeg bytea NOT NULL
);
ALTER TABLE ONLY comment_images ALTER COLUMN jpeg SET STORAGE EXTERNAL;

CREATE TABLE comment_revisions (
    comment_key bigint NOT NULL,
    revision integer NOT NULL,
    text text NOT NULL,
    verdict jsonb,
    replaced_at timestamp with time zone DEFAULT now() NOT NULL,
    images jsonb DEFAULT '[]'::jsonb NOT NULL,
    channel text,
    title text,
    reply_to text
);

ALTER TABLE comments ALTER COLUMN key ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME comments_key_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE communities (
    id text NOT NULL,
    settings jsonb NOT NULL,
    revision integer DEFAULT 0 NOT NULL,
    ruleset_version integer DEFAULT 0 NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    limits jsonb DEFAULT '{}'::jsonb NOT NULL,
    situated_rules jsonb DEFAULT '[]'::jsonb NOT NULL,
    lockdown jsonb
);

CREATE TABLE community_statistics (
    community text NOT NULL,
    topic text NOT NULL,
    members bigint NOT NULL,
    tasks bigint NOT NULL,
    compared bigint NOT NULL,
    agreed bigint NOT NULL
);

CREATE TABLE console_passes (
    digest bytea NOT NULL,
    kind text NOT NULL,
    key_id uuid,
    holder text,
    expires_at timestamp with time zone NOT NULL,
    CONSTRAINT console_passes_kind_check CHECK ((kind = ANY (ARRAY['session'::text, 'link'::text])))
);

CREATE VIEW current_suspensions AS
 SELECT id,
    community,
    member,
    reason,
    strikes,
    strikes_needed,
    created_at,
    ends_at,
    lifted_at,
    source,
    moderator,
    note,
    appeal,
    appeal_reason
   FROM suspensions
  WHERE ((ends_at > now()) AND (lifted_at IS NULL));

CREATE TABLE dead_letters (
    id bigint NOT NULL,
    event_name text NOT NULL,
    consumer_group text NOT NULL,
    event_id uuid,
    payload bytea NOT NULL,
    cause text NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL
);

ALTER TABLE dead_letters ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME dead_letters_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE declarations (
    evaluation bigint NOT NULL,
    "position" integer NOT NULL,
    id text NOT NULL,
    text text NOT NULL
);

CREATE SEQUENCE ledger_entries
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;

CREATE TABLE earnings (
    entry bigint DEFAULT nextval('ledger_entries'::regclass) NOT NULL,
    community text NOT NULL,
    member text NOT NULL,
    paid_for uuid NOT NULL,
    source text NOT NULL,
    name text NOT NULL,
    coins integer NOT NULL,
    created_at timestamp with time zone NOT NULL,
    CONSTRAINT earnings_coins_check CHECK ((coins >= 0)),
    CONSTRAINT earnings_source_check CHECK ((source = ANY (ARRAY['task'::text, 'quest'::text])))
);

CREATE TABLE evaluation_progress (
    evaluation bigint NOT NULL,
    stage smallint NOT NULL,
    first_panel integer NOT NULL,
    panel integer NOT NULL,
    checklists jsonb NOT NULL,
    tally jsonb,
    hands jsonb,
    stage_started_at timestamp with time zone DEFAULT now() NOT NULL,
    due_at timestamp with time zone DEFAULT now(),
    CONSTRAINT evaluation_progress_stage_check CHECK (((stage >= 1) AND (stage <= 4)))
);

CREATE TABLE evaluations (
    key bigint NOT NULL,
    community text NOT NULL,
    comment_key bigint NOT NULL,
    revision integer NOT NULL,
    cluster text NOT NULL,
    media text[] NOT NULL,
    trigger text NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    finished_at timestamp with time zone,
    result jsonb,
    overruling jsonb,
    appeal text,
    appeal_reason text,
    CONSTRAINT evaluations_appeal_check CHECK ((appeal = ANY (ARRAY['open'::text, 'granted'::text, 'denied'::text]))),
    CONSTRAINT evaluations_trigger_check CHECK ((trigger = ANY (ARRAY['request'::text, 'reports'::text, 'traction'::text, 'spread'::text])))
);

ALTER TABLE evaluations ALTER COLUMN key ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME evaluations_key_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE examples (
    id bigint NOT NULL,
    community text NOT NULL,
    rule text NOT NULL,
    text text NOT NULL,
    violates boolean NOT NULL,
    origin text NOT NULL,
    weight real DEFAULT 1 NOT NULL,
    comment_key bigint,
    added_in integer NOT NULL,
    removed_in integer,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    author text
);

ALTER TABLE examples ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME examples_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE fact_readings (
    community text NOT NULL,
    last_comment_key bigint DEFAULT 0 NOT NULL,
    due_at timestamp with time zone NOT NULL
);

CREATE TABLE facts (
    id bigint NOT NULL,
    community text NOT NULL,
    text text NOT NULL,
    status text NOT NULL,
    origin text NOT NULL,
    comment_key bigint,
    expires_at timestamp with time zone,
    added_in integer,
    removed_in integer,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    CONSTRAINT facts_origin_check CHECK ((origin = ANY (ARRAY['moderator'::text, 'llm'::text]))),
    CONSTRAINT facts_status_check CHECK ((status = ANY (ARRAY['proposed'::text, 'dismissed'::text, 'active'::text, 'expired'::text, 'removed'::text])))
);

ALTER TABLE facts ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME facts_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE feed (
    community text NOT NULL,
    cursor bigint NOT NULL,
    type text NOT NULL,
    subject text NOT NULL,
    data jsonb NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL
);

ALTER TABLE feed ALTER COLUMN cursor ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME feed_cursor_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE hourly_counts (
    community text NOT NULL,
    hour timestamp with time zone NOT NULL,
    metric text NOT NULL,
    label text NOT NULL,
    amount bigint NOT NULL
);

CREATE TABLE judgements (
    comment_key bigint NOT NULL,
    revision integer NOT NULL,
    model text NOT NULL,
    verdict jsonb NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL
);

CREATE TABLE juries (
    key bigint NOT NULL,
    due_at timestamp with time zone DEFAULT now(),
    pool jsonb,
    finding jsonb
);

CREATE TABLE karma (
    id bigint NOT NULL,
    community text NOT NULL,
    member text NOT NULL,
    amount integer NOT NULL,
    cause text NOT NULL,
    comment text NOT NULL,
    reverses bigint,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    CONSTRAINT karma_cause_check CHECK ((cause = ANY (ARRAY['authored'::text, 'upvoted'::text, 'overturned'::text])))
);

ALTER TABLE karma ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME karma_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE llm_answers (
    comment_key bigint NOT NULL,
    rule text NOT NULL,
    revision integer NOT NULL,
    community text NOT NULL,
    rule_text text NOT NULL,
    violates boolean NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL
);

CREATE TABLE llm_usage (
    community text NOT NULL,
    day date NOT NULL,
    calls bigint DEFAULT 0 NOT NULL,
    tokens bigint DEFAULT 0 NOT NULL,
    refused bigint DEFAULT 0 NOT NULL,
    told boolean DEFAULT false NOT NULL
);

ALTER TABLE member_actions ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME member_actions_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE member_statistics (
    community text NOT NULL,
    member text NOT NULL,
    topic text NOT NULL,
    tasks integer NOT NULL,
    compared integer NOT NULL,
    agreed integer NOT NULL
);

CREATE TABLE member_tokens (
    secret_sha256 bytea NOT NULL,
    community text NOT NULL,
    member text NOT NULL,
    expires_at timestamp with time zone NOT NULL
);

CREATE TABLE members (
    community text NOT NULL,
    id text NOT NULL,
    "position" integer NOT NULL,
    volunteer boolean DEFAULT false NOT NULL,
    clusters text[] DEFAULT '{}'::text[] NOT NULL,
    joined_at timestamp with time zone DEFAULT now() NOT NULL,
    time_zone text DEFAULT 'UTC'::text NOT NULL,
    opted_out boolean DEFAULT false NOT NULL,
    last_seen_at timestamp with time zone,
    roles text[] DEFAULT '{}'::text[] NOT NULL,
    name text
);
ALTER TABLE ONLY members ALTER COLUMN community SET STATISTICS 0;

CREATE TABLE migrations (
    number integer NOT NULL,
    applied_at timestamp with time zone DEFAULT now() NOT NULL
);

CREATE TABLE new_counts (
    community text NOT NULL,
    hour timestamp with time zone NOT NULL,
    metric text NOT NULL,
    label text NOT NULL,
    amount bigint NOT NULL
)
WITH (autovacuum_vacuum_scale_factor='0', autovacuum_vacuum_threshold='10000');

CREATE TABLE outbox (
    event_id uuid NOT NULL,
    consumer_group text NOT NULL,
    event_name text NOT NULL,
    payload text NOT NULL,
    created_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL,
    sent_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL,
    community text DEFAULT ''::text NOT NULL,
    overtook boolean DEFAULT false NOT NULL
)
WITH (autovacuum_vacuum_scale_factor='0', autovacuum_vacuum_threshold='2000');

CREATE TABLE post_viewers (
    comment_key bigint NOT NULL,
    community text NOT NULL,
    member text NOT NULL,
    lot double precision DEFAULT random() NOT NULL
);

CREATE TABLE post_views (
    comment_key bigint NOT NULL,
    community text NOT NULL,
    counts jsonb NOT NULL,
    total bigint NOT NULL,
    cluster text,
    media text[] NOT NULL
);

CREATE TABLE readiness (
    community text NOT NULL,
    ruleset_version integer NOT NULL,
    rules jsonb NOT NULL
);

CREATE TABLE redemptions (
    entry bigint DEFAULT nextval('ledger_entries'::regclass) NOT NULL,
    community text NOT NULL,
    member text NOT NULL,
    id text NOT NULL,
    item text NOT NULL,
    name text NOT NULL,
    price integer NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    CONSTRAINT redemptions_price_check CHECK ((price > 0))
);

CREATE TABLE referrals (
    key bigint NOT NULL,
    community text NOT NULL,
    comment_key bigint NOT NULL,
    revision integer NOT NULL,
    cause text NOT NULL,
    settings jsonb NOT NULL,
    ruleset_version integer NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    deadline timestamp with time zone NOT NULL,
    closed_at timestamp with time zone,
    outcome text,
    reason text,
    CONSTRAINT referrals_cause_check CHECK ((cause = ANY (ARRAY['held'::text, 'reported'::text]))),
    CONSTRAINT referrals_outcome_check CHECK ((outcome = ANY (ARRAY['published'::text, 'discarded'::text, 'failed'::text, 'dismissed'::text])))
);

ALTER TABLE referrals ALTER COLUMN key ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME referrals_key_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE removed_images (
    id bigint NOT NULL,
    community text NOT NULL,
    comment_key bigint,
    image text NOT NULL,
    fingerprint bit(256),
    rules text[] NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL
);

ALTER TABLE removed_images ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME removed_images_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE reports (
    id bigint NOT NULL,
    community text NOT NULL,
    comment_key bigint NOT NULL,
    member text NOT NULL,
    rule text,
    reason text,
    status text DEFAULT 'open'::text NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    decided_at timestamp with time zone,
    revision integer DEFAULT 1 NOT NULL,
    CONSTRAINT reports_status_check CHECK ((status = ANY (ARRAY['open'::text, 'upheld'::text, 'dismissed'::text, 'lapsed'::text])))
);

ALTER TABLE reports ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME reports_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE review_items (
    id bigint NOT NULL,
    community text NOT NULL,
    comment_key bigint NOT NULL,
    reasons jsonb NOT NULL,
    priority integer NOT NULL,
    opened_at timestamp with time zone DEFAULT now() NOT NULL,
    claimed_by text,
    claimed_until timestamp with time zone,
    closed_at timestamp with time zone,
    outcome text,
    revision integer DEFAULT 1 NOT NULL,
    CONSTRAINT review_items_outcome_check CHECK ((outcome = ANY (ARRAY['published'::text, 'removed'::text, 'withdrawn'::text, 'edited'::text])))
);

ALTER TABLE review_items ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME review_items_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE rulesets (
    community text NOT NULL,
    version integer NOT NULL,
    definition jsonb,
    note text NOT NULL,
    created_by text NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    from_llm boolean DEFAULT false NOT NULL
);

ALTER TABLE rulings ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME rulings_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE search_backlog (
    id bigint NOT NULL,
    comment_key bigint NOT NULL
)
WITH (autovacuum_vacuum_scale_factor='0', autovacuum_vacuum_threshold='10000');

ALTER TABLE search_backlog ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME search_backlog_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE search_index (
    comment_key bigint NOT NULL,
    folded text NOT NULL,
    grams integer[] NOT NULL
);
ALTER TABLE ONLY search_index ALTER COLUMN folded SET STATISTICS 0;
ALTER TABLE ONLY search_index ALTER COLUMN grams SET STATISTICS 0;

CREATE TABLE sign_in_attempts (
    address text NOT NULL,
    attempts integer NOT NULL,
    expires_at timestamp with time zone NOT NULL
);

CREATE TABLE slang_candidates (
    community text NOT NULL,
    word text NOT NULL,
    rule text NOT NULL,
    in_violations integer NOT NULL,
    elsewhere integer NOT NULL,
    comment_keys bigint[] NOT NULL,
    first_seen_at timestamp with time zone DEFAULT now() NOT NULL,
    expires_at timestamp with time zone NOT NULL
);

CREATE TABLE slang_decisions (
    community text NOT NULL,
    word text NOT NULL,
    status text NOT NULL,
    rule text,
    decided_at timestamp with time zone DEFAULT now() NOT NULL,
    CONSTRAINT slang_decisions_status_check CHECK ((status = ANY (ARRAY['adopted'::text, 'dismissed'::text])))
);

CREATE TABLE slang_scans (
    community text NOT NULL,
    newest bigint[] NOT NULL,
    not_before timestamp with time zone DEFAULT now() NOT NULL
);

CREATE VIEW standing_penalties AS
 SELECT id,
    community,
    member,
    amount,
    cause,
    comment,
    reverses,
    created_at
   FROM karma
  WHERE ((reverses IS NULL) AND (NOT (EXISTS ( SELECT
           FROM karma undo
          WHERE (undo.reverses = karma.id)))));

CREATE TABLE streaks (
    community text NOT NULL,
    member text NOT NULL,
    days integer NOT NULL,
    longest integer NOT NULL,
    last_day date NOT NULL
);

ALTER TABLE strikes ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME strikes_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

ALTER TABLE suspensions ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME suspensions_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE tasks (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    key bigint NOT NULL,
    community text NOT NULL,
    member text NOT NULL,
    kind text NOT NULL,
    owner bigint NOT NULL,
    panel text,
    seat integer,
    comment_key bigint NOT NULL,
    revision integer NOT NULL,
    shown jsonb NOT NULL,
    state text DEFAULT 'open'::text NOT NULL,
    answer jsonb,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    deadline timestamp with time zone NOT NULL,
    seen_at timestamp with time zone,
    closed_at timestamp with time zone,
    CONSTRAINT tasks_state_check CHECK ((state = ANY (ARRAY['open'::text, 'answered'::text, 'skipped'::text, 'lapsed'::text, 'cancelled'::text])))
);

ALTER TABLE tasks ALTER COLUMN key ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tasks_key_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE track_records (
    community text NOT NULL,
    member text NOT NULL,
    record jsonb DEFAULT '{}'::jsonb NOT NULL,
    updated_at timestamp with time zone DEFAULT now() NOT NULL
);

CREATE TABLE votes (
    comment_key bigint NOT NULL,
    community text NOT NULL,
    member text NOT NULL,
    up boolean NOT NULL,
    revision integer NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL
);

CREATE TABLE warnings (
    comment_key bigint NOT NULL,
    revision integer NOT NULL,
    community text NOT NULL,
    warned_at timestamp with time zone DEFAULT now() NOT NULL,
    expires_at timestamp with time zone NOT NULL,
    outcome text,
    took_suggestion boolean DEFAULT false NOT NULL,
    closed_at timestamp with time zone,
    CONSTRAINT warnings_outcome_check CHECK ((outcome = ANY (ARRAY['rewritten'::text, 'withdrawn'::text, 'sent_anyway'::text, 'expired'::text, 'overruled'::text])))
);

ALTER TABLE waves ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME waves_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE webhook_deliveries (
    webhook uuid NOT NULL,
    community text NOT NULL,
    cursor bigint NOT NULL,
    status text DEFAULT 'pending'::text NOT NULL,
    tries integer DEFAULT 0 NOT NULL,
    next_attempt_at timestamp with time zone DEFAULT now(),
    attempts jsonb DEFAULT '[]'::jsonb NOT NULL,
    updated_at timestamp with time zone DEFAULT now() NOT NULL,
    CONSTRAINT webhook_deliveries_check CHECK (((status = 'pending'::text) = (next_attempt_at IS NOT NULL))),
    CONSTRAINT webhook_deliveries_status_check CHECK ((status = ANY (ARRAY['pending'::text, 'delivered'::text, 'failed'::text])))
);

CREATE TABLE webhooks (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    community text NOT NULL,
    url text NOT NULL,
    types text[],
    description text,
    disabled_reason text,
    secret text NOT NULL,
    old_secret text,
    old_secret_until timestamp with time zone,
    cursor bigint NOT NULL,
    failed_rounds integer DEFAULT 0 NOT NULL,
    failing_since timestamp with time zone,
    paused_until timestamp with time zone DEFAULT now() NOT NULL,
    lease uuid,
    leased_until timestamp with time zone DEFAULT now() NOT NULL,
    created_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL
);

ALTER TABLE ONLY accepted_quests
    ADD CONSTRAINT accepted_quests_pkey PRIMARY KEY (key);

ALTER TABLE ONLY achievements
    ADD CONSTRAINT achievements_pkey PRIMARY KEY (community, member, id);

ALTER TABLE ONLY active_days
    ADD CONSTRAINT active_days_pkey PRIMARY KEY (community, member, day);

ALTER TABLE ONLY api_keys
    ADD CONSTRAINT api_keys_pkey PRIMARY KEY (id);

ALTER TABLE ONLY api_keys
    ADD CONSTRAINT api_keys_secret_sha256_key UNIQUE (secret_sha256);

ALTER TABLE ONLY appeals
    ADD CONSTRAINT appeals_comment_key_key UNIQUE (comment_key);

ALTER TABLE ONLY appeals
    ADD CONSTRAINT appeals_pkey PRIMARY KEY (id);

ALTER TABLE ONLY audit_log
    ADD CONSTRAINT audit_log_pkey PRIMARY KEY (community, id);

ALTER TABLE ONLY backtest_comments
    ADD CONSTRAINT backtest_comments_pkey PRIMARY KEY (backtest, comment_key);

ALTER TABLE ONLY backtests
    ADD CONSTRAINT backtests_pkey PRIMARY KEY (id);

ALTER TABLE ONLY comment_images
    ADD CONSTRAINT comment_images_pkey PRIMARY KEY (comment_key, image);

ALTER TABLE ONLY comment_revisions
    ADD CONSTRAINT comment_revisions_pkey PRIMARY KEY (comment_key, revision);

ALTER TABLE ONLY comments
    ADD CONSTRAINT comments_community_id_key UNIQUE (community, id);

ALTER TABLE ONLY comments
    ADD CONSTRAINT comments_pkey PRIMARY KEY (key);

ALTER TABLE ONLY communities
    ADD CONSTRAINT communities_pkey PRIMARY KEY (id);

ALTER TABLE ONLY community_statistics
    ADD CONSTRAINT community_statistics_pkey PRIMARY KEY (community, topic);

ALTER TABLE ONLY console_passes
    ADD CONSTRAINT console_passes_pkey PRIMARY KEY (digest);

ALTER TABLE ONLY dead_letters
    ADD CONSTRAINT dead_letters_event_id_consumer_group_key UNIQUE (event_id, consumer_group);

ALTER TABLE ONLY dead_letters
    ADD CONSTRAINT dead_letters_pkey PRIMARY KEY (id);

ALTER TABLE ONLY declarations
    ADD CONSTRAINT declarations_pkey PRIMARY KEY (evaluation, "position");

ALTER TABLE ONLY earnings
    ADD CONSTRAINT earnings_paid_for_key UNIQUE (paid_for);

ALTER TABLE ONLY earnings
    ADD CONSTRAINT earnings_pkey PRIMARY KEY (entry);

ALTER TABLE ONLY evaluation_progress
    ADD CONSTRAINT evaluation_progress_pkey PRIMARY KEY (evaluation);

ALTER TABLE ONLY evaluations
    ADD CONSTRAINT evaluations_pkey PRIMARY KEY (key);

ALTER TABLE ONLY examples
    ADD CONSTRAINT examples_pkey PRIMARY KEY (id);

ALTER TABLE ONLY fact_readings
    ADD CONSTRAINT fact_readings_pkey PRIMARY KEY (community);

ALTER TABLE ONLY facts
    ADD CONSTRAINT facts_pkey PRIMARY KEY (id);

ALTER TABLE ONLY feed
    ADD CONSTRAINT feed_pkey PRIMARY KEY (community, cursor);

ALTER TABLE ONLY hourly_counts
    ADD CONSTRAINT hourly_counts_pkey PRIMARY KEY (community, hour, metric, label);

ALTER TABLE ONLY judgements
    ADD CONSTRAINT judgements_pkey PRIMARY KEY (comment_key, revision);

ALTER TABLE ONLY juries
    ADD CONSTRAINT juries_pkey PRIMARY KEY (key);

ALTER TABLE ONLY karma
    ADD CONSTRAINT karma_pkey PRIMARY KEY (id);

ALTER TABLE ONLY karma
    ADD CONSTRAINT karma_reverses_key UNIQUE (reverses);

ALTER TABLE ONLY llm_answers
    ADD CONSTRAINT llm_answers_pkey PRIMARY KEY (comment_key, rule, revision);

ALTER TABLE ONLY llm_usage
    ADD CONSTRAINT llm_usage_pkey PRIMARY KEY (community, day);

ALTER TABLE ONLY member_actions
    ADD CONSTRAINT member_actions_pkey PRIMARY KEY (id);

ALTER TABLE ONLY member_statistics
    ADD CONSTRAINT member_statistics_pkey PRIMARY KEY (community, member, topic);

ALTER TABLE ONLY member_tokens
    ADD CONSTRAINT member_tokens_pkey PRIMARY KEY (secret_sha256);

ALTER TABLE ONLY members
    ADD CONSTRAINT members_community_position_key UNIQUE (community, "position");

ALTER TABLE ONLY members
    ADD CONSTRAINT members_pkey PRIMARY KEY (community, id);

ALTER TABLE ONLY migrations
    ADD CONSTRAINT migrations_pkey PRIMARY KEY (number);

ALTER TABLE ONLY outbox
    ADD CONSTRAINT outbox_pkey PRIMARY KEY (event_id, consumer_group);

ALTER TABLE ONLY post_viewers
    ADD CONSTRAINT post_viewers_pkey PRIMARY KEY (comment_key, member);

ALTER TABLE ONLY post_views
    ADD CONSTRAINT post_views_pkey PRIMARY KEY (comment_key);

ALTER TABLE ONLY readiness
    ADD CONSTRAINT readiness_pkey PRIMARY KEY (community);

ALTER TABLE ONLY redemptions
    ADD CONSTRAINT redemptions_community_member_id_key UNIQUE (community, member, id);

ALTER TABLE ONLY redemptions
    ADD CONSTRAINT redemptions_pkey PRIMARY KEY (entry);

ALTER TABLE ONLY referrals
    ADD CONSTRAINT referrals_pkey PRIMARY KEY (key);

ALTER TABLE ONLY removed_images
    ADD CONSTRAINT removed_images_pkey PRIMARY KEY (id);

ALTER TABLE ONLY reports
    ADD CONSTRAINT reports_comment_key_member_revision_key UNIQUE (comment_key, member, revision);

ALTER TABLE ONLY reports
    ADD CONSTRAINT reports_pkey PRIMARY KEY (id);

ALTER TABLE ONLY review_items
    ADD CONSTRAINT review_items_pkey PRIMARY KEY (id);

ALTER TABLE ONLY rulesets
    ADD CONSTRAINT rulesets_pkey PRIMARY KEY (community, version);

ALTER TABLE ONLY rulings
    ADD CONSTRAINT rulings_pkey PRIMARY KEY (id);

ALTER TABLE ONLY search_backlog
    ADD CONSTRAINT search_backlog_pkey PRIMARY KEY (id);

ALTER TABLE ONLY search_index
    ADD CONSTRAINT search_index_pkey PRIMARY KEY (comment_key);

ALTER TABLE ONLY sign_in_attempts
    ADD CONSTRAINT sign_in_attempts_pkey PRIMARY KEY (address);

ALTER TABLE ONLY slang_candidates
    ADD CONSTRAINT slang_candidates_pkey PRIMARY KEY (community, word);

ALTER TABLE ONLY slang_decisions
    ADD CONSTRAINT slang_decisions_pkey PRIMARY KEY (community, word);

ALTER TABLE ONLY slang_scans
    ADD CONSTRAINT slang_scans_pkey PRIMARY KEY (community);

ALTER TABLE ONLY streaks
    ADD CONSTRAINT streaks_pkey PRIMARY KEY (community, member);

ALTER TABLE ONLY strikes
    ADD CONSTRAINT strikes_pkey PRIMARY KEY (id);

ALTER TABLE ONLY suspensions
    ADD CONSTRAINT suspensions_pkey PRIMARY KEY (id);

ALTER TABLE ONLY tasks
    ADD CONSTRAINT tasks_kind_owner_member_key UNIQUE (kind, owner, member);

ALTER TABLE ONLY tasks
    ADD CONSTRAINT tasks_pkey PRIMARY KEY (id);

ALTER TABLE ONLY track_records
    ADD CONSTRAINT track_records_pkey PRIMARY KEY (community, member);

ALTER TABLE ONLY votes
    ADD CONSTRAINT votes_pkey PRIMARY KEY (comment_key, member);

ALTER TABLE ONLY warnings
    ADD CONSTRAINT warnings_pkey PRIMARY KEY (comment_key, revision);

ALTER TABLE ONLY waves
    ADD CONSTRAINT waves_pkey PRIMARY KEY (id);

ALTER TABLE ONLY webhook_deliveries
    ADD CONSTRAINT webhook_deliveries_pkey PRIMARY KEY (webhook, cursor);

ALTER TABLE ONLY webhooks
    ADD CONSTRAINT webhooks_pkey PRIMARY KEY (id);

CREATE INDEX accepted_quests_by_member ON accepted_quests USING btree (community, member);

CREATE INDEX active_days_by_age ON active_days USING btree (community, day);

CREATE INDEX api_keys_by_community ON api_keys USING btree (community, created_at);

CREATE INDEX appeals_by_age ON appeals USING btree (community, id);

CREATE INDEX appeals_by_member ON appeals USING btree (community, member, id);

CREATE INDEX audit_log_by_action ON audit_log USING btree (community, action, id);

CREATE INDEX audit_log_by_actor ON audit_log USING btree (community, actor, id);

CREATE INDEX audit_log_by_subject ON audit_log USING btree (community, subject, id);

CREATE INDEX backtest_comments_by_comment ON backtest_comments USING btree (comment_key);

CREATE INDEX backtests_by_community ON backtests USING btree (community, id);

CREATE UNIQUE INDEX backtests_one_at_a_time ON backtests USING btree (community) WHERE (status = 'running'::text);

CREATE INDEX comment_images_by_image ON comment_images USING btree (image);

CREATE INDEX comment_revisions_by_reply ON comment_revisions USING btree (reply_to) WHERE (reply_to IS NOT NULL);

CREATE INDEX comment_revisions_by_title ON comment_revisions USING btree (hashtext(title)) WHERE (title IS NOT NULL);

CREATE INDEX comments_by_age ON comments USING btree (community, key);

CREATE INDEX comments_by_author ON comments USING btree (community, author, key);

CREATE INDEX comments_by_parent ON comments USING btree (community, hashtext(parent)) WHERE (parent IS NOT NULL);

CREATE INDEX comments_by_reply ON comments USING btree (community, reply_to) WHERE (reply_to IS NOT NULL);

CREATE INDEX comments_by_title ON comments USING btree (community, hashtext(title)) WHERE (title IS NOT NULL);

CREATE INDEX comments_unpublished ON comments USING btree (community, status, key) WHERE (status <> 'published'::text);

CREATE INDEX communities_proposing_facts ON communities USING btree (id) WHERE ((settings -> 'propose_facts'::text) = 'true'::jsonb);

CREATE INDEX earnings_by_member ON earnings USING btree (community, member, created_at);

CREATE INDEX evaluation_progress_due ON evaluation_progress USING btree (due_at) WHERE (due_at IS NOT NULL);

CREATE INDEX evaluations_by_age ON evaluations USING btree (community, key);

CREATE INDEX evaluations_by_comment ON evaluations USING btree (comment_key, key);

CREATE UNIQUE INDEX evaluations_one_running ON evaluations USING btree (community, comment_key) WHERE (finished_at IS NULL);

CREATE INDEX examples_by_author ON examples USING btree (community, author) WHERE (author IS NOT NULL);

CREATE INDEX examples_by_comment ON examples USING btree (comment_key) WHERE (comment_key IS NOT NULL);

CREATE INDEX examples_by_rule ON examples USING btree (community, rule, id);

CREATE INDEX examples_current ON examples USING btree (community, rule, origin, violates) WHERE (removed_in IS NULL);

CREATE INDEX facts_by_comment ON facts USING btree (comment_key) WHERE (comment_key IS NOT NULL);

CREATE INDEX facts_by_community ON facts USING btree (community, id);

CREATE INDEX facts_by_expiry ON facts USING btree (expires_at) WHERE (status = 'active'::text);

CREATE INDEX feed_by_subject ON feed USING btree (community, subject);

CREATE INDEX juries_by_due ON juries USING btree (due_at) WHERE (due_at IS NOT NULL);

CREATE INDEX karma_by_comment ON karma USING btree (community, comment);

CREATE INDEX karma_by_member ON karma USING btree (community, member, id);

CREATE INDEX llm_answers_by_rule ON llm_answers USING btree (community, rule, violates);

CREATE INDEX member_actions_by_member ON member_actions USING btree (community, member, id);

CREATE UNIQUE INDEX member_actions_one_trust ON member_actions USING btree (community, member) WHERE ((kind = 'trust'::text) AND (undone_at IS NULL));

CREATE INDEX member_tokens_by_expiry ON member_tokens USING btree (expires_at);

CREATE INDEX member_tokens_by_member ON member_tokens USING btree (community, member);

CREATE INDEX members_by_cluster ON members USING gin (clusters);

CREATE INDEX members_by_joining ON members USING btree (community, joined_at);

CREATE INDEX members_by_presence ON members USING btree (community, last_seen_at) WHERE (last_seen_at IS NOT NULL);

CREATE INDEX members_who_volunteer ON members USING btree (community) WHERE volunteer;

CREATE INDEX outbox_by_age ON outbox USING btree (event_name, created_at);

CREATE INDEX post_viewers_by_lot ON post_viewers USING btree (comment_key, lot);

CREATE INDEX post_viewers_by_member ON post_viewers USING btree (community, member);

CREATE INDEX post_views_by_age ON post_views USING btree (community, comment_key);

CREATE INDEX referrals_by_age ON referrals USING btree (community, key);

CREATE INDEX referrals_by_comment ON referrals USING btree (comment_key);

CREATE INDEX referrals_in_progress ON referrals USING btree (community, key) WHERE (closed_at IS NULL);

CREATE UNIQUE INDEX referrals_one_open ON referrals USING btree (comment_key) WHERE (closed_at IS NULL);

CREATE INDEX removed_images_by_age ON removed_images USING btree (community, id);

CREATE INDEX removed_images_by_comment ON removed_images USING btree (comment_key);

CREATE INDEX reports_by_age ON reports USING btree (community, id);

CREATE INDEX reports_by_member ON reports USING btree (community, member, id);

CREATE INDEX review_items_by_comment ON review_items USING btree (comment_key);

CREATE INDEX review_items_in_order ON review_items USING btree (community, ((- priority)), id) WHERE (closed_at IS NULL);

CREATE UNIQUE INDEX review_items_one_open ON review_items USING btree (comment_key) WHERE (closed_at IS NULL);

CREATE INDEX rulesets_definitions ON rulesets USING btree (community, version) WHERE (definition IS NOT NULL);

CREATE INDEX rulings_by_age ON rulings USING btree (community, id);

CREATE INDEX rulings_by_comment ON rulings USING btree (comment_key, id);

CREATE INDEX rulings_by_wave ON rulings USING btree (wave) WHERE (wave IS NOT NULL);

CREATE INDEX search_index_by_gram ON search_index USING gin (grams);

CREATE INDEX strikes_by_comment ON strikes USING btree (comment_key);

CREATE INDEX strikes_by_member ON strikes USING btree (community, member, id);

CREATE UNIQUE INDEX strikes_one_standing ON strikes USING btree (comment_key, revision) WHERE (refunded_at IS NULL);

CREATE INDEX suspensions_by_end ON suspensions USING btree (community, ends_at);

CREATE INDEX suspensions_by_member ON suspensions USING btree (community, member);

CREATE INDEX tasks_by_comment ON tasks USING btree (comment_key);

CREATE INDEX tasks_by_deadline ON tasks USING btree (deadline) WHERE (state = 'open'::text);

CREATE INDEX tasks_by_member ON tasks USING btree (community, member, created_at);

CREATE INDEX tasks_in_inbox ON tasks USING btree (community, member, key) WHERE (state = 'open'::text);

CREATE INDEX votes_by_member ON votes USING btree (community, member);

CREATE INDEX warnings_by_age ON warnings USING btree (community, warned_at);

CREATE INDEX warnings_open ON warnings USING btree (expires_at) WHERE (outcome IS NULL);

CREATE INDEX waves_by_age ON waves USING btree (community, id);

CREATE INDEX webhook_deliveries_by_entry ON webhook_deliveries USING btree (cursor);

CREATE INDEX webhook_deliveries_due ON webhook_deliveries USING btree (webhook, next_attempt_at, cursor) WHERE (status = 'pending'::text);

CREATE INDEX webhook_deliveries_over ON webhook_deliveries USING btree (updated_at) WHERE (status <> 'pending'::text);

CREATE INDEX webhooks_by_community ON webhooks USING btree (community, created_at);

CREATE TRIGGER append_only BEFORE DELETE OR UPDATE OF community, id, action, created_at OR TRUNCATE ON audit_log FOR EACH STATEMENT EXECUTE FUNCTION refuse_audit_change();

CREATE TRIGGER redaction_only BEFORE UPDATE ON audit_log FOR EACH ROW EXECUTE FUNCTION allow_only_redaction();

CREATE TRIGGER searchable AFTER INSERT OR UPDATE OF text ON comments FOR EACH ROW EXECUTE FUNCTION add_to_search_backlog();

ALTER TABLE ONLY accepted_quests
    ADD CONSTRAINT accepted_quests_community_member_fkey FOREIGN KEY (community, member) REFERENCES members(community, id) ON DELETE CASCADE;

ALTER TABLE ONLY achievements
    ADD CONSTRAINT achievements_community_member_fkey FOREIGN KEY (community, member) REFERENCES members(community, id) ON DELETE CASCADE;

ALTER TABLE ONLY active_days
    ADD CONSTRAINT active_days_community_member_fkey FOREIGN KEY (community, member) REFERENCES members(community, id) ON DELETE CASCADE;

ALTER TABLE ONLY api_keys
    ADD CONSTRAINT api_keys_community_fkey FOREIGN KEY (community) REFERENCES communities(id);

ALTER TABLE ONLY appeals
    ADD CONSTRAINT appeals_comment_key_fkey FOREIGN KEY (comment_key) REFERENCES comments(key) ON DELETE CASCADE;

ALTER TABLE ONLY appeals
    ADD CONSTRAINT appeals_community_fkey FOREIGN KEY (community) REFERENCES communities(id);

ALTER TABLE ONLY backtest_comments
    ADD CONSTRAINT backtest_comments_backtest_fkey FOREIGN KEY (backtest) REFERENCES backtests(id) ON DELETE CASCADE;

ALTER TABLE ONLY backtest_comments
    ADD CONSTRAINT backtest_comments_comment_key_fkey FOREIGN KEY (comment_key) REFERENCES comments(key) ON DELETE CASCADE;

ALTER TABLE ONLY backtests
    ADD CONSTRAINT backtests_community_fkey FOREIGN KEY (community) REFERENCES communities(id);

ALTER TABLE ONLY comment_images
    ADD CONSTRAINT comment_images_comment_key_fkey FOREIGN KEY (comment_key) REFERENCES comments(key) ON DELETE CASCADE;

ALTER TABLE ONLY comment_revisions
    ADD CONSTRAINT comment_revisions_comment_key_fkey FOREIGN KEY (comment_key) REFERENCES comments(key) ON DELETE CASCADE;

ALTER TABLE ONLY comments
    ADD CONSTRAINT comments_community_fkey FOREIGN KEY (community) REFERENCES communities(id);

ALTER TABLE ONLY community_statistics
    ADD CONSTRAINT community_statistics_community_fkey FOREIGN KEY (community) REFERENCES communities(id);

ALTER TABLE ONLY console_passes
    ADD CONSTRAINT console_passes_key_id_fkey FOREIGN KEY (key_id) REFERENCES api_keys(id) ON DELETE CASCADE;

ALTER TABLE ONLY declarations
    ADD CONSTRAINT declarations_evaluation_fkey FOREIGN KEY (evaluation) REFERENCES evaluation_progress(evaluation) ON DELETE CASCADE;

ALTER TABLE ONLY earnings
    ADD CONSTRAINT earnings_community_member_fkey FOREIGN KEY (community, member) REFERENCES members(community, id) ON DELETE CASCADE;

ALTER TABLE ONLY evaluation_progress
    ADD CONSTRAINT evaluation_progress_evaluation_fkey FOREIGN KEY (evaluation) REFERENCES evaluations(key) ON DELETE CASCADE;

ALTER TABLE ONLY evaluations
    ADD CONSTRAINT evaluations_comment_key_fkey FOREIGN KEY (comment_key) REFERENCES comments(key) ON DELETE CASCADE;

ALTER TABLE ONLY evaluations
    ADD CONSTRAINT evaluations_community_fkey FOREIGN KEY (community) REFERENCES communities(id);

ALTER TABLE ONLY examples
    ADD CONSTRAINT examples_community_fkey FOREIGN KEY (community) REFERENCES communities(id);

ALTER TABLE ONLY fact_readings
    ADD CONSTRAINT fact_readings_community_fkey FOREIGN KEY (community) REFERENCES communities(id);

ALTER TABLE ONLY facts
    ADD CONSTRAINT facts_comment_key_fkey FOREIGN KEY (comment_key) REFERENCES comments(key) ON DELETE CASCADE;

ALTER TABLE ONLY facts
    ADD CONSTRAINT facts_community_fkey FOREIGN KEY (community) REFERENCES communities(id);

ALTER TABLE ONLY judgements
    ADD CONSTRAINT judgements_comment_key_fkey FOREIGN KEY (comment_key) REFERENCES comments(key) ON DELETE CASCADE;

ALTER TABLE ONLY juries
    ADD CONSTRAINT juries_key_fkey FOREIGN KEY (key) REFERENCES referrals(key) ON DELETE CASCADE;

ALTER TABLE ONLY karma
    ADD CONSTRAINT karma_community_fkey FOREIGN KEY (community) REFERENCES communities(id);

ALTER TABLE ONLY karma
    ADD CONSTRAINT karma_reverses_fkey FOREIGN KEY (reverses) REFERENCES karma(id) ON DELETE CASCADE;

ALTER TABLE ONLY llm_answers
    ADD CONSTRAINT llm_answers_comment_key_fkey FOREIGN KEY (comment_key) REFERENCES comments(key) ON DELETE CASCADE;

ALTER TABLE ONLY member_actions
    ADD CONSTRAINT member_actions_community_fkey FOREIGN KEY (community) REFERENCES communities(id);

ALTER TABLE ONLY member_statistics
    ADD CONSTRAINT member_statistics_community_member_fkey FOREIGN KEY (community, member) REFERENCES members(community, id) ON DELETE CASCADE;

ALTER TABLE ONLY member_tokens
    ADD CONSTRAINT member_tokens_community_member_fkey FOREIGN KEY (community, member) REFERENCES members(community, id) ON DELETE CASCADE;

ALTER TABLE ONLY members
    ADD CONSTRAINT members_community_fkey FOREIGN KEY (community) REFERENCES communities(id);

ALTER TABLE ONLY post_viewers
    ADD CONSTRAINT post_viewers_comment_key_fkey FOREIGN KEY (comment_key) REFERENCES comments(key) ON DELETE CASCADE;

ALTER TABLE ONLY post_viewers
    ADD CONSTRAINT post_viewers_community_member_fkey FOREIGN KEY (community, member) REFERENCES members(community, id) ON DELETE CASCADE;

ALTER TABLE ONLY post_views
    ADD CONSTRAINT post_views_comment_key_fkey FOREIGN KEY (comment_key) REFERENCES comments(key) ON DELETE CASCADE;

ALTER TABLE ONLY redemptions
    ADD CONSTRAINT redemptions_community_member_fkey FOREIGN KEY (community, member) REFERENCES members(community, id) ON DELETE CASCADE;

ALTER TABLE ONLY referrals
    ADD CONSTRAINT referrals_comment_key_fkey FOREIGN KEY (comment_key) REFERENCES comments(key) ON DELETE CASCADE;

ALTER TABLE ONLY referrals
    ADD CONSTRAINT referrals_community_fkey FOREIGN KEY (community) REFERENCES communities(id);

ALTER TABLE ONLY removed_images
    ADD CONSTRAINT removed_images_comment_key_fkey FOREIGN KEY (comment_key) REFERENCES comments(key) ON DELETE SET NULL;

ALTER TABLE ONLY removed_images
    ADD CONSTRAINT removed_images_community_fkey FOREIGN KEY (community) REFERENCES communities(id);

ALTER TABLE ONLY reports
    ADD CONSTRAINT reports_comment_key_fkey FOREIGN KEY (comment_key) REFERENCES comments(key) ON DELETE CASCADE;

ALTER TABLE ONLY reports
    ADD CONSTRAINT reports_community_fkey FOREIGN KEY (community) REFERENCES communities(id);

ALTER TABLE ONLY review_items
    ADD CONSTRAINT review_items_comment_key_fkey FOREIGN KEY (comment_key) REFERENCES comments(key) ON DELETE CASCADE;

ALTER TABLE ONLY review_items
    ADD CONSTRAINT review_items_community_fkey FOREIGN KEY (community) REFERENCES communities(id);

ALTER TABLE ONLY rulesets
    ADD CONSTRAINT rulesets_community_fkey FOREIGN KEY (community) REFERENCES communities(id);

ALTER TABLE ONLY rulings
    ADD CONSTRAINT rulings_comment_key_fkey FOREIGN KEY (comment_key) REFERENCES comments(key) ON DELETE CASCADE;

ALTER TABLE ONLY rulings
    ADD CONSTRAINT rulings_community_fkey FOREIGN KEY (community) REFERENCES communities(id);

ALTER TABLE ONLY rulings
    ADD CONSTRAINT rulings_wave_fkey FOREIGN KEY (wave) REFERENCES waves(id) ON DELETE SET NULL;

ALTER TABLE ONLY search_index
    ADD CONSTRAINT search_index_comment_key_fkey FOREIGN KEY (comment_key) REFERENCES comments(key) ON DELETE CASCADE;

ALTER TABLE ONLY slang_decisions
    ADD CONSTRAINT slang_decisions_community_fkey FOREIGN KEY (community) REFERENCES communities(id);

ALTER TABLE ONLY streaks
    ADD CONSTRAINT streaks_community_member_fkey FOREIGN KEY (community, member) REFERENCES members(community, id) ON DELETE CASCADE;

ALTER TABLE ONLY strikes
    ADD CONSTRAINT strikes_comment_key_fkey FOREIGN KEY (comment_key) REFERENCES comments(key) ON DELETE SET NULL;

ALTER TABLE ONLY strikes
    ADD CONSTRAINT strikes_community_fkey FOREIGN KEY (community) REFERENCES communities(id);

ALTER TABLE ONLY suspensions
    ADD CONSTRAINT suspensions_community_fkey FOREIGN KEY (community) REFERENCES communities(id);

ALTER TABLE ONLY tasks
    ADD CONSTRAINT tasks_comment_key_fkey FOREIGN KEY (comment_key) REFERENCES comments(key) ON DELETE CASCADE;

ALTER TABLE ONLY tasks
    ADD CONSTRAINT tasks_community_member_fkey FOREIGN KEY (community, member) REFERENCES members(community, id) ON DELETE CASCADE;

ALTER TABLE ONLY track_records
    ADD CONSTRAINT track_records_community_member_fkey FOREIGN KEY (community, member) REFERENCES members(community, id) ON DELETE CASCADE;

ALTER TABLE ONLY votes
    ADD CONSTRAINT votes_comment_key_fkey FOREIGN KEY (comment_key) REFERENCES comments(key) ON DELETE CASCADE;

ALTER TABLE ONLY warnings
    ADD CONSTRAINT warnings_comment_key_fkey FOREIGN KEY (comment_key) REFERENCES comments(key) ON DELETE CASCADE;

ALTER TABLE ONLY waves
    ADD CONSTRAINT waves_community_fkey FOREIGN KEY (community) REFERENCES communities(id);

ALTER TABLE ONLY webhook_deliveries
    ADD CONSTRAINT webhook_deliveries_community_cursor_fkey FOREIGN KEY (community, cursor) REFERENCES feed(community, cursor) ON DELETE CASCADE;

ALTER TABLE ONLY webhook_deliveries
    ADD CONSTRAINT webhook_deliveries_webhook_fkey FOREIGN KEY (webhook) REFERENCES webhooks(id) ON DELETE CASCADE;

ALTER TABLE ONLY webhooks
    ADD CONSTRAINT webhooks_community_fkey FOREIGN KEY (community) REFERENCES communities(id);
