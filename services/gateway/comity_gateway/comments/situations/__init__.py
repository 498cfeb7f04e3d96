"""Who posts a text, where and how often, and what that means for a community's rules."""
