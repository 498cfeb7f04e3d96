"""Every link in a text, and where it leads. A file's name or a missing space makes none."""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from comity_judge.matchers.domains import PATH, host_ranges, simplified
from comity_judge.text.draft import Draft, Range

_SCHEME = re.compile(r"\b(?:h[tx]{2}ps?|ftp)://", re.I)
_AUTHORITY = re.compile(r"[^\s/\\?#<>()]++")
_USERINFO_CHARS = 300
_SCHEME_BEFORE = re.compile(r"\b[a-z]{2,10}://(?:[^\s/\\?#]*@)?\Z", re.I)
_PORT = re.compile(r":\d++")
# "the dot com bubble"
_ARTICLES = frozenset({"a", "the", "that", "this"})
# With no scheme, a name is a link if it ends in one of these.
_ENDINGS = """
    app biz blog br buzz ca casino cc cf ch click cloud club cn co com cz de dev dk edu eu fi fr fun
    ga gg gift gov gq hk icu info io ir jp kr link live ly ml mx net nl nz online org pro pw ru se
    shop site store su tk top tr tv tw ua uk vip vn website ws xxx xyz za рф 한국 中国
"""
# These are also words, or the endings of files, so they need a path.
_ENDINGS_BEFORE_A_PATH = """
    ai am ar at au be bet bio cl ee es fm gd gl gy id im in is it la li life me ms news no one page
    ph pl pt py re ro rs sh so space tech th to us win work world zip
"""
_PLAIN = frozenset(_ENDINGS.split())
_WITH_PATH = frozenset(_ENDINGS_BEFORE_A_PATH.split())
_MAX_LABELS = 20


class Link(NamedTuple):
    # In the text as sent.
    place: Range
    host: str

    @property
    def domains(self) -> list[str]:
        """The host, and each domain above it."""
        labels = self.host.split(".")[-_MAX_LABELS:]
        return [".".join(labels[at:]) for at in range(len(labels))]


def host_name(host: str) -> str:
    """One spelling for all the ways to write a host. A look-alike stays another host."""
    name = host.lower()
    if "xn--" in name:
        with suppress(UnicodeError):
            return name.encode().decode("idna")
    return name


def links_in(text: str) -> list[Link]:
    """In order. A link ends where another begins inside it, as in a redirect."""
    draft = simplified(text)
    found = dict(_named(text, draft))
    # A host with no dot: "http://localhost", "http://2130706433".
    for scheme in _SCHEME.finditer(draft.text):
        if scheme.start() not in found and (host := _AUTHORITY.match(draft.text, scheme.end())):
            found[scheme.start()] = host.end(), ""
    starts = sorted(found)
    return [
        Link(draft.origin(start, min(found[start][0], following)), found[start][1])
        for start, following in zip(starts, [*starts[1:], len(draft.text)], strict=False)
    ]


def _named(sent: str, draft: Draft) -> Iterator[tuple[int, tuple[int, str]]]:
    """Each link's start, then its end and its host."""
    text, path_end = draft.text, 0
    for start, end in host_ranges(text):
        host = host_name(text[start:end])
        before = text[max(start - _USERINFO_CHARS, 0) : start]
        scheme = _SCHEME_BEFORE.search(before) if "://" in before else None
        # Links within one path all end where it does, so it is read once.
        if end >= path_end and (path := PATH.match(text, end)):
            path_end = path.end()
        first, ending = host.partition(".")[0], host.rpartition(".")[2]
        if not scheme:
            has_path = text.startswith("/", end)
            is_known = ending in _PLAIN or (has_path and ending in _WITH_PATH)
            is_phrase = first in _ARTICLES and " " in sent[slice(*draft.origin(start, end))]
            if not (is_known or first == "www") or is_phrase or before.endswith("@"):
                continue
        port = _PORT.match(text, end)
        stop = max(port.end() if port else end, path_end)
        yield start - (len(scheme[0]) if scheme else 0), (stop, host)
