"""The suggest service: rewrites for warned authors, and refined rules for moderators."""

import comity_core  # noqa: F401 (it installs the aliases of moved names)
