"""The gateway's side of ACES: starting evaluations, and acting on how they end."""
