"""What a rule sees: where it applies, its exceptions, and the parts of a post that it reads."""
