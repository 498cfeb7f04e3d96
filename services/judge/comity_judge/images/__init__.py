"""Judging images: by their hash, by the text in them, and by an LLM that can see."""
