"""The embedded model: calibrated scores, spans and embeddings for normalised text."""

from comity_judge.model.reader import Model
from comity_judge.model.reading import Reading, Window

__all__ = ["Model", "Reading", "Window"]
