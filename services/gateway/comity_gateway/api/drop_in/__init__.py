"""Endpoints that speak the formats of other moderation services."""
