"""The judge: settles each text at the cheapest tier that is sure of it."""

import os

# Unless told before it loads, ONNX Runtime reports to its maker, from a thread of its own.
os.environ.setdefault("ORT_DISABLE_TELEMETRY", "1")
