"""Many comments at once: finding those that belong together, and ruling on them all."""
