"""What every HTTP route shares: authentication, reading bodies, errors and OpenAPI."""
