"""`comity scan` and `comity eval`: judge a file of comments, with no server."""
