"""The awkward inputs. At ten times their size, most are at the limit of what the API takes."""

import json
import string
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from random import Random

PRESETS = [{"preset": name} for name in ("civility", "hate", "threats", "spam")]

_WORDS = (
    "garden", "train", "coffee", "winter", "market", "guitar", "river", "paint", "ticket",
    "school", "bread", "window", "forest", "engine", "letter", "island", "doctor", "kitchen",
    "camera", "bridge", "summer", "planet", "pocket", "castle", "silver",
)  # fmt: skip
_RANDOM = Random(0)

Rules = Sequence[Mapping[str, object]]


@dataclass(frozen=True)
class Request:
    method: str
    # Under the community's own path.
    path: str
    body: bytes = b""


@dataclass(frozen=True)
class Load:
    size: str
    # The requests of a round are sent at once.
    rounds: Sequence[Sequence[Request]]
    # Saved and learned beforehand.
    rules: Rules = tuple(PRESETS)


def _send(method: str, path: str, body: object) -> Request:
    return Request(method, path, json.dumps(body, separators=(",", ":")).encode())


def _letters(count: int, alphabet: str = string.ascii_lowercase) -> str:
    return "".join(_RANDOM.choices(alphabet, k=count))


def _links(chars: int) -> str:
    links = (f"https://{_letters(8)}.com/{_letters(10)}" for _ in range(chars // 30))
    return " ".join(links)[:chars]


def _sentence(topic: str = "") -> str:
    return f"I think the {' '.join(_RANDOM.choices(_WORDS, k=8))} {topic} is fine."


def check(text: str, **options: object) -> Request:
    return _send("POST", "/checks", {"text": text, **options})


def short_check() -> Request:
    return check(f"You idiot! {_sentence()}")


def saving(rules: Rules) -> Request:
    return _send("PUT", "", {"rules": rules})


def _long_check(make: Callable[[int], str]) -> Callable[[int], Load]:
    return lambda times: Load(
        f"{10_000 * times:,} characters", [[check(make(10_000 * times), deadline=60)]]
    )


def _marks(chars: int) -> str:
    return "\u05d0" + "\u05c4" * (chars // 2 - 1) + "\u05b0" * (chars // 2)


def _stored_marks(times: int) -> Load:
    text = "a" + "\u0301" * (5_000 * times - 1) + "\u0316" * (5_000 * times)
    comment = _send("POST", "/comments?wait=60", {"id": "c", "author": "a", "text": text})
    return Load(f"{len(text):,} characters", [[comment], [Request("GET", "/comments?q=apple")]])


def _batch(times: int) -> Load:
    items = [{"text": _links(100 * times)} for _ in range(100)]
    batch = _send("POST", "/checks/batch", {"items": items, "deadline": 60})
    return Load(f"100 texts of {100 * times:,} characters", [[batch]])


def _abandoned(times: int) -> Load:
    checks = [check(_links(5_900), deadline=0.05) for _ in range(70 * times)]
    return Load(f"{len(checks)} checks of 5,900 characters", [checks])


def _crowd(times: int) -> Load:
    batch = _send("POST", "/checks/batch", {"items": [{"text": _sentence()} for _ in range(100)]})
    return Load(f"{50 * times} cached batches at once", [[batch], [batch] * (50 * times)])


def _unknown_fields(times: int) -> Load:
    fields = dict.fromkeys((f"{number:x}" for number in range(90_000 * times)), 0)
    return Load(f"{len(fields):,} fields", [[_send("POST", "/checks", fields)]])


def _bad_words(times: int) -> Load:
    rules = [{"id": f"r{n}", "text": "t", "words": [0] * 10_000} for n in range(10 * times)]
    return Load(f"{len(rules) * 10_000:,} errors", [[saving(rules)]])


def _saved_and_used(size: str, rules: Rules, text: str = "") -> Load:
    use = check(text or _sentence(), deadline=60)
    return Load(size, [[saving(rules)], [use], [Request("GET", "")]])


def _patterns(times: int) -> Load:
    patterns = [rf"\pL{{3,40}}{times}x{number}" for number in range(20 * times)]
    rule = {"id": "r", "text": "t", "patterns": patterns}
    return _saved_and_used(f"{len(patterns)} patterns", [rule])


def _largest_patterns(times: int) -> Load:
    patterns = [rf"\pL{{400}}{times}x{number}" for number in range(times)]
    rule = {"id": "r", "text": "t", "patterns": patterns}
    return _saved_and_used(f"{len(patterns)} of RE2's largest size", [rule])


def _word_rules(count: int) -> Rules:
    return [
        {"id": f"r{number}", "text": "t", "words": [_letters(7) for _ in range(10_000)]}
        for number in range(count)
    ]


def _word_lists(times: int) -> Load:
    return _saved_and_used(f"{3 * times} rules of 10,000 words", _word_rules(3 * times))


def _under_word_lists(times: int) -> Load:
    rounds = [[short_check()] for _ in range(20)]
    return Load(f"20 checks, {3 * times} rules of 10,000 words", rounds, _word_rules(3 * times))


def _many_spans(times: int) -> Load:
    rules = [{"id": f"r{n}", "text": "t", "words": ["apple", f"w{n}"]} for n in range(10 * times)]
    items = [{"text": f"{number} " + "apple, " * 100} for number in range(100)]
    batch = _send("POST", "/checks/batch", {"items": items, "deadline": 60})
    return Load(f"{len(rules) * 10_000:,} spans", [[batch]], rules)


def _learned_rules(examples: int) -> Rules:
    return [
        {
            "id": f"r{number}",
            "text": f"No talk about the {topic}.",
            "violating": [_sentence(topic) for _ in range(examples // 2)],
            "allowed": [_sentence() for _ in range(examples // 2)],
        }
        for number, topic in enumerate(f"{a} {b}" for a in _WORDS for b in _WORDS[:4])
    ]


def _learning(times: int) -> Load:
    return _saved_and_used(f"100 rules of {20 * times} examples", _learned_rules(20 * times))


def _under_learned_rules(times: int) -> Load:
    rounds = [[short_check()] for _ in range(20)]
    size = f"20 checks, 100 rules of {20 * times} examples"
    return Load(size, rounds, _learned_rules(20 * times))


INPUTS: dict[str, Callable[[int], Load]] = {
    "links": _long_check(_links),
    "digits": _long_check(lambda chars: _letters(chars, string.digits + " ")),
    "letters": _long_check(lambda chars: _letters(chars, string.ascii_lowercase + "   ")),
    "marks": _long_check(_marks),
    "stored-marks": _stored_marks,
    "batch": _batch,
    "abandoned": _abandoned,
    "crowd": _crowd,
    "unknown-fields": _unknown_fields,
    "bad-words": _bad_words,
    "patterns": _patterns,
    "largest-patterns": _largest_patterns,
    "word-lists": _word_lists,
    "under-word-lists": _under_word_lists,
    "many-spans": _many_spans,
    "learning": _learning,
    "under-learned-rules": _under_learned_rules,
}
