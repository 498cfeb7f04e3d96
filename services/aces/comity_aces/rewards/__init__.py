"""Paying for tasks of every kind: coins, quests, streaks, achievements and statistics."""
