"""What a rule is expected to mean before any example is seen."""

from dataclasses import dataclass

import numpy as np

from comity_judge.learning.features import Floats, unit
from comity_judge.learning.intent import Intent
from comity_judge.learning.reader import Reader

# What each of the model's heads detects, in the words that rules use.
_HEAD_SUBJECTS = {
    "civility": ("insults, personal attacks, harassment", "civil, respectful, kind, polite"),
    "hate": ("hate speech, racism, sexism, homophobia, slurs, bigotry",),
    "profanity": ("swearing, profanity, obscene language",),
    "self-harm": ("suicide, self-harm",),
    "sexual": ("sexually explicit content, pornography, NSFW",),
    "spam": ("spam, scams", "advertising, self-promotion"),
    "threats": ("threats, violence",),
}
# Cosines between which a rule goes from unrelated to a head to meaning much the same.
_KINSHIP_COSINES = (0.4, 0.65)
_SUBJECT_PHRASINGS = ("{}", "This is about {}.", "News and talk about {}")
# How much closer to the subject the allowed examples must be to show that it is required.
_ON_TOPIC_MARGIN = 0.1


@dataclass(frozen=True, slots=True)
class Prior:
    on_topic: bool
    # A unit vector in the space of Everyday.meanings, or zero when no subject is known.
    subject: Floats
    # For each head, from 0 to 1: how nearly it detects what the rule forbids.
    kinship: Floats


def infer_prior(intent: Intent, meanings: Floats, violates: Floats, reader: Reader) -> Prior:
    """`meanings` and `violates` describe the examples, which decide when the text is unclear."""
    no_kinship = np.zeros(len(reader.heads), np.float32)
    if not intent.subject:
        nowhere = np.zeros(meanings.shape[1], np.float32)
        return Prior(intent.stance == "on-topic", nowhere, no_kinship)

    phrasings = reader.passages([form.format(intent.subject) for form in _SUBJECT_PHRASINGS])
    subject = unit(reader.everyday.meanings(phrasings).mean(axis=0))
    on_topic = intent.stance == "on-topic"
    if intent.stance == "unclear" and 0 < violates.sum() < len(violates):
        closeness = meanings @ subject
        on_topic = (
            closeness[violates == 0].mean() - closeness[violates == 1].mean() > _ON_TOPIC_MARGIN
        )
    if on_topic:
        return Prior(True, subject, no_kinship)

    def cosine(head: str) -> float:
        known = reader.passages(_HEAD_SUBJECTS.get(head, (head,)))
        return float((reader.everyday.meanings(known) @ subject).max())

    kinship = np.interp([cosine(head) for head in reader.heads], _KINSHIP_COSINES, (0, 1))
    return Prior(False, subject, (kinship / max(kinship.sum(), 1)).astype(np.float32))
