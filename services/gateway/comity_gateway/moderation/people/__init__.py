"""Acting on members: suspensions, warnings, trust, notes and strikes, and their record."""
