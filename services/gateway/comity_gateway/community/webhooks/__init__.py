"""Webhooks: a community's feed, signed and pushed to its platform."""
