"""A community: its settings, rules, members, keys, limits, feed and webhooks."""
