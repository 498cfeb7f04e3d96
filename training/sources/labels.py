"""The labels that follow from an English text's being rated toxic, or not."""

from training import cues

CIVIL = ("toxicity", "civility")


def rude(text: str, toxicity: float = 1.0) -> dict[str, float]:
    """Labels for a text rated toxic. It is uncivil for certain only if it speaks of people."""
    civility = toxicity * (1.0 if cues.PEOPLE.search(text) else 0.7)
    return cues.implied(text, harmless=False) | {"toxicity": toxicity, "civility": civility}


def harmless(text: str, toxicity: float = 0.0) -> dict[str, float]:
    return cues.implied(text, harmless=True) | {"toxicity": toxicity, "civility": toxicity}
