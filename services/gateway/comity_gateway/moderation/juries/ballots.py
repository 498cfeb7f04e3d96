"""A scout's answer. No I/O."""

from collections.abc import Mapping
from typing import Any

from pydantic import Field, StrictBool

from comity_core.domain.errors import InvalidInputError
from comity_core.domain.fields import Input, Slug, parse


class Ballot(Input):
    publish: StrictBool
    rule: Slug | None = Field(None, description="The rule that the comment breaks.")


def read_ballot(sent: Mapping[str, Any], shown: Mapping[str, Any]) -> Ballot:
    ballot = parse(Ballot, sent)
    if ballot.rule is not None:
        if ballot.publish:
            raise InvalidInputError("rule", "only a vote to discard names a rule")
        if ballot.rule not in (rules := [rule["id"] for rule in shown["rules"]]):
            raise InvalidInputError("rule", f"must be one of: {', '.join(rules) or 'none'}")
    return ballot
