"""Erasing a member. With retention, the only code that deletes from other services' tables."""
