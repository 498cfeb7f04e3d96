"""What two or more services need."""

SERVICES = ("gateway", "judge", "suggest", "scouts", "aces")
