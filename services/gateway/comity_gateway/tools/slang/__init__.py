"""New slang as moderators see it: proposed, marked in the queue, adopted or dismissed."""
