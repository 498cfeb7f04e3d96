"""Turn a one-token answer into the probability that it is 1 rather than 0."""

from comity_core.llm.errors import LlmError
from comity_core.llm.replies import Reply

_DECORATION = " \t\r\n\"'`*"
_MEANINGS = {"1": "1", "yes": "1", "0": "0", "no": "0"}
# How much of its probability a model that began with some other word must have put on an answer.
_MIN_ANSWER_MASS = 0.25
_REFUSAL_OPENINGS = frozenset({"i", "i'm", "as", "sorry", "unfortunately"})
# The digit that was given breaks a tie.
_MIN_SHARE = 0.501


def read_probability(reply: Reply) -> float:
    """Raises LlmError unless the reply is a lone digit, or its logprobs hold a clear answer."""
    answer = reply.answer().removesuffix(".").strip(_DECORATION)
    if answer not in ("0", "1"):
        return _from_candidates(reply)
    places = [candidates for token, candidates in reply.tokens if token.strip() == answer]
    share = _share_of(answer, places[-1]) if places else 1.0
    return share if answer == "1" else 1 - share


def _share_of(digit: str, candidates: dict[str, float]) -> float:
    mass = _mass(candidates, {"0": "0", "1": "1"})
    chosen = mass.pop(digit)
    (other,) = mass.values()
    if not other and chosen:
        # Unlisted, so it has no more than the least likely candidate, nor than what is left.
        other = max(0.0, min(*candidates.values(), 1 - sum(candidates.values())))
    # Logprobs that contradict the answer describe something else, such as an unconstrained reply.
    if not chosen or chosen < other:
        return 1.0
    return max(chosen / (chosen + other), _MIN_SHARE)


def _from_candidates(reply: Reply) -> float:
    """Read the answer from the logprobs, since small models often start with "Yes" or "The"."""
    if reply.cut_off and len(reply.tokens) == 1:
        token, candidates = reply.tokens[0]
        mass = _mass(candidates, _MEANINGS)
        total = sum(mass.values())
        if (
            token.strip() == reply.content.strip()
            and token.strip().casefold() not in _REFUSAL_OPENINGS
            and total >= _MIN_ANSWER_MASS
        ):
            return mass["1"] / total
    raise LlmError("the LLM's reply was unreadable: it was neither 0 nor 1", "unreadable")


def _mass(candidates: dict[str, float], meanings: dict[str, str]) -> dict[str, float]:
    mass = {"0": 0.0, "1": 0.0}
    for token, probability in candidates.items():
        if digit := meanings.get(token.strip().casefold()):
            mass[digit] += probability
    return mass
