"""The shape of script.yaml: what the simulated members write and think."""

from importlib.resources import files
from typing import Any, Literal

import yaml

from comity_core.domain.aces.results import Outcome, Stage
from comity_core.domain.fields import Input


class Line(Input):
    """A comment, and what becomes of it."""

    text: str
    author: str | None = None
    parent: str | None = None
    has_picture: bool = False
    # What its author does if warned: take a suggestion, withdraw, or send anyway.
    choice: Literal["rewrite", "withdraw", "send-anyway"] | None = None
    # The author's own second try, which `rewrite` falls back on.
    edit: str | None = None
    upvotes: int = 0
    reports: tuple[str, ...] = ()
    # The scouts' votes in order: + publishes, - discards.
    votes: str = ""
    # The rule that its scouts name.
    breaks: str | None = None
    ruling: tuple[str, ...] | None = None
    appeal: str | None = None
    ruling_on_appeal: tuple[str, ...] | None = None


class Claim(Input):
    """A post that is evaluated."""

    text: str
    author: str
    topic: str
    opinion: Outcome
    stops_at: Stage | None = None
    reasons: tuple[str, ...] = ()
    # The best first.
    declarations: tuple[str, ...] = ()
    appeal: str | None = None


class Script(Input):
    settings: dict[str, Any]
    later_rules: list[dict[str, Any]]
    scouts: dict[str, Any]
    facts: list[str]
    members: dict[str, list[str]]
    spammers: list[str]
    chatter: list[str]
    moderated: list[Line]
    juried: list[Line]
    claims: list[Claim]
    last_words: list[str]


def load_script() -> Script:
    text = files(__package__).joinpath("script.yaml").read_text(encoding="utf-8")
    return Script.model_validate(yaml.safe_load(text))
