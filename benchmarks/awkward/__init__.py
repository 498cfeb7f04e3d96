"""What awkward input costs, and how long it makes another community wait."""
