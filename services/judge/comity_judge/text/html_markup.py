"""HTML and BBCode: tags go, entities are decoded, and link targets stay in view."""

import html
import re
from collections.abc import Iterator
from html.entities import html5

from comity_judge.text.draft import Draft, Edit

_BLOCK_TAGS = (
    "article|aside|blockquote|body|br|center|dd|details|div|dl|dt|figure|footer|h[1-6]|head|header"
    "|hr|html|iframe|li|list|ol|p|pre|quote|script|section|style|summary|table|tbody|td|th|thead|tr|ul"
)
_INLINE_TAGS = (
    "a|abbr|b|bdi|bdo|big|cite|code|color|del|dfn|em|font|i|img|ins|kbd|mark|nobr|q|s|samp|size"
    "|small|span|spoiler|strike|strong|sub|sup|time|tt|u|url|var|wbr"
)
_NAME = rf"(?P<closing>/?)(?:(?P<block>{_BLOCK_TAGS})|(?P<inline>{_INLINE_TAGS}))"
_VALUE = r"""(?:"[^"<>]*+"|'[^'<>]*+'|[^\s"'<>]++)"""
# Only well-formed tags go. "<b you fool>" is no tag: a site that shows it shows the insult.
_HTML_TAG = re.compile(rf"<{_NAME}(?:\s++[\w:-]++\s*+=\s*+{_VALUE})*+\s*+/?>|<!--|-->", re.I)
_BBCODE_TAG = re.compile(rf"\[{_NAME}(?:=(?P<value>[^\[\]\n]*+))?\]", re.I)
_ATTRIBUTE = re.compile(rf"\s([\w:-]++)\s*+=\s*+({_VALUE})")
_SHOWN_ATTRIBUTES = frozenset({"href", "src", "alt", "title"})
_ENTITY = re.compile(
    r"&(?:amp;)?(#[0-9]{1,7};?|#[xX][0-9a-fA-F]{1,6};?|[A-Za-z][A-Za-z0-9]{1,31};)"
)
_MARKS = {"blockquote": "quoted", "q": "quoted", "quote": "quoted", "code": "code", "pre": "code"}


def resolve(draft: Draft) -> None:
    if "<" in draft.text:
        _resolve_tags(draft, _HTML_TAG)
    if "[/" in draft.text:
        _resolve_tags(draft, _BBCODE_TAG)
    decode_entities(draft)


def decode_entities(draft: Draft) -> None:
    if "&" in draft.text:
        draft.revise(
            (*entity.span(), html.unescape(f"&{entity[1]}"))
            for entity in _ENTITY.finditer(draft.text)
            if entity[1][0] == "#" or entity[1] in html5
        )


def _resolve_tags(draft: Draft, pattern: re.Pattern[str]) -> None:
    edits: list[Edit] = []
    opened: dict[str, list[int]] = {}
    text = draft.text
    comments = 0
    for tag in pattern.finditer(text):
        name = (tag["block"] or tag["inline"] or "").lower()
        if not name:
            if tag[0] == "<!--" or comments:
                comments += 1 if tag[0] == "<!--" else -1
                edits.append((*tag.span(), ""))
            continue
        if name in _MARKS:
            if not tag["closing"]:
                opened.setdefault(name, []).append(tag.end())
            elif opened.get(name):
                draft.mark(_MARKS[name], opened[name].pop(), tag.start())
        edits += _strip(tag, text)
    draft.revise(edits)


def _strip(tag: re.Match[str], text: str) -> Iterator[Edit]:
    """Remove a tag, but for the values in it that a reader would see or follow."""
    position, gap = tag.start(), "\n" if tag["block"] else ""
    for start, end in _shown_values(tag):
        # A link that shows its own address needs it only once.
        if not text.startswith(text[start:end], tag.end()):
            yield position, start, " "
            position, gap = end, gap or " "
    yield position, tag.end(), gap


def _shown_values(tag: re.Match[str]) -> Iterator[tuple[int, int]]:
    if tag.re is _BBCODE_TAG:
        if tag["value"] and (tag["inline"] or "").lower() not in ("color", "size", "font"):
            yield tag.span("value")
        return
    for attribute in _ATTRIBUTE.finditer(tag.string, *tag.span()):
        if attribute[1].lower() in _SHOWN_ATTRIBUTES:
            quotes = attribute[2][0] in "\"'"
            yield attribute.start(2) + quotes, attribute.end(2) - quotes
