"""How accurate the embedded model is on text that it never saw."""
