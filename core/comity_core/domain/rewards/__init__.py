"""What the gateway and the ACES service both know about rewards."""
