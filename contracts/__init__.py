"""Keeps the public HTTP and gRPC contracts from changing in ways that break a client."""
