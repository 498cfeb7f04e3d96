"""The scouts service: it draws juries, counts their votes, and says what they decided."""
