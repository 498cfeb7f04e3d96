"""Rules, verdicts, settings and arithmetic that services share. No database or network."""
