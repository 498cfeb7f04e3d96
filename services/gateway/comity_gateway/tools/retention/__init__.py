"""Deleting what is older than a community's retention period."""
