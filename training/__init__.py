"""Rebuilds the shipped model from public data and model-labelled contrasts."""
