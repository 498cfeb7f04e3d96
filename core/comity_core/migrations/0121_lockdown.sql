-- Written by the gateway.

-- Until when new accounts' comments are held, and what counts as new.
ALTER TABLE communities ADD lockdown jsonb;
