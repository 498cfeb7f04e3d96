"""What a service process runs on: connections, the event bus, logs and its life cycle."""
