"""The ACES service: it takes posts through the stages of an evaluation, and pays for tasks."""

import comity_core  # noqa: F401 (it installs the aliases of moved names)
