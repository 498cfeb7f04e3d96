"""Images in comments: taking them in, keeping them, and remembering the removed ones."""
