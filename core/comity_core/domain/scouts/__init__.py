"""What the gateway, the scouts service and the command all know about juries."""
