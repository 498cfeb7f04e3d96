"""Domain lists. A domain covers its subdomains and its look-alikes, but not its neighbours."""

import re
from collections.abc import Iterable, Iterator
from urllib.parse import unquote

import regex

from comity_judge.text import characters, html_markup
from comity_judge.text.draft import Draft, Range
from comity_judge.text.normalise import Normalised

# Korean, Chinese and Japanese run on into a link with no space, so a label never mixes with them.
_EAST_ASIAN = r"\p{Hangul}\p{Han}\p{Hiragana}\p{Katakana}"
_LABEL = rf"(?:[[\p{{L}}\p{{N}}\p{{M}}_-]--[{_EAST_ASIAN}]]++|[{_EAST_ASIAN}]++)"
_NAME = regex.compile(rf"{_LABEL}(?:\.{_LABEL})*+", regex.V1)
_TRIMMED = regex.compile(r"[\p{L}\p{N}].*[\p{L}\p{N}\p{M}]|[\p{L}\p{N}]", regex.S)
_RUN_ON = regex.compile(rf"\.[{_EAST_ASIAN}]+\Z")
_USERINFO = re.compile(r"(?::[^\s/\\?#@]{0,100}+)?@[^\s@/]")
_PATH = re.compile(r"""(?::\d++)?[/?#][^\s<>"'\])]*+""")
_DEFANGED_DOT = re.compile(
    r" ?[\[({<] ?(?:\.|dot|점) ?[\])}>] ?| dot | \. ?|\\\.|닷(?=[a-z])", re.I
)
_PERCENT_ENCODED = re.compile(r"(?:%[0-9a-fA-F]{2})++")
_MAX_LABELS = 127
_MAX_LABEL_CHARS = 63


class DomainList:
    def __init__(self, domains: Iterable[str]) -> None:
        self._domains = frozenset(_labels(_simplified(domain).text) for domain in domains)
        self._lengths = sorted({len(domain) for domain in self._domains})

    def find(self, text: str, normalised: Normalised) -> Iterator[Range]:
        for host in self._listed_hosts(normalised.text):
            yield normalised.origin(*host)
        # A browser reads a link differently from a person: it decodes "%2E", and "4" is no "a".
        draft = _simplified(text)
        if draft.text != normalised.text:
            for host in self._listed_hosts(draft.text):
                yield draft.origin(*host)

    def _listed_hosts(self, text: str) -> Iterator[Range]:
        if "." not in text:
            return
        path_end = 0
        for name in _NAME.finditer(text):
            if "." not in name[0] or not (host := _TRIMMED.search(text, *name.span())):
                continue
            start, end = host.span()
            # A name in a path is a file's, unless it is a link of its own, as in a redirect.
            if start < path_end and not text.endswith(("//", "=", ",", "("), 0, start):
                continue
            # "https://bad.example@good.example" leads to good.example.
            if _USERINFO.match(text, end):
                continue
            if end >= path_end and (path := _PATH.match(text, end)):
                path_end = path.end()
            if self._covers(host[0]):
                yield start, end
            elif (run_on := _RUN_ON.search(host[0])) and self._covers(host[0][: run_on.start()]):
                yield start, start + run_on.start()

    def _covers(self, host: str) -> bool:
        labels = _labels(host)
        return len(labels) > 1 and any(labels[-n:] in self._domains for n in self._lengths)


def _simplified(text: str) -> Draft:
    draft = Draft(text)
    html_markup.decode_entities(draft)
    if "%" in draft.text:
        draft.revise(
            (*run.span(), unquote(run[0])) for run in _PERCENT_ENCODED.finditer(draft.text)
        )
    characters.simplify(draft)
    draft.revise((*dot.span(), ".") for dot in _DEFANGED_DOT.finditer(draft.text))
    return draft


def _labels(host: str) -> tuple[str, ...]:
    return tuple(_as_seen(label) for label in host.split(".")[-_MAX_LABELS:])


def _as_seen(label: str) -> str:
    """One spelling for all the labels that look alike."""
    if label[:4].lower() == "xn--" and label.isascii() and len(label) <= _MAX_LABEL_CHARS:
        try:
            label = _simplified(label[4:].lower().encode().decode("punycode")).text
        except UnicodeError:
            return label.lower()
    latin = characters.as_latin(label)
    return (latin if latin.isascii() else characters.as_latin(label.lower())).lower()
