"""Members' profiles, and their coins and quests."""
