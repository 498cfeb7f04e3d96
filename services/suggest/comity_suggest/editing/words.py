"""Tokens, and the little English grammar that an edit needs."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

# What stands before the first token of a sentence, and after its last.
EDGE = "."

_TOKEN = re.compile(
    r"""
      (?:https?://|www\.)\S*[^\s.,;:!?)\]]
    | [\w.+-]{1,64}@\w[\w-]*(?:\.\w+)+
    | (?<=\w)\ ?['’](?:s|re|ve|ll|d|m)\b
    | [@#$]?\w+(?:(?:[-*@$!#%&]{1,4}|(?<=\d)[.,:](?=\d)|\.(?=(?:com|org|net)\b))\w+)*
      (?: (?<=n)\ ?['’]t\b | (?<=in)['’](?!\w) | (?<=(?<![\w*])\w)\*{2,} | \$+ )?
    | [.!?…]+ | \n | \S
    """,
    re.VERBOSE | re.IGNORECASE,
)
_CLOSED_CLASSES = {
    "article": "a an the every another",
    "possessive": "my your ur yo yur our their its",
    "pointer": "this that these those dat dis some any no all such each both his her",
    "subject": "i we he she they",
    "object": "me us him them em myself yourself himself herself themselves yourselves itself",
    "pronoun": "you u ya it yall everyone someone anyone nobody everybody somebody anybody",
    "be": "am is are was were be been being 're 'm 's isn't aren't wasn't weren't ain't aint im "
    "youre thats hes shes theyre whats theres",
    "auxiliary": "do does did don't doesn't didn't dont doesnt didnt have has had haven't hasn't "
    "will won't would wouldn't can can't cant cannot could couldn't should shouldn't may might "
    "must 've 'll 'd gonna wanna gotta",
    "not": "not never",
    "to": "to",
    "preposition": "of in on at for with from by about into like as than over through without "
    "after before under around against",
    "particle": "up out off down away back",
    "and": "and or but &",
    "if": "if because when while since until unless though although cause cuz",
    "what": "what who why how where which whatever whoever",
    "degree": "so very too really just pretty quite more most even still also only",
    "here": "here there now then again already ever today",
    "oh": "oh ah yeah yes ok okay well hey lol lmao lmfao haha omg wow ugh smh please rt",
}
CLOSED_CLASS = {word: name for name, words in _CLOSED_CLASSES.items() for word in words.split()}
NEGATIONS = frozenset(
    {"not", "no", "never", "cannot", "cant", "dont", "doesnt", "didnt", "aint"}
    | {word for word in CLOSED_CLASS if word.endswith("n't")}
)

_TAKES_AN = re.compile(
    r"(?!uni[^nmd]|u[bcfkrst][aeiou]|eu|on(?:e|ce)\b)[aeiou]|h(?:onest|ono|our|eir)"
)
_SUFFIX = re.compile(r"(?<=\w\w)(?:ing|in|ed|ly|est|ic|ous|ish|ess|ity|y|(?<!s)s)$")


@dataclass(frozen=True, slots=True)
class Token:
    # In lower case, with plain apostrophes. Every mark that ends a sentence is EDGE.
    key: str
    start: int
    end: int

    @property
    def word(self) -> str:
        return "a" if self.key == "an" else self.key

    @property
    def is_word(self) -> bool:
        return self.key in CLOSED_CLASS or any(map(str.isalnum, self.key))


def word_set(words: str) -> frozenset[str]:
    return frozenset(words.split())


def tokenise(text: str) -> list[Token]:
    return [Token(_key(match[0]), *match.span()) for match in _TOKEN.finditer(text)]


def _key(token: str) -> str:
    if token[0] in ".!?…。！？؟।\n" and "@" not in token:
        return EDGE
    return token.lower().replace("’", "'").replace(" ", "").removesuffix("'") or token


def key_at(tokens: Sequence[Token], index: int) -> str:
    return tokens[index].key if 0 <= index < len(tokens) else EDGE


def suffix_of(word: str) -> str:
    """A word's ending, which stands in for a word that the table has never seen."""
    match = _SUFFIX.search(word)
    return "~" + (match[0] if match else "")


def article_for(word: str) -> str:
    return "an" if _TAKES_AN.match(word.lower()) else "a"
