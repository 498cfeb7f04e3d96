"""Comments and checks: taking them in, getting verdicts, searching and counting them."""
