"""The scouts service: it draws juries, counts their votes, and says what they decided."""

import comity_core  # noqa: F401 (it installs the aliases of moved names)
