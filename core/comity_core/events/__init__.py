"""The events that services send each other, one module for each subject."""
