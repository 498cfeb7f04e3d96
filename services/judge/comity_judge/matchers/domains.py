"""Domain lists. A domain covers its subdomains and its look-alikes, but not its neighbours."""

import re
from collections.abc import Iterable, Iterator

import regex

from comity_judge.matchers.index import Index, Keyed
from comity_judge.matchers.latest import once_per_text
from comity_judge.matchers.rendered import decode_percents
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
PATH = re.compile(r"""(?::\d++)?[/?#][^\s<>"'\])]*+""")
_DEFANGED_DOT = re.compile(
    r" ?[\[({<] ?(?:\.|dot|점) ?[\])}>] ?| dot | \. ?|\\\.|닷(?=[a-z])", re.I
)
# A space after a dot ends a sentence, unless a path follows or a scheme goes before.
_SPACED_HOST = re.compile(
    r"(?:://|\bwww\. ?)[\w-]++(?:\.[\w-]++){0,4}?\. [a-z]{2,}+(?:\. (?:com|org|net)\b)?"
    r"|\. {1,3}+(?:[\w-]++\. ?){0,3}[A-Za-z]{2,24}+ ?/ ?\w"
)
_SPACED_DOT = re.compile(r"\. +")
_MAX_NAME_CHARS = 253
_MAX_LABELS = 127
_MAX_LABEL_CHARS = 63


class DomainList:
    def __init__(self, domains: Iterable[str]) -> None:
        names = [_name(simplified(domain).text) for domain in domains]
        self._names = Index(names, names)

    def find(self, text: str, normalised: Normalised) -> Iterator[Range]:
        hosts = _hosts_by_domain(text, normalised)
        listed = [name for name, names in self._names.find(hosts) if name in names]
        return iter(sorted({host for name in listed for host in hosts[name]}))


@once_per_text
def _hosts_by_domain(text: str, normalised: Normalised) -> Keyed[Range]:
    """Where each host is in the text as sent, under every domain that covers it."""
    spans = Keyed[Range]()
    for start, end in host_ranges(normalised.text):
        spans.add(normalised.text[start:end], normalised.origin(start, end))
    # A browser reads a link differently from a person: it decodes "%2E", and "4" is no "a".
    draft = simplified(text)
    for start, end in host_ranges(draft.text) if draft.text != normalised.text else ():
        spans.add(draft.text[start:end], draft.origin(start, end))
    hosts = Keyed[Range]()
    for host, places in spans.items():
        name = _name(host)
        while name and "." in host:
            if len(name) <= _MAX_NAME_CHARS:
                hosts.setdefault(name, []).extend(places)
            name = name.partition(".")[2]
    return hosts


def host_ranges(text: str) -> Iterator[Range]:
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
        if end >= path_end and (path := PATH.match(text, end)):
            path_end = path.end()
        yield start, end
        if run_on := _RUN_ON.search(host[0]):
            yield start, start + run_on.start()


def simplified(text: str) -> Draft:
    draft = Draft(text)
    html_markup.decode_entities(draft)
    decode_percents(draft)
    characters.simplify(draft)
    draft.revise((*dot.span(), ".") for dot in _DEFANGED_DOT.finditer(draft.text))
    if ". " in draft.text:
        draft.revise(
            (*dot.span(), ".")
            for host in _SPACED_HOST.finditer(draft.text)
            for dot in _SPACED_DOT.finditer(draft.text, *host.span())
        )
    return draft


def _name(host: str) -> str:
    return ".".join(_as_seen(label) for label in host.split(".")[-_MAX_LABELS:])


def _as_seen(label: str) -> str:
    """Return a host label's canonical spelling, which its look-alikes share."""
    if label[:4].lower() == "xn--" and label.isascii() and len(label) <= _MAX_LABEL_CHARS:
        try:
            label = simplified(label[4:].lower().encode().decode("punycode")).text
        except UnicodeError:
            return label.lower()
    latin = characters.as_latin(label)
    return (latin if latin.isascii() else characters.as_latin(label.lower())).lower()
