"""The gRPC stubs, generated from proto/ by `make proto`. Clients import them from here."""
