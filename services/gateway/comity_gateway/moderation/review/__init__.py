"""The moderators' queue, and the reports and appeals that fill it."""
