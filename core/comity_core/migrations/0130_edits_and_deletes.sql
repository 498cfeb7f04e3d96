-- Written by the gateway.

ALTER TABLE api_keys DROP CONSTRAINT api_keys_role_check,
    ADD CONSTRAINT api_keys_role_check CHECK (role IN ('platform', 'reviewer', 'moderator'));

-- The names of stickers and files. Nothing judges them.
ALTER TABLE comments ADD attachments text[] NOT NULL DEFAULT '{}';

-- False if nothing was to be learned from it.
ALTER TABLE rulings ADD teaches boolean NOT NULL DEFAULT true;

-- The text that was reported, and the text that brought a comment into the queue.
ALTER TABLE reports ADD revision integer NOT NULL DEFAULT 1;
ALTER TABLE review_items ADD revision integer NOT NULL DEFAULT 1;
UPDATE reports SET revision = 1 + (
    SELECT count(*) FROM comment_revisions
    WHERE comment_key = reports.comment_key AND replaced_at < reports.created_at
) WHERE comment_key IN (SELECT comment_key FROM comment_revisions);
UPDATE review_items SET revision = 1 + (
    SELECT count(*) FROM comment_revisions
    WHERE comment_key = review_items.comment_key AND replaced_at <= review_items.opened_at
) WHERE comment_key IN (SELECT comment_key FROM comment_revisions);

ALTER TABLE reports DROP CONSTRAINT reports_comment_key_member_key,
    ADD UNIQUE (comment_key, member, revision);

-- Where it stood. An approval holds for a text in that place alone.
ALTER TABLE comment_revisions ADD channel text, ADD title text, ADD reply_to text;
CREATE INDEX comment_revisions_by_reply ON comment_revisions (reply_to) WHERE reply_to IS NOT NULL;

-- Erasure looks for the copies of a thread's title.
CREATE INDEX comments_by_title ON comments (community, hashtext(title)) WHERE title IS NOT NULL;
CREATE INDEX comment_revisions_by_title ON comment_revisions (hashtext(title))
    WHERE title IS NOT NULL;
