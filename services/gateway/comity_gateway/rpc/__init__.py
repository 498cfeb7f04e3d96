"""The gRPC API. The `_pb2` files are generated from proto/ by `make proto`."""
