"""Refining a moderator's draft of a rule."""
