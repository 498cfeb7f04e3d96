"""Finding past comments by any part of their text."""
