"""Scoring one comment on Perspective's attributes."""

import asyncio
from collections.abc import Mapping

from comity_core.domain.errors import UnavailableError
from comity_core.domain.fields import parse
from comity_core.domain.languages import LANGUAGES, UNKNOWN
from comity_core.domain.verdicts import Verdict
from comity_gateway.api.drop_in.handler import Client, DropInHandler, guessed
from comity_gateway.api.drop_in.measures import Measure
from comity_gateway.api.drop_in.perspective import attributes, errors, spans
from comity_gateway.api.drop_in.perspective.models import (
    AnalyzeCommentRequest,
    AnalyzeCommentResponse,
    AttributeScores,
    Score,
    SpanScore,
)
from comity_gateway.comments.checks.models import Check

# Coral gives up after 800 ms.
_LLM_SECONDS = 0.5


async def analyze(
    handler: DropInHandler, client: Client, request: AnalyzeCommentRequest, text: str
) -> tuple[AnalyzeCommentResponse, list[str]]:
    """The answer, and the attributes in it that nothing could fully assess."""
    wanted = _measures(client, request)
    whole = parse(Check, {"text": text, "context": {"parent": _parent(request)}})
    pieces = spans.passages(text) if request.span_annotations and wanted else [text]
    by_piece = [Check(text=piece) for piece in pieces] if len(pieces) > 1 else []
    # With every attribute dropped, the answer still owes the language.
    measures = list(wanted.values()) or [client.measures.named("toxicity")]
    (verdict,), parts = await asyncio.gather(
        handler.score(client, [whole], measures, _LLM_SECONDS),
        handler.score(client, by_piece, measures, None),
    )
    language = verdict.language
    # A text that is mostly in a language that the model reads keeps its scores.
    is_unread = language == UNKNOWN or _declares_unread(request)
    scores, unready = {}, []
    for attribute, measure in wanted.items():
        if measure.scored_as in guessed(verdict):
            if is_unread:
                if verdict.provisional:
                    raise UnavailableError("this language needs the LLM, which is late; try again")
                if request.drop_unsupported_attributes:
                    continue
                raise errors.unsupported_language(attribute, language, request.languages)
            unready.append(attribute)
        parameters = (request.requested_attributes or {})[attribute]
        least = (parameters.score_threshold if parameters else None) or 0
        if found := _scores(measure.scored_as, verdict, pieces, parts, least):
            scores[attribute] = found
    answer = AnalyzeCommentResponse(
        attribute_scores=scores,
        languages=request.languages or [language],
        detected_languages=list(verdict.languages or [language]),
        client_token=request.client_token,
    )
    return answer, unready


def _measures(client: Client, request: AnalyzeCommentRequest) -> Mapping[str, Measure]:
    if not request.requested_attributes:
        raise errors.RefusalError(
            "NO_REQUESTED_ATTRIBUTES", "requestedAttributes", "must name at least one attribute"
        )
    foreign = _declares_unread(request)
    wanted = {}
    for attribute in request.requested_attributes:
        if measure := attributes.find(client.measures, attribute, foreign=foreign):
            wanted[attribute] = measure
        elif not request.drop_unsupported_attributes:
            raise attributes.unknown("requestedAttributes", attribute, client.measures)
    return wanted


def _declares_unread(request: AnalyzeCommentRequest) -> bool:
    declared = {
        code.replace("_", "-").partition("-")[0].lower() for code in request.languages or ()
    }
    return bool(declared) and declared.isdisjoint(LANGUAGES)


def _parent(request: AnalyzeCommentRequest) -> str | None:
    if (context := request.context) is None:
        return None
    if context.article_and_parent_comment and context.article_and_parent_comment.parent_comment:
        return context.article_and_parent_comment.parent_comment.text
    return context.entries[-1].text if context.entries else None


def _scores(
    rule: str, whole: Verdict, pieces: list[str], parts: list[Verdict], least: float
) -> AttributeScores | None:
    """An attribute's scores, without those under `least`."""
    if whole.scores[rule] < least:
        return None
    # Passages are not put to the LLM. Where only it could judge, the whole text is the one span.
    if not parts or any(rule in guessed(part) for part in parts):
        pieces, parts = ["".join(pieces)], [whole]
    return AttributeScores(
        summary_score=Score(value=whole.scores[rule]),
        span_scores=[
            SpanScore(begin=begin, end=end, score=Score(value=part.scores[rule]))
            for (begin, end), part in zip(spans.utf16_ranges(pieces), parts, strict=True)
            if part.scores[rule] >= least
        ],
    )
