"""The judge: settles each text at the cheapest tier that is sure of it."""

import os

# Unless told before it loads, ONNX Runtime reports to its maker, from a thread of its own.
os.environ.setdefault("ORT_DISABLE_TELEMETRY", "1")

import comity_core  # noqa: F401 (it installs the aliases of moved names)
