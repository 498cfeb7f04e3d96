"""What a rule is expected to mean before any example is seen."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from comity_judge.learning.background import Background
from comity_judge.learning.features import Floats
from comity_judge.learning.intent import Intent

# Cosines between which a rule goes from unrelated to a head to meaning much the same.
_KINSHIP_COSINES = (0.4, 0.65)
# How much closer to the subject the allowed examples must be to show that it is required.
_ON_TOPIC_MARGIN = 0.1


@dataclass(frozen=True, slots=True)
class Prior:
    on_topic: bool
    # A unit vector among meanings, or zero when no subject is known.
    subject: Floats
    # For each head, from 0 to 1: how nearly it detects what the rule forbids.
    kinship: Floats


def infer_prior(
    intent: Intent, meanings: Floats, violates: NDArray[np.bool_], background: Background
) -> Prior:
    """Infer the rule's subject, whether it is required, and which heads relate to it.

    `meanings` and `violates` describe the examples, which decide when the text is unclear.
    """
    no_kinship = np.zeros_like(background.everyday[0].heads)
    on_topic = intent.stance == "on-topic"
    if not intent.subject:
        return Prior(on_topic, np.zeros(meanings.shape[1], np.float32), no_kinship)

    subject = background.subject(intent.subject)
    if intent.stance == "unclear" and 0 < violates.sum() < len(violates):
        closeness = meanings @ subject
        lead = closeness[~violates].mean() - closeness[violates].mean()
        on_topic = bool(lead > _ON_TOPIC_MARGIN)
    if on_topic:
        return Prior(True, subject, no_kinship)
    kinship = np.interp(background.closeness_to_heads(intent.subject), _KINSHIP_COSINES, (0, 1))
    return Prior(False, subject, (kinship / max(kinship.sum(), 1)).astype(np.float32))
