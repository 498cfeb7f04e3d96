-- ACES writes these: the declarations that stage 4 picks from. Each has a row, so that erasure can
-- delete one without knowing how ACES keeps its progress.
CREATE TABLE declarations (
    evaluation bigint NOT NULL REFERENCES evaluation_progress ON DELETE CASCADE,
    -- The order that was drawn by lot, which breaks ties.
    position integer NOT NULL,
    id text NOT NULL,
    text text NOT NULL,
    PRIMARY KEY (evaluation, position)
);

INSERT INTO declarations (evaluation, position, id, text)
SELECT evaluation, drawn.position, drawn.declaration ->> 'id', drawn.declaration ->> 'text'
FROM evaluation_progress,
    jsonb_array_elements(declarations) WITH ORDINALITY AS drawn (declaration, position)
WHERE jsonb_typeof(declarations) = 'array';

ALTER TABLE evaluation_progress DROP COLUMN declarations;
