"""Every word that a text's tokens could be read as. It is worked out once, for all the lists."""

import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from comity_judge.matchers import affixes, disguises, links, tokens
from comity_judge.matchers.disguises import MAX_DISGUISE_CHARS, MIN_CHARS_FOR_NEAR_MISS, STRETCH
from comity_judge.matchers.index import Keyed
from comity_judge.matchers.wildcards import Haystack
from comity_judge.text import hangul, lexicon
from comity_judge.text.characters import as_latin
from comity_judge.text.draft import Range
from comity_judge.text.normalise import Normalised

# Where a word stands: each range is the index of its first token, and the index past its last.
Places = list[Range]

# Between the words of a phrase these are as good as a space.
_JOINERS = frozenset("-_*~+/")
_PUNCTUATION = frozenset(",.;:!?\"'()[]、。「」『』【】《》…—")
_SIGNS = frozenset("@$!|+*")
_SENTENCE_MARKS = frozenset(".,;:!?/()\"'&=")
_MAX_PIECES = 24
_MAX_SPACED_PIECES = 5
_MAX_SPELLED_PIECES = 8
_MAX_JOINED_CHARS = 24
_COMMON_WORD_RANK = 3_000
# In a link or an id, a shorter piece fits some word by chance: "a55.png".
_MIN_DISGUISE_CHARS_IN_A_LINK = 5
_MIN_CHARS_OF_A_LISTED_ID = 6
# "casino777" and "365casino". A short word with a number is more often a product or a variable.
_NUMBERED = re.compile(r"\d{2,}+([^\W\d]{5,}+)|([^\W\d]{5,}+)\d{2,}+")
_OTHER_ALPHABET = re.compile("[\u0370-\u052f]")
# Syllables that are everyday words by themselves: "이 년" is two years.
_ONE_SYLLABLE_WORDS = frozenset(
    "이그저한두세네내제안못잘더또다왜좀새몇큰첫온난넌날널나너일삼사오십"
)


class Guess(NamedTuple):
    word: str
    places: Places
    # Whether "l" and "i" may pass for each other.
    blurred: bool = False


class Readings:
    def __init__(self, sent: str, normalised: Normalised) -> None:
        text = normalised.text
        self.ranges = tokens.ranges(text)
        self.written = [text[start:end] for start, end in self.ranges]
        # By the word itself, by its outline, by its look in Latin letters, and by its silhouette.
        self.exact = Keyed[Places]()
        self.outlines = Keyed[Guess]()
        self.shapes = Keyed[Places]()
        self.masks = Keyed[Guess]()
        # The words in which a wildcard's stem is sought.
        self.whole_words: Haystack[Places] = Haystack()
        self._has_other_alphabet = bool(_OTHER_ALPHABET.search(sent))
        link_paths = links.paths(text)
        self._in_links = {at for path in link_paths for at in self._tokens_in(path)}
        # For each token of an id, the tokens of the whole id.
        self._ids = {
            at: found for found in map(self._tokens_in, links.ids(text, link_paths)) for at in found
        }
        self._read_tokens()
        self._read_pieces(normalised.spelled)

    def touches(self, at: int) -> bool:
        """Whether no space stands before this token."""
        return self.ranges[at - 1][1] == self.ranges[at][0]

    def joins(self, at: int) -> bool:
        """Whether this token may stand between two words of a phrase."""
        if at + 1 >= len(self.written) or not tokens.is_word(before := self.written[at - 1]):
            return False
        token = self.written[at]
        if token in _JOINERS or (token == "." and self.touches(at + 1)):
            return True
        # Where no spaces are written, any sign or emoji is used to break a word up.
        is_sign = not tokens.is_word(token) and token not in _PUNCTUATION
        return is_sign and tokens.is_unspaced(before[0])

    def is_by_chance(self, first: int, end: int) -> bool:
        """Whether these tokens are only part of a random id, or an id too short to count."""
        if (whole := self._ids.get(first)) is None or end > whole.stop:
            return False
        length = self.ranges[end - 1][1] - self.ranges[first][0]
        return range(first, end) != whole or length < _MIN_CHARS_OF_A_LISTED_ID

    def _tokens_in(self, passage: Range) -> range:
        return range(*(bisect_left(self.ranges, (edge,)) for edge in passage))

    def _read_tokens(self) -> None:
        words, literal = Keyed[Range](), Keyed[Range]()
        for at, written in enumerate(self.written):
            is_literal = at in self._in_links and len(written) < _MIN_DISGUISE_CHARS_IN_A_LINK
            (literal if is_literal or at in self._ids else words).add(written, (at, at + 1))
        for written, places in literal.items():
            self._add_exact(tokens.fold(written), places)
            if meant := [place for place in places if place[0] not in self._ids]:
                self.whole_words.add(tokens.fold(written), meant)
        for at, whole in self._ids.items():
            # A long disguise, such as "C4s1n0", looks much like an id.
            if len(whole) == 1 and len(self.written[at]) >= _MIN_CHARS_OF_A_LISTED_ID:
                self._read_word(self.written[at], [(at, at + 1)], whole=False)
        for written, places in words.items():
            self._read_word(written, places, whole=True)

    def _read_pieces(self, spelled: Iterable[Range]) -> None:
        """Read several tokens in a row as one word."""
        runs = Keyed[Range]()
        for first, end in self._unspaced_runs():
            for written, place in self._run_spellings(first, end):
                runs.add(written, place)
        for written, places in runs.items():
            self._read_word(written, places, whole=not _SIGNS.isdisjoint(written))
        folded = {written: tokens.fold(written) for written in set(self.written)}
        words = [folded[written] for written in self.written]
        self._read_split_words(words)
        self._read_pairs(words)
        for passage in spelled:
            self._read_spelled(words, self._tokens_in(passage))

    def _add_exact(self, word: str, places: Places) -> None:
        for form in affixes.forms(word):
            self.exact.add(form, places)

    def _read_word(self, written: str, places: Places, *, whole: bool) -> None:
        word = tokens.fold(written)
        for form in affixes.forms(word):
            self.exact.add(form, places)
            if whole and (len(form) > 1 or form.isalnum()):
                self.whole_words.add(form, places)
        if "'" in word:
            is_possessive_of_name = word.endswith("'s") and written[0].isupper()
            if not is_possessive_of_name and not disguises.is_contraction(word):
                self.exact.add(word.replace("'", ""), places)
            if word.endswith("'s"):
                self.exact.add(word := word[:-2], places)
                self.whole_words.add(word, places)
        if len(word) > MAX_DISGUISE_CHARS:
            word = STRETCH.sub(r"\1\1\1", word)
        if not 1 < len(word) <= MAX_DISGUISE_CHARS:
            return
        # A word in its own right is no disguise: "good" is not a stretched "god".
        if not lexicon.knows(word) or STRETCH.search(word):
            self._read_disguise(written, word, places, whole=whole)
        elif self._has_other_alphabet:  # normalising may have taken "сор" for "cop"
            self.shapes.add(word, places)

    def _read_disguise(self, written: str, word: str, places: Places, *, whole: bool) -> None:
        if hangul.is_hangul(word[0]):
            for form in affixes.forms(word):
                if hangul.is_abbreviated(form):
                    self.masks.add(disguises.silhouette(form), Guess(form, places))
            self._guess(word, places, blurred=False, whole=False)
            return
        if "*" in word:
            # A lone first letter could be too many things.
            shown = word.replace("*", "")
            if word[0].isalpha() and len(shown) > 1 and tokens.is_letters(shown):
                self.masks.add(disguises.silhouette(word), Guess(word, places))
            return
        has_latin = word.isascii() or min(word) < "\x80"
        plain = disguises.without_leetspeak(written, word) if has_latin else []
        if has_latin and len(word) > 2:
            for spelling in (word, *plain[:1]):
                self.shapes.add(as_latin(spelling), places)
        if not word.isascii() and (has_latin or len(word) > 4):
            latin = as_latin(written).lower()
            if latin.isascii():
                self._guess(
                    latin, places, blurred=len(latin) >= MIN_CHARS_FOR_NEAR_MISS, whole=False
                )
                self.exact.add(latin, places)
                plain += disguises.without_leetspeak(latin, latin)
        for form in affixes.forms(word):
            self._guess(form, places, blurred=len(form) >= MIN_CHARS_FOR_NEAR_MISS, whole=whole)
        for reading in dict.fromkeys(plain):
            self._guess(reading, places, blurred=True, whole=whole)
            if whole:
                self.whole_words.add(reading, places)
        if not word.isalpha() and (numbered := _NUMBERED.fullmatch(word)):
            self.exact.add(numbered[1] or numbered[2], places)

    def _guess(self, word: str, places: Places, *, blurred: bool, whole: bool) -> None:
        outline = disguises.outline(word)
        if blurred or len(outline) < len(word):
            self.outlines.add(outline, Guess(word, places, blurred))
        if whole and len(outline) + 1 < len(word) and STRETCH.search(word):
            doubled = STRETCH.sub(r"\1\1", word)
            self.whole_words.add(doubled, places)
            if not lexicon.knows(doubled):
                self.whole_words.add(STRETCH.sub(r"\1", word), places)

    def _unspaced_runs(self) -> Iterator[Range]:
        """Tokens with no space between them, outside links' paths."""
        first = 0
        apart = {written for written in set(self.written) if _stands_apart(written)}
        for at, written in enumerate(self.written):
            ends_run = written in apart or at in self._in_links or at in self._ids
            if ends_run or (at and not self.touches(at)):
                if 1 < at - first <= _MAX_PIECES:
                    yield first, at
                first = at + ends_run
        if 1 < len(self.written) - first <= _MAX_PIECES:
            yield first, len(self.written)

    def _run_spellings(self, first: int, end: int) -> Iterator[tuple[str, Range]]:
        """Yield one-word readings of a token run: "ci@li$", "ca-si-no", "cas'ino", "카1지노"."""
        written = self.written
        while first < end and not (tokens.is_word(written[first]) or written[first] in "@$"):
            first += 1
        while first < end and not (tokens.is_word(written[end - 1]) or written[end - 1] in "@$*"):
            end -= 1
        pieces = written[first:end]
        if len(pieces) < 2:
            return
        words = [piece for piece in pieces if tokens.is_word(piece)]
        marks = set(pieces) - set(words)
        if marks and marks <= _SIGNS:
            yield "".join(pieces), (first, end)
        is_korean = any(hangul.is_hangul(word[0]) for word in words)
        if is_korean:
            words = [word for word in words if not word.isdigit()]
        if len(words) < 2 or _are_separate(words, marks):
            return
        yield (joined := "".join(words)), (first, end)
        if is_korean:
            yield hangul.attach_tails(joined), (first, end)
            # What stands before an initial is often a word of its own: "아ㅅ발".
            if not marks and len(pieces) > 2 and hangul.is_initial(pieces[1][0]):
                yield "".join(pieces[1:]), (first + 1, end)

    def _read_split_words(self, words: list[str]) -> None:
        """Read "cas ino" and "k y s" as one word, but never words that stand by themselves."""
        pieces = {word for word in set(words) if _may_be_a_piece(word)}
        for first, joined in enumerate(words):
            if joined not in pieces:
                continue
            syllabic = hangul.is_hangul(joined[0])
            for end in range(first + 2, min(first + _MAX_SPACED_PIECES, len(words)) + 1):
                if words[end - 1] not in pieces or (syllabic and len(words[end - 2]) > 1):
                    break
                joined += words[end - 1]
                if len(joined) > _MAX_JOINED_CHARS or self.touches(end - 1):
                    break
                if syllabic:
                    shortest = 2 if len(joined) == 2 and joined[0] not in _ONE_SYLLABLE_WORDS else 3
                else:
                    shortest = 3 if len(joined) == end - first else 6
                for form in affixes.forms(joined) if syllabic else (joined,):
                    if len(form) >= shortest:
                        self.exact.add(form, [(first, end)])

    def _read_pairs(self, words: list[str]) -> None:
        """Record each pair of neighbouring characters in unspaced scripts as a word.

        Entries in unspaced scripts are listed two characters at a time.
        """
        unspaced = {word for word in set(words) if tokens.is_unspaced(word[0])}
        for first, word in enumerate(words[:-1]) if unspaced else ():
            if word in unspaced:
                second = first + 1 + (words[first + 1] not in unspaced and self.joins(first + 1))
                if words[second] in unspaced:
                    self.exact.add(word + words[second], [(first, second + 1)])

    def _read_spelled(self, words: list[str], spelled: range) -> None:
        """Record other ways to group spelled-out letters into words.

        Normalising split them by a guess, which knew nothing of the lists.
        """
        for first in spelled:
            head = words[first]
            openings = {head}
            if hangul.is_hangul(head[0]):
                openings |= {head[1:], head[2:]}
            elif head[0] in "aiuаиоувкся" and not lexicon.knows(head):
                openings |= {head[1:], head.removeprefix("an")}
            for joined in openings - {""}:
                if joined != head:
                    self._read_word(joined, [(first, first + 1)], whole=True)
                for end in range(first + 2, min(first + _MAX_SPELLED_PIECES, spelled.stop) + 1):
                    if len(joined := joined + words[end - 1]) > _MAX_JOINED_CHARS:
                        break
                    self._add_exact(joined, [(first, end)])


def _stands_apart(token: str) -> bool:
    return tokens.is_unspaced(token[0]) or hangul.is_emoticon(token)


def _are_separate(words: list[str], marks: set[str]) -> bool:
    """Whether punctuated pieces should stay apart rather than be read as one word.

    "pen.is" may be two sentences, and "3.14" is never "314".
    """
    if all(map(str.isdigit, words)):
        return True
    if marks == {"'"}:
        return disguises.is_elision(words[0].lower(), words[1].lower())
    return bool(marks & _SENTENCE_MARKS) and all(lexicon.knows(word.lower()) for word in words)


def _may_be_a_piece(word: str) -> bool:
    is_common = len(word) > 1 and lexicon.ranks().get(word, _COMMON_WORD_RANK) < _COMMON_WORD_RANK
    return not is_common and tokens.is_letters(word) and not tokens.is_unspaced(word[0])
