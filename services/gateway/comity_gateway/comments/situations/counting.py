"""What a post and the recent ones mean for the counted rules. No I/O."""

import re
import struct
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from hashlib import blake2b
from itertools import islice
from typing import NamedTuple, Self

from comity_core.domain.near_copies import MENTION, SKETCH_BYTES, Sketch
from comity_core.domain.rules import Rule
from comity_gateway.comments.situations.posts import Post

LABEL_BYTES = 8
_MAX_ADDRESSED = 3
_MAX_FRAGMENT_CHARS = 3
_LEAST_WORD_CHARS = 3
_MAX_FRAGMENTS = 12
# How many of the latest posts under one label are read, beyond twice what a rule lets pass.
_SPARE_POSTS = 30
# A raid's first comments are sent to the queue this many times more, in case one was still being
# stored the first time.
_RAID_REMINDERS = 2
_READ_CHARS = 2_000
_REBUFF = re.compile(
    r"leave me (?:alone|be)|go away|back off|please,? stop|\bstop(?: it|,? please)"
    r"|(?:stop|quit|don.?t|do not) (?:messag|reply|ping|tag|mention|bother|harass|follow|contact"
    r"|talk|writ)(?:ing\b|(?:e|ing)? (?:to )?me\b)",
    re.I,
)
_FIXED = struct.Struct(f">{LABEL_BYTES}s{LABEL_BYTES}sq?{SKETCH_BYTES}s")


def label(*parts: str) -> bytes:
    return blake2b("\0".join(parts).encode(), digest_size=LABEL_BYTES).digest()


def author_label(author: str) -> bytes:
    return label("author", author)


class Mark(NamedTuple):
    """What is kept of a post. It has no text, beyond a message of a few letters."""

    author: bytes
    channel: bytes
    # 0 for a check.
    comment_key: int
    # It asks whoever it addresses to stop.
    rebuffs: bool
    sketch: bytes
    fragment: str
    # The rules that did not apply to it, and so do not count it.
    exempt: Sequence[str]

    def pack(self) -> bytes:
        return _FIXED.pack(*self[:5]) + " ".join((self.fragment, *self.exempt)).encode()

    @classmethod
    def unpack(cls, packed: bytes) -> Self:
        fragment, *exempt = packed[_FIXED.size :].decode().split(" ")
        return cls._make((*_FIXED.unpack_from(packed), fragment, exempt))


class Lookup(NamedTuple):
    """A label to file a post under, and how far to read back among the posts that share it."""

    label: bytes
    posts: int
    seconds: float


class Earlier(NamedTuple):
    seconds_ago: float
    labels: bytes
    mark: Mark


@dataclass(slots=True)
class Counts:
    exceeded: list[str] = field(default_factory=list)
    suspected: list[str] = field(default_factory=list)
    spelled: str | None = None
    # By rule, the stored comments with which a raid began.
    raids: dict[str, list[int]] = field(default_factory=dict)


class Tally:
    """One post, under the counted rules that apply to it."""

    def __init__(
        self, post: Post, author: str, rules: Sequence[Rule], exempt: Sequence[str]
    ) -> None:
        self._rules = rules
        kinds = {rule.behaviour for rule in rules}
        text = post.text[:_READ_CHARS]
        compares = bool(text) and not kinds.isdisjoint({"repeats", "raid"})
        self._sketch = Sketch.of(text) if compares else None
        self._pairs = _pairs(post, author) if "hounding" in kinds else []
        self.mark = Mark(
            author_label(author),
            label(post.channel or ""),
            post.key or 0,
            rebuffs=bool(self._pairs and _REBUFF.search(text)),
            sketch=self._sketch.bins if self._sketch else b"",
            fragment=_fragment(text) if "split-words" in kinds else "",
            exempt=exempt,
        )

    def lookups(self) -> list[Lookup]:
        """Empty if no rule has a use for this post."""
        reach: dict[bytes, tuple[int, float]] = {}
        for rule in self._rules:
            posts = 2 * (rule.messages or rule.authors or 0) + _SPARE_POSTS
            for each in self._labels(rule):
                before = reach.get(each, (0, 0))
                reach[each] = max(posts, before[0]), max(rule.seconds or 0, before[1])
        if reach:
            reach.setdefault(self.mark.author, (0, 0))  # Erasure finds it by this.
        return [Lookup(each, *limits) for each, limits in reach.items()]

    def count(self, earlier: Sequence[Earlier]) -> Counts:
        """`earlier` has the latest first."""
        counts = Counts()
        for rule in self._rules:
            seen = [
                each
                for each in earlier
                if each.seconds_ago < (rule.seconds or 0) and rule.id not in each.mark.exempt
            ]
            marks = [each.mark for each in seen]
            own = [mark for mark in marks if mark.author == self.mark.author]
            match rule.behaviour:
                case "flooding" | "repeats":
                    same = own if rule.behaviour == "flooding" else self._copies(own)
                    if len(same) >= (rule.messages or 0):
                        counts.exceeded.append(rule.id)
                case "raid":
                    self._count_raid(rule, marks, counts)
                case "hounding":
                    self._count_returns(rule, seen, counts)
                case "split-words":
                    counts.spelled = self._spelled(own) or counts.spelled
        return counts

    def _labels(self, rule: Rule) -> Iterable[bytes]:
        match rule.behaviour:
            case "raid":
                bands = self._sketch.bands if self._sketch and not self._sketch.is_chorus else ()
                return (band.to_bytes(LABEL_BYTES) for band in bands)
            case "hounding":
                return self._pairs
            case "split-words" if not self.mark.fragment:
                return ()
        return (self.mark.author,)

    def _copies(self, marks: Sequence[Mark]) -> list[Mark]:
        sketch = self._sketch
        return [mark for mark in marks if sketch and sketch.is_near(Sketch(mark.sketch))]

    def _count_raid(self, rule: Rule, marks: Sequence[Mark], counts: Counts) -> None:
        if self._sketch is None or self._sketch.is_chorus:
            return
        copies = self._copies(marks)
        others = {mark.author for mark in copies} - {self.mark.author}
        if (beyond := len(others) - (rule.authors or 0)) >= 0:
            counts.exceeded.append(rule.id)
            keys = [mark.comment_key for mark in copies if mark.comment_key]
            if keys and beyond <= _RAID_REMINDERS and not rule.shadow:
                counts.raids[rule.id] = keys

    def _count_returns(self, rule: Rule, seen: Sequence[Earlier], counts: Counts) -> None:
        """An answer starts the count again, unless it asks the author to stop."""
        is_suspected = False
        for pair in self._pairs:
            unanswered, rebuffed = 0, False
            for mark in (each.mark for each in seen if pair in each.labels):
                if mark.author == self.mark.author:
                    unanswered += 1
                elif mark.rebuffs:
                    rebuffed = True
                else:
                    break
            # Whoever asks to be left alone is not the one who hounds.
            if unanswered >= (rule.messages or 0) and not self.mark.rebuffs:
                if rebuffed:
                    counts.exceeded.append(rule.id)
                    return
                is_suspected = True
        if is_suspected:
            counts.suspected.append(rule.id)

    def _spelled(self, own: Sequence[Mark]) -> str | None:
        """Any fragment may be the word's first, so each gives a word."""
        word, words = self.mark.fragment, []
        near = (m.fragment for m in own if m.fragment and m.channel == self.mark.channel)
        for fragment in islice(near, _MAX_FRAGMENTS) if word else ():
            if len(word := fragment + word) >= _LEAST_WORD_CHARS:
                words.append(word)
        return " ".join(words) or None


def _fragment(text: str) -> str:
    letters = text.strip(" \n.,-!?")
    return letters.lower() if len(letters) <= _MAX_FRAGMENT_CHARS and letters.isalnum() else ""


def _pairs(post: Post, author: str) -> list[bytes]:
    """A label for the author and each member addressed. It is the same whichever of them writes."""
    names = [each[1] or each[2] for each in MENTION.finditer(post.text[:_READ_CHARS])]
    if post.answers is not None:
        names.insert(0, post.answers)
    own = author.casefold()
    addressed = dict.fromkeys(name.casefold() for name in names if name.casefold() != own)
    return [label("pair", *sorted((own, name))) for name in islice(addressed, _MAX_ADDRESSED)]
