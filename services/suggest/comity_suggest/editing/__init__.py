"""Rewriting with no LLM: small edits of the marked words. No I/O but reading the table."""
