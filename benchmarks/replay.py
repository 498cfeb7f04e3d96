"""Replays a labelled set as a moderator's rulings, and plots what the embedded tier learns."""

from collections.abc import Mapping, Sequence

from benchmarks.learned_rule import Learned, average, heading, line, shuffled
from comity_core.domain.rules import Example
from comity_judge.embedded import EmbeddedJudge

Curve = Mapping[int, Mapping[str, float]]

ORDERS = 6
RULINGS = (0, 10, 25, 50, 75, 100, 150)

# The measure, its label, its colour and its dashes.
_SERIES = (
    ("auc", "AUC", "#0072b2", "none"),
    ("accuracy", "accuracy", "#007a5a", "7 4"),
    ("escalated", "escalated", "#c05300", "2 4"),
)
_LEFT, _RIGHT, _TOP, _BOTTOM = 56, 520, 48, 308
_LABEL_HEIGHT = 16


def replay(judge: EmbeddedJudge, text: str, rows: Sequence[Example]) -> Curve:
    """The rule starts with one violating example. It is measured on rows never ruled on."""
    trials: dict[int, list[dict[str, float]]] = {count: [] for count in RULINGS}
    for seed in range(ORDERS):
        mixed = shuffled(rows, seed)
        first = next(row for row in mixed if row.violates)
        stream = [row.model_copy(update={"origin": "moderator"}) for row in mixed if row != first]
        for count in RULINGS:
            learned = Learned.of(judge, text, [first, *stream[:count]])
            trials[count].append(learned.measure(stream[max(RULINGS) :]))
    return {count: average(each) for count, each in trials.items()}


def print_curve(curve: Curve) -> None:
    heading("rulings", *map(str, curve))
    line("AUC", *(f"{point['auc']:.3f}" for point in curve.values()))
    for name in ("accuracy", "escalated", "sure and wrong"):
        line(name, *(f"{point[name]:.0%}" for point in curve.values()))


def plot(curve: Curve, title: str) -> str:
    def x(rulings: float) -> float:
        return round(_LEFT + (_RIGHT - _LEFT) * rulings / max(curve), 1)

    def y(share: float) -> float:
        return round(_BOTTOM - (_BOTTOM - _TOP) * share, 1)

    parts = [
        f"<title>{title}</title>",
        '<rect width="640" height="360" fill="white"/>',
        f'<text x="{_LEFT}" y="26" font-weight="bold">{title}</text>',
        f'<text x="{x(max(curve) / 2)}" y="348" text-anchor="middle">rulings</text>',
    ]
    for share in (0, 0.25, 0.5, 0.75, 1):
        parts.append(f'<path d="M{_LEFT} {y(share)}H{_RIGHT}" stroke="#ddd"/>')
        parts.append(f'<text x="{_LEFT - 8}" y="{y(share) + 4}" text-anchor="end">{share}</text>')
    parts += [f'<text x="{x(n)}" y="{_BOTTOM + 18}" text-anchor="middle">{n}</text>' for n in curve]
    last, label_y = curve[max(curve)], 0.0
    for name, label, colour, dashes in sorted(_SERIES, key=lambda series: -last[series[0]]):
        points = " ".join(f"{x(count)},{y(point[name])}" for count, point in curve.items())
        label_y = max(y(last[name]) + 4, label_y + _LABEL_HEIGHT)
        parts += [
            f'<polyline points="{points}" fill="none" stroke="{colour}" stroke-width="2.5"'
            f' stroke-dasharray="{dashes}"/>',
            f'<text x="{_RIGHT + 8}" y="{label_y}" fill="{colour}">{label} {last[name]:.2f}</text>',
        ]
    return (
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 640 360" width="640" role="img"'
        ' font-family="sans-serif" font-size="13" fill="#222">\n' + "\n".join(parts) + "\n</svg>\n"
    )
