"""`comity scouts`: how well a jury would do, worked out or simulated with no server."""
