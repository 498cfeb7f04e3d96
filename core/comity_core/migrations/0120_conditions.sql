-- Written by the gateway.

ALTER TABLE members ADD roles text[] NOT NULL DEFAULT '{}', ADD name text;

-- `circumstances` is what the author and the place meant for the rules when the text was judged.
ALTER TABLE comments ADD channel text, ADD title text, ADD url text,
    ADD circumstances jsonb NOT NULL DEFAULT '{}';

-- A copy of the latest rules that take more than a text to judge, which every request needs.
ALTER TABLE communities ADD situated_rules jsonb NOT NULL DEFAULT '[]';
