"""Backtests: a draft's verdicts on past comments, beside what happened to them."""
