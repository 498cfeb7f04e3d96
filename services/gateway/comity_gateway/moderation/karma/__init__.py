"""Members' votes on comments, and what a discarded comment costs them."""
