"""Perspective's messages. Keys may be in camelCase or snake_case, and unknown ones are ignored."""

from typing import Annotated, Literal

from pydantic import ConfigDict, Field
from pydantic.alias_generators import to_camel

from comity_core.domain.fields import FailFast, Storable

String = Annotated[str, Storable]

_MAX_LANGUAGES = 1_000


class Message(FailFast):
    model_config = ConfigDict(
        alias_generator=to_camel, validate_by_name=True, serialize_by_alias=True, frozen=True
    )


class TextEntry(Message):
    text: String | None = None
    type: String | None = None


class ArticleAndParentComment(Message):
    parent_comment: TextEntry | None = None


class Context(Message):
    entries: list[TextEntry] | None = None
    article_and_parent_comment: ArticleAndParentComment | None = None


class AttributeParameters(Message):
    score_threshold: float | None = Field(None, allow_inf_nan=False)
    score_type: Literal["PROBABILITY", "SCORE_TYPE_UNSPECIFIED"] | None = None


class Score(Message):
    value: float = Field(0, ge=0, le=1)
    type: String = "PROBABILITY"


class SpanScore(Message):
    begin: int = 0
    end: int = 0
    score: Score


class AttributeScores(Message):
    summary_score: Score | None = None
    span_scores: list[SpanScore] | None = None


class CommentRequest(Message):
    comment: TextEntry | None = None
    context: Context | None = None
    languages: list[String] | None = Field(None, max_length=_MAX_LANGUAGES)
    client_token: String | None = None
    community_id: String | None = None
    session_id: String | None = None


class AnalyzeCommentRequest(CommentRequest):
    requested_attributes: dict[String, AttributeParameters | None] | None = None
    span_annotations: bool | None = None
    drop_unsupported_attributes: bool | None = None
    do_not_store: bool | None = None


class AnalyzeCommentResponse(Message):
    attribute_scores: dict[str, AttributeScores]
    languages: list[str]
    detected_languages: list[str]
    client_token: str | None = None


class SuggestCommentScoreRequest(CommentRequest):
    attribute_scores: dict[String, AttributeScores] | None = None


class SuggestCommentScoreResponse(Message):
    requested_languages: list[str] | None = None
    client_token: str | None = None
