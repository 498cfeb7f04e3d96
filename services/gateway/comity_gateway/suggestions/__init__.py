"""Asking the suggest service while a caller waits: rewrites on checks, and refined rules."""
