"""The `comity` command."""

import comity_core  # noqa: F401 (it installs the aliases of moved names)
