"""Facts: what the judge must know about a community, and proposals for more."""
