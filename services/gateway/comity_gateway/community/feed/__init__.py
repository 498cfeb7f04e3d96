"""Reading and following a community's feed of events."""
