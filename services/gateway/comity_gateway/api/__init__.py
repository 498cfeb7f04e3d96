"""The HTTP and gRPC APIs, the drop-in APIs, the console and the reference."""
