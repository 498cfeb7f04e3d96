"""Learning from a community's examples: custom rules, adapted presets and near-copies."""
