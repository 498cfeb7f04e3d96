"""Each member's inbox of tasks, and their answers."""
