"""The judge: settles each text at the cheapest tier that is sure of it."""
