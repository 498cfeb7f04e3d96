"""A community's members: who they are, when they are online, and their tokens."""
