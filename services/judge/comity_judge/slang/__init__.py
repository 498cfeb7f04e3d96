"""Noticing words that are new to a community's violations."""
