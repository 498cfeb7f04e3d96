"""The ACES service: it takes posts through the stages of an evaluation, and pays for tasks."""
