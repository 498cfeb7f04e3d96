"""Exporting rulings as data to tune an LLM on."""
