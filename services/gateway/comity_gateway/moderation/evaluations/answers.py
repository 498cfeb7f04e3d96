"""A valid answer at each stage. No I/O."""

from collections.abc import Mapping
from typing import Annotated, Any

from pydantic import AfterValidator, Field

from comity_core.domain.aces.results import MAX_DECLARATION_CHARS, Opinion, Trust
from comity_core.domain.errors import InvalidInputError
from comity_core.domain.fields import Input, Label, NotBlank, Storable, parse


class TrustAnswer(Input):
    trust: Trust


class ReasonsAnswer(Input):
    trust: Opinion
    reasons: Annotated[
        list[Label], Field(max_length=100), AfterValidator(lambda ids: sorted(set(ids)))
    ]


class DeclareAnswer(Input):
    declaration: Annotated[
        str,
        Field(min_length=1, max_length=MAX_DECLARATION_CHARS),
        Storable,
        NotBlank,
        AfterValidator(str.strip),
    ]


class PickAnswer(Input):
    pick: Label


def read_trust(sent: Mapping[str, Any], _shown: Mapping[str, Any]) -> TrustAnswer:
    return parse(TrustAnswer, sent)


def read_reasons(sent: Mapping[str, Any], shown: Mapping[str, Any]) -> ReasonsAnswer:
    answer = parse(ReasonsAnswer, sent)
    options = shown["options"][answer.trust]
    if not set(answer.reasons) <= set(options):
        problem = f'with the answer "{answer.trust}", each must be one of: {", ".join(options)}'
        raise InvalidInputError("reasons", problem)
    return answer


def read_declaration(sent: Mapping[str, Any], _shown: Mapping[str, Any]) -> DeclareAnswer:
    return parse(DeclareAnswer, sent)


def read_pick(sent: Mapping[str, Any], shown: Mapping[str, Any]) -> PickAnswer:
    answer = parse(PickAnswer, sent)
    if answer.pick not in (offered := [each["id"] for each in shown["declarations"]]):
        raise InvalidInputError("pick", f"must be one of those shown: {', '.join(offered)}")
    return answer
