"""The presets' reasons in each language that the model reads.

A reason is looked up by its English wording. So a stored ruleset needs no translations of its
own, and a reason that a community or an operator has reworded is left as they wrote it.
"""

from collections.abc import Sequence
from functools import cache
from pathlib import Path

import yaml

from comity_core.domain.languages import LANGUAGES


def reason_language(languages: Sequence[str]) -> str:
    """The first of a text's languages that the model reads, or else English."""
    return next((code for code in languages if code in LANGUAGES), "en")


def translated(reason: str, languages: Sequence[str]) -> str:
    """A preset's reason for a text in these languages. Any other reason is returned as it is."""
    language = reason_language(languages)
    return reason if language == "en" else _reasons().get(reason, {}).get(language, reason)


@cache
def _reasons() -> dict[str, dict[str, str]]:
    document = Path(__file__).with_name("reasons.yaml").read_bytes()
    entries = yaml.load(document, getattr(yaml, "CSafeLoader", yaml.SafeLoader))
    return {entry["en"]: entry for entry in entries}
