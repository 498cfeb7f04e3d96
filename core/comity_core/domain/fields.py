"""Field types for everything that users send, and the limits on it."""

from itertools import islice
from typing import Annotated, Any, TypeVar

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    GetCoreSchemaHandler,
    ValidationError,
    model_validator,
)
from pydantic_core import CoreSchema, ErrorDetails

from comity_core.domain.errors import InvalidInputError

MAX_TEXT_CHARS = 100_000
MAX_PARAGRAPH_CHARS = 2_000
MAX_REQUEST_BYTES = 10 * 1024 * 1024
MAX_RULES = 100
MAX_EXAMPLES_PER_RULE = 5_000
MAX_BATCH_ITEMS = 100
MAX_IMAGES = 10
MAX_ID_CHARS = 200
# More than any input has.
_MAX_FIELDS_CHECKED = 100

ModelT = TypeVar("ModelT", bound=BaseModel)


def _storable(value: object) -> object:
    if isinstance(value, str):
        if "\x00" in value:
            raise ValueError("must not contain the NUL character")
        try:
            value.encode()
        except UnicodeEncodeError:
            raise ValueError("must not contain a lone surrogate") from None
    return value


def _not_blank(value: str) -> str:
    if value.isspace():
        raise ValueError("must not be blank")
    return value


def _addressable(value: str) -> str:
    if value in (".", "..") or "/" in value or not value.isprintable():
        raise ValueError('must fit in a URL path: no "/" or control characters, not "." or ".."')
    return value


def _digits(value: object) -> object:
    return str(value) if type(value) is int else value


Storable = BeforeValidator(_storable)
NotBlank = AfterValidator(_not_blank)
# For the parts of a large document. Pydantic gives up the GIL only while it calls Python.
LetOthersRun = AfterValidator(lambda value: value)

Text = Annotated[str, Field(min_length=1, max_length=MAX_TEXT_CHARS), Storable, NotBlank]
TextOrEmpty = Annotated[str, Field(max_length=MAX_TEXT_CHARS), Storable]
Paragraph = Annotated[str, Field(min_length=1, max_length=MAX_PARAGRAPH_CHARS), Storable, NotBlank]
Label = Annotated[str, Field(min_length=1, max_length=MAX_ID_CHARS), Storable, NotBlank]
# A platform's own id. A whole number stands for its digits.
PlatformId = Annotated[Label, BeforeValidator(_digits)]
# One that can be put in a path: a comment's, or a member's.
ExternalId = Annotated[PlatformId, AfterValidator(_addressable)]
# The id of a community, a rule or a preset.
Slug = Annotated[str, Field(max_length=64, pattern=r"^\w[\w.-]*$"), Storable]


def _fail_fast(schema: object) -> None:
    if isinstance(schema, dict):
        if schema.get("type") in ("list", "tuple", "dict"):
            schema["fail_fast"] = True
        for name, part in schema.items():
            if name not in ("default", "metadata"):
                _fail_fast(part)
    elif isinstance(schema, list):
        for part in schema:
            _fail_fast(part)


class FailFast(BaseModel):
    """Its lists and mappings stop at their first bad item, so bad input makes few errors."""

    @classmethod
    def __get_pydantic_core_schema__(
        cls, source: type[BaseModel], handler: GetCoreSchemaHandler, /
    ) -> CoreSchema:
        schema = handler(source)
        _fail_fast(handler.resolve_ref_schema(schema))
        return schema


class Input(FailFast):
    """What a user sends. An unknown field is refused, so that a typo cannot pass unseen."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)

    @model_validator(mode="before")
    @classmethod
    def _keep_few_unknown_fields(cls, data: Any) -> Any:
        """Each would be an error of its own, and only the first is reported."""
        if not isinstance(data, dict) or len(data) <= _MAX_FIELDS_CHECKED:
            return data
        known = {name: data[name] for name in cls.model_fields if name in data}
        return dict(islice(data.items(), _MAX_FIELDS_CHECKED)) | known


class Frozen(BaseModel):
    model_config = ConfigDict(frozen=True)


def describe(error: ErrorDetails) -> InvalidInputError:
    """Name the field and the cause of a validation error, without repeating the input."""
    path = "".join(f"[{part}]" if isinstance(part, int) else f".{part}" for part in error["loc"])
    # Pydantic's own words for this one name a Python class.
    cause = "must be an object" if error["type"] == "model_type" else error["msg"]
    return InvalidInputError(path.lstrip(".") or "body", cause.removeprefix("Value error, "))


def parse(model: type[ModelT], data: Any) -> ModelT:
    try:
        return model.model_validate(data)
    except ValidationError as error:
        raise describe(error.errors()[0]) from None
