"""Word and phrase lists. They match whole words, however those are disguised."""

import re
from collections.abc import Iterable, Iterator, Set
from dataclasses import dataclass, field

import regex

from comity_judge.matchers import particles
from comity_judge.matchers.rendered import rendered
from comity_judge.matchers.vocabulary import MAX_DISGUISE_CHARS, Vocabulary
from comity_judge.text import hangul, lexicon
from comity_judge.text.draft import Range
from comity_judge.text.normalise import Normalised, normalise

# Scripts with no spaces between words: each character is a token, and an entry is a phrase.
_UNSPACED = r"\p{Han}\p{Hiragana}\p{Katakana}\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}"
_LETTERS = rf"[[\p{{L}}\p{{N}}\p{{M}}]--[\p{{Hangul}}{_UNSPACED}\ufe0f]]++"
_TOKEN = regex.compile(
    rf"{_LETTERS}(?:'(?i:s|t|d|m|ll|re|ve)\b)?|[가-힣]++|[ㅋㅎㅠㅜ]{{2,}}+"
    r"|(?:(?!ㅋㅋ|ㅎㅎ|ㅠㅠ|ㅜㅜ)[ㄱ-ㅣ])++|\p{Regional_Indicator}{2}|[^\s\ufe0f]",
    regex.V1,
)
_ASCII_TOKEN = re.compile(r"[A-Za-z0-9]+(?:'(?i:s|t|d|m|ll|re|ve)\b)?|\S")
# Between the words of a phrase these are as good as a space.
_JOINERS = frozenset("-_*~+/")
_SIGNS = frozenset("@$!|+*")
_SENTENCE_MARKS = frozenset(".,;:!?/()\"'&=")
_MAX_PIECES = 24
_MAX_SPACED_PIECES = 8
_COMMON_WORD_RANK = 3_000
# Syllables that are everyday words by themselves: "이 년" is two years.
_KOREAN_SHORT_WORDS = frozenset(
    "이그저한두세네내제안못잘더또다왜좀새몇큰첫온난넌날널나너일삼사오십"
)


@dataclass(slots=True)
class _Node:
    following: dict[str, "_Node"] = field(default_factory=dict)
    ends_entry: bool = False


class WordList:
    def __init__(self, entries: Iterable[str]) -> None:
        self._root = _Node()
        words: set[str] = set()
        markup = []
        for entry in entries:
            phrases = _phrases(entry)
            if not phrases:
                markup.append(re.escape(entry.strip()))
            for phrase in phrases:
                words.update(phrase)
                node = self._root
                for word in phrase:
                    node = node.following.setdefault(word, _Node())
                node.ends_entry = True
        self._vocabulary = Vocabulary(words)
        # An entry such as "<script>" is gone from normalised text, so it is sought as sent.
        self._markup = re.compile("|".join(markup), re.I) if markup else None

    def find(self, text: str, normalised: Normalised) -> Iterator[Range]:
        yield from self._find_entries(normalised)
        if shown := rendered(text):
            yield from (shown.origin(*match) for match in self._find_entries(normalise(shown.text)))
        if self._markup:
            yield from (match.span() for match in self._markup.finditer(text))

    def _find_entries(self, normalised: Normalised) -> Iterator[Range]:
        tokens = _Tokens(normalised, self._vocabulary)
        for first in sorted(tokens.readings):
            if (end := self._longest_entry(tokens, first)) is not None:
                yield normalised.origin(tokens.ranges[first][0], tokens.ranges[end - 1][1])

    def _longest_entry(self, tokens: "_Tokens", first: int) -> int | None:
        ends = []
        paths = [(self._root, first)]
        seen = set()
        while paths:
            node, at = paths.pop()
            steps = [(node.following.get(word), end) for word, end in tokens.readings.get(at, ())]
            if node is not self._root and tokens.joins(at):
                steps.append((node, at + 1))
            for reached, end in steps:
                if reached is not None and (id(reached), end) not in seen:
                    seen.add((id(reached), end))
                    if reached.ends_entry and reached is not node:
                        ends.append(end)
                    if reached.following:
                        paths.append((reached, end))
        return max(ends, default=None)


def _token_ranges(text: str) -> list[Range]:
    return [match.span() for match in (_ASCII_TOKEN if text.isascii() else _TOKEN).finditer(text)]


def _phrases(entry: str) -> list[tuple[str, ...]]:
    """An entry as tokens. "free money" and "e-mail" are also listed as one word."""
    text = normalise(entry).text.casefold()
    tokens = [text[start:end] for start, end in _token_ranges(text)]
    words = [token for token in tokens if token not in ("-", "_")]
    if len(words) < 2 or not all(word.isalnum() for word in (*words, tokens[0], tokens[-1])):
        return [tuple(tokens)] if tokens else []
    joined = "".join(words)
    # "the rapist" must not ban "therapist".
    if lexicon.knows(joined) and " " in text:
        return [tuple(words)]
    return [tuple(words), (joined,)]


class _Tokens:
    """A text's tokens, and the listed words that one token or several in a row can be read as."""

    def __init__(self, normalised: Normalised, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self.ranges = _token_ranges(normalised.text)
        self._written = [normalised.text[start:end] for start, end in self.ranges]
        # For the index of a first token: each listed word, and the index just past its last token.
        self.readings: dict[int, list[tuple[str, int]]] = {}
        known = {written: vocabulary.read(written) for written in set(self._written)}
        openers = {written for written in known if _may_open_split_word(written, vocabulary)}
        for at, written in enumerate(self._written):
            if known[written]:
                self._add(at, at + 1, known[written])
            if written in openers:
                self._read_split_word(at)
        for first, end in self._unspaced_runs():
            self._read_run(first, end)
        if normalised.spelled:
            self._read_spelled(normalised.spelled)

    def joins(self, at: int) -> bool:
        """Whether this token may stand between two words of a phrase."""
        if at + 1 >= len(self._written) or not self._written[at - 1][-1].isalnum():
            return False
        return self._written[at] in _JOINERS or (self._written[at] == "." and self._touches(at + 1))

    def _add(self, first: int, end: int, words: Set[str]) -> None:
        if words:
            self.readings.setdefault(first, []).extend((word, end) for word in words)

    def _touches(self, at: int) -> bool:
        return self.ranges[at - 1][1] == self.ranges[at][0]

    def _unspaced_runs(self) -> Iterator[Range]:
        first = 0
        for at in range(1, len(self.ranges) + 1):
            if at == len(self.ranges) or not self._touches(at):
                if 1 < at - first <= _MAX_PIECES:
                    yield first, at
                first = at

    def _read_run(self, first: int, end: int) -> None:
        """Read tokens with no space between them as one word: "ci@li$", "ca-si-no", "카1지노"."""
        written = self._written
        while first < end and not (written[first][0].isalnum() or written[first] in "@$"):
            first += 1
        while first < end and not (written[end - 1][0].isalnum() or written[end - 1] in "@$*"):
            end -= 1
        pieces = written[first:end]
        if len(pieces) < 2:
            return
        words = [piece for piece in pieces if piece[0].isalnum()]
        marks = set(pieces) - set(words)
        if marks and marks <= _SIGNS:
            self._add(first, end, self._vocabulary.read("".join(pieces)))
        if any(particles.is_syllable(word[0]) for word in words):
            words = [word for word in words if not word.isdigit()]
        # "pen.is" may be two sentences, and "3.14" is never "314".
        if marks & _SENTENCE_MARKS and all(lexicon.knows(word.lower()) for word in words):
            return
        if len(words) > 1 and not all(map(str.isdigit, words)) and "'" not in marks:
            self._add(first, end, self._vocabulary.read("".join(words)))
            if not words[0].isascii():
                self._add(first, end, self._vocabulary.read(hangul.attach_tails("".join(words))))

    def _read_split_word(self, first: int) -> None:
        """Read "cas ino" and "k y s" as one word, but never words that stand by themselves."""
        pieces = [self._written[first]]
        for at in range(first + 1, min(first + _MAX_SPACED_PIECES, len(self._written))):
            pieces.append(self._written[at])
            joined = "".join(pieces)
            if particles.is_syllable(joined[0]) or "ㄱ" <= joined[0] <= "ㅎ":
                plausible = all(len(piece) == 1 for piece in pieces[:-1])
                shortest = 2 if len(joined) == 2 and joined[0] not in _KOREAN_SHORT_WORDS else 3
            else:
                plausible = not any(map(_is_common_word, pieces))
                shortest = 3 if len(joined) == len(pieces) else 6
            if not plausible or not joined.isalpha():
                return
            words = self._vocabulary.exactly(joined)
            self._add(first, at + 1, {word for word in words if len(word) >= shortest})
            if not self._vocabulary.starts_a_word(joined.casefold()):
                return

    def _read_spelled(self, spelled: tuple[Range, ...]) -> None:
        """Spelled-out letters were split into words by a guess, which knew nothing of this list."""
        at = 0
        for start, end in spelled:
            while at < len(self.ranges) and self.ranges[at][0] < start:
                at += 1
            first = at
            while at < len(self.ranges) and self.ranges[at][1] <= end:
                at += 1
            for opening in range(first, at):
                self._read_spelled_from(opening, min(at, opening + _MAX_SPACED_PIECES))

    def _read_spelled_from(self, first: int, limit: int) -> None:
        head = self._written[first].casefold()
        openings = [head]
        if particles.is_syllable(head[0]):
            openings += [head[1:], head[2:]]
        elif head[0] in "aiu" and not lexicon.knows(head):
            openings += [head[1:], head.removeprefix("an")]
        for joined in filter(None, openings):
            for end in range(first + 1, limit + 1):
                self._add(first, end, self._vocabulary.read(joined[:MAX_DISGUISE_CHARS]))
                if end == limit or not self._vocabulary.starts_a_word(joined):
                    break
                joined += self._written[end].casefold()


def _is_common_word(piece: str) -> bool:
    rank = lexicon.ranks().get(piece.lower(), _COMMON_WORD_RANK)
    return len(piece) > 1 and rank < _COMMON_WORD_RANK


def _may_open_split_word(written: str, vocabulary: Vocabulary) -> bool:
    return vocabulary.starts_a_word(written.casefold()) and not _is_common_word(written)
