"""Measurements of accuracy and speed. Each prints the figures of a page in docs/."""
