-- Written by the gateway.

-- One ruling on many comments, which one undo reverses.
CREATE TABLE waves (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    community text NOT NULL REFERENCES communities,
    size integer NOT NULL,
    created_at timestamptz NOT NULL DEFAULT now(),
    undone_at timestamptz
);
CREATE INDEX waves_by_age ON waves (community, id);

ALTER TABLE rulings ADD wave bigint REFERENCES waves ON DELETE SET NULL;
CREATE INDEX rulings_by_wave ON rulings (wave) WHERE wave IS NOT NULL;

-- A wave's reason may speak of any of its comments, so it can go as soon as one of them has.
CREATE OR REPLACE FUNCTION is_gone(home text, action text, subject text) RETURNS boolean
    LANGUAGE sql STABLE
    RETURN CASE
        WHEN is_about_comment(action) THEN
            NOT EXISTS (SELECT FROM comments WHERE community = home AND id = subject)
        WHEN is_about_member(action) THEN
            NOT EXISTS (SELECT FROM suspensions WHERE community = home AND member = subject)
            AND NOT EXISTS (SELECT FROM member_actions WHERE community = home AND member = subject)
            AND NOT EXISTS (SELECT FROM strikes WHERE community = home AND member = subject)
        WHEN action = 'wave.ruled' THEN NOT EXISTS (
            SELECT FROM waves WHERE community = home AND id::text = subject
                AND size = (SELECT count(*) FROM rulings WHERE wave = waves.id)
        )
        ELSE false
    END;
