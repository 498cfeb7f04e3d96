"""Cut the pretrained vocabulary of 100 languages down to the tokens that ours use most."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import regex
import torch
import wordfreq
from tokenizers import Tokenizer
from tokenizers.models import Unigram

from comity_judge.model.passages import UNSPACED
from comity_judge.model.vocabulary import UNKNOWN, WORD_START, folded

SIZE = 80_000

# In the order of our ids.
_SPECIAL = ("<pad>", "<unk>", "<s>", "</s>")
# Every such character is kept, so that any word can be spelt.
_ALPHABET = regex.compile(
    rf"{WORD_START}?[ -~\p{{Cyrillic}}\p{{P}}\p{{Sc}}]|[{UNSPACED}\p{{Hangul}}]"
)
_NUMBER = regex.compile(rf"{WORD_START}?(?:[0-9]{{1,4}}|[.!?*=_-]{{2,3}})")
# Word lists for these count stems and endings, which need not begin a word.
_JOINED = regex.compile(rf"[{UNSPACED}\p{{Hangul}}]")
_RARE = 1e-9


class _Token(NamedTuple):
    probability: float
    vector: torch.Tensor


def write_vocabulary(
    scored: Sequence[tuple[str, float]], words: torch.Tensor, languages: Sequence[str], path: Path
) -> torch.Tensor:
    """Returns the embeddings of the tokens that were written."""
    cased = {token: _Token(math.exp(score), words[at]) for at, (token, score) in enumerate(scored)}
    special = [cased.pop(name).vector for name in _SPECIAL]
    lower = _merged(cased, str.lower, lambda token: cased[token].probability)
    # Where dropping accents makes two tokens one, it means what it mostly means in our languages.
    accented_use = _use(lower, languages, str.lower)
    plain = _merged(lower, folded, lambda token: accented_use[token] + _RARE)
    plain.pop(UNKNOWN, None)
    use = _use(plain, languages, folded)
    needed = {token for token in plain if _ALPHABET.fullmatch(token) or _NUMBER.fullmatch(token)}
    ranked = sorted(plain, key=lambda token: (token not in needed, -use[token], token))
    kept = {token: plain[token] for token in ranked[: SIZE - len(_SPECIAL) - 1]}
    kept[UNKNOWN] = _Token(_RARE, special[1])
    lines = [f"{name}\t0" for name in _SPECIAL]
    lines += [f"{token}\t{math.log(one.probability):.2f}" for token, one in kept.items()]
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")
    return torch.stack([*special, *(one.vector for one in kept.values())])


def _merged(
    tokens: Mapping[str, _Token], spell: Callable[[str], str], weigh: Callable[[str], float]
) -> dict[str, _Token]:
    """Tokens that are spelt alike become one, with the weighted mean of their embeddings."""
    groups = defaultdict(list)
    for token in tokens:
        if (spelling := spell(token)) and spelling.isprintable() and token != "<mask>":
            groups[spelling].append(token)
    merged = {}
    for spelling, group in groups.items():
        if len(group) == 1:
            merged[spelling] = tokens[group[0]]
        else:
            weights = torch.tensor([weigh(token) for token in group])
            vector = weights / weights.sum() @ torch.stack([tokens[one].vector for one in group])
            merged[spelling] = _Token(sum(tokens[one].probability for one in group), vector)
    return merged


def _use(
    tokens: Mapping[str, _Token], languages: Sequence[str], spell: Callable[[str], str]
) -> Counter[str]:
    """How often each token occurs, going by the frequencies of words in each language."""
    scored = [("<unk>", 0.0), *((name, math.log(one.probability)) for name, one in tokens.items())]
    tokenizer = Tokenizer(Unigram(scored, 0)).compile()
    use: Counter[str] = Counter()
    for language in languages:
        for word, frequency in wordfreq.get_frequency_dict(language, "small").items():
            for start in (WORD_START, "") if _JOINED.match(word) else (WORD_START,):
                for token in tokenizer.encode(start + spell(word)).ids:
                    use[scored[token][0]] += math.ceil(frequency / _RARE)
    return use
