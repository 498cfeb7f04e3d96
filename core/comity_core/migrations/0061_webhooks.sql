-- Written by the gateway.

CREATE TABLE webhooks (
    id uuid PRIMARY KEY DEFAULT gen_random_uuid(),
    community text NOT NULL REFERENCES communities,
    url text NOT NULL,
    -- NULL for every type.
    types text[],
    description text,
    -- NULL while it is enabled.
    disabled_reason text,
    secret text NOT NULL,
    old_secret text,
    old_secret_until timestamptz,
    -- The feed has been turned into deliveries up to here.
    cursor bigint NOT NULL,
    -- Rounds of attempts, in a row, in which none succeeded.
    failed_rounds integer NOT NULL DEFAULT 0,
    failing_since timestamptz,
    paused_until timestamptz NOT NULL DEFAULT now(),
    -- One gateway at a time sends to an endpoint.
    lease uuid,
    leased_until timestamptz NOT NULL DEFAULT now(),
    created_at timestamptz NOT NULL DEFAULT clock_timestamp()
);
CREATE INDEX webhooks_by_community ON webhooks (community, created_at);

-- The payload is the feed's entry, so deleting an entry leaves no copy here.
CREATE TABLE webhook_deliveries (
    webhook uuid NOT NULL REFERENCES webhooks ON DELETE CASCADE,
    community text NOT NULL,
    cursor bigint NOT NULL,
    status text NOT NULL DEFAULT 'pending' CHECK (status IN ('pending', 'delivered', 'failed')),
    -- Since it was made or last replayed.
    tries integer NOT NULL DEFAULT 0,
    next_attempt_at timestamptz DEFAULT now(),
    attempts jsonb NOT NULL DEFAULT '[]',
    updated_at timestamptz NOT NULL DEFAULT now(),
    PRIMARY KEY (webhook, cursor),
    FOREIGN KEY (community, cursor) REFERENCES feed ON DELETE CASCADE,
    CHECK ((status = 'pending') = (next_attempt_at IS NOT NULL))
);
CREATE INDEX webhook_deliveries_by_entry ON webhook_deliveries (cursor);
CREATE INDEX webhook_deliveries_due ON webhook_deliveries (webhook, next_attempt_at, cursor)
    WHERE status = 'pending';
CREATE INDEX webhook_deliveries_over ON webhook_deliveries (updated_at) WHERE status <> 'pending';
