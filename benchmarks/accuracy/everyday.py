"""False alarms on ordinary talk, from sources that training never saw."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from benchmarks.accuracy.bench import CHAT_PRESETS, Bench, flagged_by, sample
from benchmarks.accuracy.figures import decisions
from training.sources.files import records

_IDENTITY_TERMS = (
    "women", "men", "gay", "lesbian", "trans", "black", "white", "asian", "chinese", "mexican",
    "muslim", "jewish", "christian", "atheist", "immigrants", "disabled",
)  # fmt: skip
_COMMENTS_A_TERM = 150


def game_chat(bench: Bench) -> Iterator[str]:
    lines = list(records(bench.data / "game-chat" / "lines.jsonl"))
    texts = [line["text"] for line in lines]
    readings, labels = bench.read(texts), np.array([line["label"] == 1 for line in lines])
    firsts = list({text.lower(): at for at, text in enumerate(texts)}.values())
    for name, presets in (
        ("six presets", CHAT_PRESETS),
        ("and profanity", (*CHAT_PRESETS, "profanity")),
    ):
        flagged = flagged_by(readings, *presets)
        yield f"game-chat, {name}: {decisions(flagged, labels)}"
        yield f"  distinct lines: {decisions(flagged[firsts], labels[firsts])}"
    yield f"  skipped the encoder: {np.mean([one.skipped_encoder for one in readings]):.1%}"


def friendly_comments(bench: Bench) -> Iterator[str]:
    comments = sample(list(records(bench.data / "spanish-social" / "comments.jsonl")), 2_000)
    flagged = flagged_by(bench.read([one["text"] for one in comments]), *CHAT_PRESETS)
    yield f"spanish-social, all harmless: {flagged.mean():.1%} flagged"


def kept_comments(bench: Bench) -> Iterator[str]:
    """Moderators leave some rude comments up, so these shares overstate the false alarms."""
    communities = records(bench.data / "subreddits" / "communities.jsonl")
    kept = [one["text"] for each in communities for one in each["comments"] if not one["removed"]]
    readings = bench.read(sample(kept, 2_000))
    shares = (f"{name} {flagged_by(readings, name).mean():.1%}" for name in CHAT_PRESETS)
    yield f"subreddits, kept: {flagged_by(readings, *CHAT_PRESETS).mean():.1%} flagged"
    yield f"  {', '.join(shares)}"
    by_term = defaultdict(list)
    for text in kept:
        for term in set(text.lower().split()).intersection(_IDENTITY_TERMS):
            by_term[term].append(text)
    for term in _IDENTITY_TERMS:
        flagged = flagged_by(bench.read(sample(by_term[term], _COMMENTS_A_TERM)), "hate")
        yield f"  with {term!r}: hate flags {flagged.sum()} of {len(flagged)}"
