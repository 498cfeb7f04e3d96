"""Markdown: markers go, link targets stay in view, and quotes and code are noted."""

import re
from collections.abc import Iterator

from comity_judge.text.draft import Draft, Edit

_FENCE = re.compile(r"^ {0,3}(?:`{3,}+|~{3,}+)(?P<info>[\w+#-]{0,20}+) *+$", re.M)
_CODE = re.compile(r"(?<!`)(`{1,3}+)(?!`)([^`]{1,2000}+)\1(?!`)")
# ">_<" and ">:(" are faces, not quotes.
_QUOTE = re.compile(r"""^( {0,3}>[> ]*+)(?:(?<= )|(?![_:=.<]))(.*+)""", re.M)
_HEADING = re.compile(r"^#{1,6} ", re.M)
_LINK = re.compile(r"!?\[([^\[\]]*+)\]\(((?:[^()\n]|\([^()\s]*+\))*+)\)")
_ESCAPE = re.compile(r"\\(?=[*_~`\[\]()#>.!-])")
_EMPHASIS = re.compile(
    r"(?<!\*)(\*{1,3}+)(?![\s*])([^*\n]++)(?<!\s)\1(?!\*)"
    r"|(?<![^\W_])(?<![_/])(_)(?![\s_])([^_\n]++)(?<!\s)_(?!\w)"
    r"|(?<!_)(_{2,3}+)(?![\s_])([^_\n]++)(?<!\s)\5(?!_)"
    r"|(?<!~)(~~)(?![\s~])([^~\n]++)(?<!\s)~~"
    r"|(\|\|)(?![\s|])([^|\n]++)(?<!\s)\|\|"
    r"|(>!)([^!\n>]++)!<"
)
_MAX_NESTING = 3


def resolve(draft: Draft) -> None:
    if "```" in draft.text or "~~~" in draft.text:
        draft.revise(_fences(draft))
    if "`" in draft.text:
        draft.revise(_code_spans(draft))
    if "](" in draft.text:
        draft.revise(_links(draft.text))
    if "\\" in draft.text:
        draft.revise((*escape.span(), "") for escape in _ESCAPE.finditer(draft.text))
    for _ in range(_MAX_NESTING):
        text = draft.text
        if "*" in text or "_" in text or "~~" in text or "||" in text or ">!" in text:
            draft.revise(_emphasis(text))
        if draft.text is text:
            break
    if ">" in draft.text:
        draft.revise(_quotes(draft))
    if "# " in draft.text:
        draft.revise((*marker.span(), "") for marker in _HEADING.finditer(draft.text))


def _fences(draft: Draft) -> Iterator[Edit]:
    fences = _FENCE.finditer(draft.text)
    for opening, closing in zip(fences, fences, strict=False):
        draft.mark("code", opening.end() + 1, closing.start() - 1)
        for fence in (opening, closing):
            # The word after a fence should name a language, but it could be anything.
            yield fence.start(), fence.start("info"), ""


def _code_spans(draft: Draft) -> Iterator[Edit]:
    for code in _CODE.finditer(draft.text):
        # Keyboards without an apostrophe give "don`t ... it`s".
        inside_words = draft.text[code.start() - 1 : code.start()].isalpha() and " " in code[2]
        if not inside_words:
            draft.mark("code", *code.span(2))
            yield code.start(), code.start(2), ""
            yield code.end(2), code.end(), ""


def _links(text: str) -> Iterator[Edit]:
    for link in _LINK.finditer(text):
        yield link.start(), link.start(1), ""
        if link[2] in ("", "#", link[1]):
            yield link.end(1), link.end(), ""
        else:
            yield link.end(1), link.start(2), " "
            yield link.end(2), link.end(), " " * text[link.end() : link.end() + 1].isalnum()


def _emphasis(text: str) -> Iterator[Edit]:
    for match in _EMPHASIS.finditer(text):
        inner = match.lastindex or 0
        before, after = text[match.start() - 1 : match.start()], text[match.end() : match.end() + 1]
        # The stars of "f**k this s**t" and of "2*3*4" are not emphasis.
        if before.isalnum() and after.isalnum() and not _is_part_of_word(match[inner]):
            continue
        yield match.start(), match.start(inner), ""
        yield match.end(inner), match.end(), ""


def _is_part_of_word(piece: str) -> bool:
    return piece.isalnum() and not piece.isdigit()


def _quotes(draft: Draft) -> Iterator[Edit]:
    for quote in _QUOTE.finditer(draft.text):
        draft.mark("quoted", *quote.span(2))
        yield *quote.span(1), ""
