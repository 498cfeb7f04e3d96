"""`comity demo`: a made-up community, filled through the API."""
