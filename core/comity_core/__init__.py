"""What two or more services need."""

from comity_core.compat import importer

SERVICES = ("gateway", "judge", "suggest", "scouts", "aces")

importer.install()
