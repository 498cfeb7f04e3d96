"""Checks as the API takes and gives them."""

import re
from typing import Annotated

from pydantic import (
    AfterValidator,
    Field,
    ValidationInfo,
    ValidatorFunctionWrapHandler,
    field_validator,
    model_validator,
)

from comity_core.domain.fields import (
    MAX_BATCH_ITEMS,
    MAX_IMAGES,
    Frozen,
    Input,
    Paragraph,
    PlatformId,
    Text,
    TextOrEmpty,
)
from comity_core.domain.verdicts import Verdict
from comity_core.events.judging import CheckItem
from comity_core.rpc.checks import MAX_WAIT_SECONDS
from comity_gateway.comments.images.decoding import decode_all
from comity_gateway.community.members.models import MemberDetails

MAX_ATTACHMENTS = 20

Deadline = Annotated[
    float | None,
    Field(
        gt=0,
        le=MAX_WAIT_SECONDS,
        description="Seconds to wait for the LLM, 2 by default. Then the verdict is provisional.",
    ),
]


def _web_address(url: str) -> str:
    if not re.fullmatch(r"(?i)https?://[^\s/]\S*", url):
        raise ValueError('must be a web address that starts with "https://" or "http://"')
    return url


class Context(Input):
    parent: TextOrEmpty | None = Field(None, description="The text replied to. It is not judged.")
    reply_to: PlatformId | None = Field(
        None, description="The id of the comment that it answers. Its text is the default `parent`."
    )
    channel: PlatformId | None = Field(None, description="Where it was posted.")
    title: Paragraph | None = Field(None, description="The thread's title.")
    url: Annotated[Paragraph, AfterValidator(_web_address)] | None = Field(
        None, description="Its permalink.", examples=["https://forum.example/t/12#c-1001"]
    )


class InContext(Input):
    text: Text = Field(examples=["You are an idiot and nobody wants you here."])
    context: Context | None = None

    @property
    def parent(self) -> str | None:
        return (self.context.parent or None) if self.context else None


class ByMember(Input):
    """Who would post a text that is not stored."""

    author: PlatformId | None = Field(None, description="The member's id.")
    member: MemberDetails | None = Field(
        None, description="In place of the author's stored details, for this text alone."
    )


class _Images(Input):
    images: list[str] = Field(
        [], max_length=MAX_IMAGES, description="JPEG, PNG, GIF or WebP: base64, or a `data:` URL."
    )
    attachments: list[PlatformId] = Field(
        [],
        max_length=MAX_ATTACHMENTS,
        description="The names of stickers and files. They are not judged, and need no text.",
    )


# In this order, so that `images` is known by the time that `text` is checked.
class WithImages(InContext, _Images):
    @model_validator(mode="before")
    @classmethod
    def _needs_no_text_beside_images(cls, data: object) -> object:
        if isinstance(data, dict) and (data.get("images") or data.get("attachments")):
            return {"text": "", **data}
        return data

    @field_validator("text", mode="wrap")
    @classmethod
    def _may_be_empty_beside_images(
        cls, text: object, check: ValidatorFunctionWrapHandler, info: ValidationInfo
    ) -> object:
        is_blank = isinstance(text, str) and not text.strip()
        # Images that are not valid are missing here, and their error is the one to give.
        has_more = info.data.get("images", True) or info.data.get("attachments", True)
        return "" if is_blank and has_more else check(text)


class Check(ByMember, WithImages):
    id: PlatformId | None = Field(
        None, description="A retry, or a comment, with the same id and author is counted once."
    )
    suggest: bool = Field(False, description="Offer rewrites, if the text is warned.")
    explain: bool = Field(False, description="Add a summary, keywords and a reason.")
    deadline: Deadline = None

    async def item(self) -> CheckItem:
        images = await decode_all(self.images)
        return CheckItem(text=self.text, parent=self.parent, images=images, explain=self.explain)


class CheckBatch(Input):
    items: list[Check] = Field(max_length=MAX_BATCH_ITEMS)
    deadline: Deadline = None

    @field_validator("items")
    @classmethod
    def _has_few_images(cls, items: list[Check]) -> list[Check]:
        if sum(len(check.images) for check in items) > MAX_IMAGES:
            raise ValueError(f"a batch may have at most {MAX_IMAGES} images in all")
        return items

    @property
    def earliest_deadline(self) -> float | None:
        deadlines = (self.deadline, *(check.deadline for check in self.items))
        return min(filter(None, deadlines), default=None)


class BatchResults(Frozen):
    results: list[Verdict]
