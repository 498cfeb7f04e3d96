"""Checks: verdicts on texts that are not stored, and the cache of verdicts."""
