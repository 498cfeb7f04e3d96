"""Helpers that every layer may use: the audit log, paging, caches and metrics."""
