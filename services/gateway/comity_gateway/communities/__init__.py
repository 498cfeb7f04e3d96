"""Communities: their settings, their rules and examples, and the versions of those."""
