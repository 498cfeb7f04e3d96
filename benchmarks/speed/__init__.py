"""How fast the whole running stack is, beside its baselines."""
