"""Writing rules: drafts and the playground, shadow rules, history, and rules files."""
