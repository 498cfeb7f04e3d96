-- Written by the gateway.

CREATE TABLE hourly_counts (
    community text NOT NULL,
    hour timestamptz NOT NULL,
    metric text NOT NULL,
    label text NOT NULL,
    amount bigint NOT NULL,
    PRIMARY KEY (community, hour, metric, label)
);

-- Transactions only append here, so they never wait for one another's counters.
-- A job folds these rows into hourly_counts.
CREATE TABLE new_counts (LIKE hourly_counts)
    WITH (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 10000);
