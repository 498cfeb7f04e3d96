"""Rules that need no model: words, link domains and patterns. Also personal data."""

from comity_judge.matchers.matcher import Matcher

__all__ = ["Matcher"]
