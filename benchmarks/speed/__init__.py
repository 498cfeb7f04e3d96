"""How fast the whole running stack is, beside its baselines."""

import comity_judge  # noqa: F401  Turns off ONNX Runtime's telemetry, for the baseline too.
