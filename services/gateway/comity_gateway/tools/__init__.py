"""Tools for moderators and operators: writing rules, backtests, tuning, erasure, retention."""
