"""Commands for those who run Comity."""
