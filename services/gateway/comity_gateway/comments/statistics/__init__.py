"""Counts by the hour, and the overview that is read from them."""
