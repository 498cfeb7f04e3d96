"""A warned author's choices: rewrite, withdraw or send anyway."""
