-- Written by the gateway.

ALTER TABLE comments ADD images jsonb NOT NULL DEFAULT '[]';
ALTER TABLE comment_revisions ADD images jsonb NOT NULL DEFAULT '[]';

-- Comity's own JPEG of each image. The bytes that were sent are not kept.
CREATE TABLE comment_images (
    comment_key bigint NOT NULL REFERENCES comments ON DELETE CASCADE,
    image text NOT NULL,
    jpeg bytea NOT NULL,
    PRIMARY KEY (comment_key, image)
);
CREATE INDEX comment_images_by_image ON comment_images (image);
ALTER TABLE comment_images ALTER jpeg SET STORAGE EXTERNAL;

-- It holds hashes alone, so a row may outlive its comment.
CREATE TABLE removed_images (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    community text NOT NULL REFERENCES communities,
    comment_key bigint REFERENCES comments ON DELETE SET NULL,
    image text NOT NULL,
    -- NULL for an image that is too plain to have one.
    fingerprint bit(256),
    rules text[] NOT NULL,
    created_at timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX removed_images_by_age ON removed_images (community, id);
CREATE INDEX removed_images_by_comment ON removed_images (comment_key);
