"""The web console: its files, and the sessions by which they call the API."""
