"""Stored comments: taking them in, settling their status, and ruling on them."""
