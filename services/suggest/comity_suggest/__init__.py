"""The suggest service: rewrites for warned authors, and refined rules for moderators."""
