"""The judge's side of the tools for writing rules. None of it touches a live verdict."""
