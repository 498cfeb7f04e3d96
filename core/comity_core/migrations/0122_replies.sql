-- Written by the gateway.

-- The id of the comment that it answers. That one need not be stored.
ALTER TABLE comments ADD reply_to text;
CREATE INDEX comments_by_reply ON comments (community, reply_to) WHERE reply_to IS NOT NULL;
