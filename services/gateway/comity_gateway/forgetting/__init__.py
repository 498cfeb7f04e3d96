"""Erasure and retention: the only code that deletes from other services' tables."""
