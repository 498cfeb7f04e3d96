-- Sessions of the console, and the one-time links that start them. Written by the gateway.
CREATE TABLE console_passes (
    -- An HMAC of the pass's secrets under the admin key.
    digest bytea PRIMARY KEY,
    kind text NOT NULL CHECK (kind IN ('session', 'link')),
    -- Null for the admin key.
    key_id uuid REFERENCES api_keys ON DELETE CASCADE,
    holder text,
    expires_at timestamptz NOT NULL
);

CREATE TABLE sign_in_attempts (
    address text PRIMARY KEY,
    attempts integer NOT NULL,
    expires_at timestamptz NOT NULL
);
