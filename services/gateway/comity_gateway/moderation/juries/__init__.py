"""The gateway's side of juries: calling for them, and acting on what they decide."""
