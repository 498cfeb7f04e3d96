"""The gateway: HTTP and gRPC in front of the streams."""

import comity_core  # noqa: F401 (it installs the aliases of moved names)
