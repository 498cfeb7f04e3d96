"""Undo disguises and resolve markup, keeping a way back to the text as sent."""

import re
from dataclasses import dataclass, field

from comity_core.domain.verdicts import Span
from comity_judge.text import characters, hangul, html_markup, leetspeak, markdown, spacing
from comity_judge.text.draft import Draft, Range

_SPARE_SPACE = re.compile(r"\s{2,}")


@dataclass(frozen=True, slots=True, weakref_slot=True)
class Normalised:
    """A text with markup resolved and disguises undone, which maps back to the text as sent.

    Case, punctuation, numbers, links and emoji are left as they were.
    """

    text: str
    # Ranges of `text`, in order: block quotes, code, and words that were spelled o u t.
    quoted: tuple[Range, ...]
    code: tuple[Range, ...]
    spelled: tuple[Range, ...]
    _draft: Draft = field(repr=False, compare=False)

    def span(self, start: int, end: int) -> Span:
        """A range of `text`, as code points of the text as sent."""
        start, end = self.origin(start, end)
        return Span(start=start, end=end)

    def origin(self, start: int, end: int) -> Range:
        """The same as `span`, as a plain pair."""
        return self._draft.origin(max(start, 0), min(end, len(self.text)))


def normalise(text: str) -> Normalised:
    draft = Draft(text)
    # Each pass uncovers work for the next: an entity may stand for an invisible character,
    # which may split a Markdown marker, which may split a word in leetspeak.
    html_markup.resolve(draft)
    characters.simplify(draft)
    markdown.resolve(draft)
    spacing.close_up(draft)
    if not draft.text.isascii():
        characters.unmask_look_alikes(draft)
        hangul.compose(draft)
    leetspeak.decode(draft)
    _squeeze_space(draft)
    return Normalised(
        draft.text, draft.marked("quoted"), draft.marked("code"), draft.marked("spelled"), draft
    )


def _squeeze_space(draft: Draft) -> None:
    text = draft.text
    if "  " in text or "\n" in text:
        draft.revise(
            (*gap.span(), "\n" * min(2, gap[0].count("\n")) or " ")
            for gap in _SPARE_SPACE.finditer(text)
        )
        text = draft.text
    if text[-1:].isspace():
        draft.revise([(len(text) - 1, len(text), "")])
    if draft.text[:1].isspace():
        draft.revise([(0, 1, "")])
