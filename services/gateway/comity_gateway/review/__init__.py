"""What moderators work with: the queue, reports, appeals, search and the audit log."""
