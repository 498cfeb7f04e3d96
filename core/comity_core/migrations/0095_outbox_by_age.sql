-- So that upkeep reads neither a stopped service's backlog nor the rows that a burst left dead.
-- It leaves out the group, or a claim might be planned through it.
CREATE INDEX outbox_by_age ON outbox (event_name, created_at);
