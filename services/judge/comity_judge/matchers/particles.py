"""Korean writes particles onto the word, so "카지노에" is the whole word "카지노"."""

import re
from collections.abc import Iterator

_AFTER_CONSONANT = (
    "이|은|을|과|아|으로|이랑|이나|이라|이야|이다|이고|이며|이네|이냐|이니|이지|이든|이란|이면|이여"
    "|이에요|이었다|이었어|이구나|이잖아|이죠|이군|이었습니다|이었다고"
)
_AFTER_VOWEL = (
    "가|는|를|와|야|랑|나|라|다|고|며|네|냐|니|지|든|란|면|여|예요|였다|였어|구나|잖아|죠|였습니다"
)
_AFTER_EITHER = (
    "들|의|에|에서|에게|엔|에선|한테|께|께서|로|도|만|부터|까지|처럼|보다|마다|조차|마저|밖에|뿐|하고"
    "|요|임|인|인데|인가|인지|입니다|입니까|같이|같은|같다|같아|대로|만큼|끼리|인듯|인줄|같네"
)
_FOLLOWING = f"{_AFTER_CONSONANT}|{_AFTER_VOWEL}|{_AFTER_EITHER}|서|써"
_CHAINS = {
    closed: re.compile(f"(?:{first}|{_AFTER_EITHER})(?:{_FOLLOWING}){{0,3}}")
    for closed, first in ((True, _AFTER_CONSONANT), (False, _AFTER_VOWEL))
}
# After a single syllable, these more often finish another word: "개인" and "개요" are no "개".
_WORD_ENDINGS = frozenset("인요임고며지든란면여나라니")
MAX_PARTICLE_CHARS = 8
_TAILS_PER_VOWEL = 28


def is_syllable(character: str) -> bool:
    return "가" <= character <= "힣"


def are_particles(last_syllable: str, ending: str) -> bool:
    """Whether `ending` is a chain of particles that may follow `last_syllable`.

    Particles agree with the sound before them, which keeps "사과" from being "사" and "과".
    """
    closed = (ord(last_syllable) - ord("가")) % _TAILS_PER_VOWEL != 0
    return bool(_CHAINS[closed].fullmatch(ending))


def stems(word: str) -> Iterator[str]:
    """Yield each stem that is left when trailing particles are removed from the word."""
    if word[-1] not in _FOLLOWING:
        return
    for cut in range(max(1, len(word) - MAX_PARTICLE_CHARS), len(word)):
        if cut == 1 and word[1:] in _WORD_ENDINGS:
            continue
        if is_syllable(word[cut - 1]) and are_particles(word[cut - 1], word[cut:]):
            yield word[:cut]
