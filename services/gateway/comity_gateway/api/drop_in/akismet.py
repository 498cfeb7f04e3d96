"""Akismet's API: forms in, single words out."""

import codecs
from contextlib import suppress
from http import HTTPStatus
from urllib.parse import parse_qsl

from fastapi import Request, Response
from fastapi.responses import PlainTextResponse

from comity_core.domain.errors import InvalidInputError, UnreadableError
from comity_core.domain.fields import parse
from comity_gateway.api.drop_in.handler import NOT_ASSESSED_HEADER, Client, broken, guessed
from comity_gateway.api.drop_in.routing import adapter_router, handler
from comity_gateway.api.failures import Failure
from comity_gateway.api.http.bodies import read_with
from comity_gateway.api.http.body_limits import BodyLimit
from comity_gateway.api.http.disconnects import unless_disconnected
from comity_gateway.api.http.routing import application
from comity_gateway.comments.checks.models import Check
from comity_gateway.community.access.callers import Role

Form = dict[str, str]

# Its clients give up after a second.
_LLM_SECONDS = 0.6
_MAX_FIELDS = 1_000
# The key is in the body, so anyone can send this much. The longest text takes 1.2 MB, escaped.
_LIMIT = BodyLimit(4 * 2**20)
# Python knows these too. The first two take quadratic time.
_NOT_CHARSETS = ("punycode", "idna", "unicode-escape", "raw-unicode-escape")
_THANKS = "Thanks for making the web a better place."
_DEBUG_HEADER = "X-akismet-debug-help"


def _refuse(_: Exception, failure: Failure) -> Response:
    """Answer an error: 200 for a caller's mistake, as Akismet does, but not for an outage."""
    cause = failure.detail.encode("ascii", "backslashreplace").decode()[:300]
    headers = {_DEBUG_HEADER: "".join(c if c.isprintable() else " " for c in cause).strip()}
    if failure.status in (HTTPStatus.UNAUTHORIZED, HTTPStatus.FORBIDDEN):
        return PlainTextResponse("invalid", headers=headers)
    passing = failure.status >= HTTPStatus.TOO_MANY_REQUESTS
    return PlainTextResponse(cause, failure.status if passing else HTTPStatus.OK, headers)


router = adapter_router(_refuse)


@router.post("/1.1/verify-key")
async def akismet_verify_key(request: Request) -> Response:
    await _admit(request, "platform", "blog")
    return PlainTextResponse("valid")


@router.post("/1.1/comment-check")
async def akismet_comment_check(request: Request) -> Response:
    client, form = await _admit(request, "platform", "blog", "user_ip")
    if (fixed := _settled_by_protocol(form)) is not None:
        return PlainTextResponse("true" if fixed else "false")
    if not form.get("comment_content", "").strip():
        return PlainTextResponse("false", headers={NOT_ASSESSED_HEADER: "spam"})
    measure = client.measures.named("spam")
    scoring = handler(request).score(client, [_content(form)], [measure], _LLM_SECONDS)
    (verdict,) = await unless_disconnected(request, scoring)
    if measure.scored_as not in broken(verdict):
        unsure = measure.scored_as in guessed(verdict)
        return PlainTextResponse("false", headers={NOT_ASSESSED_HEADER: "spam"} if unsure else None)
    # A discarded comment is never seen again, which only the community may ask for.
    discard = measure.own is not None and measure.own.action == "block"
    return PlainTextResponse("true", headers={"X-akismet-pro-tip": "discard"} if discard else None)


@router.post("/1.1/submit-spam")
async def akismet_submit_spam(request: Request) -> Response:
    return await _submit(request, is_spam=True)


@router.post("/1.1/submit-ham")
async def akismet_submit_ham(request: Request) -> Response:
    return await _submit(request, is_spam=False)


async def _submit(request: Request, *, is_spam: bool) -> Response:
    client, form = await _admit(request, "moderator", "blog", "user_ip")
    is_test = form.get("is_test", "").lower() in ("1", "true")
    if is_test or not form.get("comment_content", "").strip():
        return PlainTextResponse(_THANKS, headers={_DEBUG_HEADER: "nothing was learned"})
    if (rule := client.measures.named("spam").own) is None:
        raise InvalidInputError("api_key", 'its community has no "spam" rule to teach; add one')
    text = _content(form).text
    await handler(request).rule(client, "akismet", text, {rule.id: is_spam}, removed=is_spam)
    return PlainTextResponse(_THANKS)


async def _admit(request: Request, role: Role, *needed: str) -> tuple[Client, Form]:
    form = await read_with(request, _read_form, _LIMIT)
    key = form.get("api_key") or form.get("key", "")
    client = await handler(request).admit(await application(request).keys.authenticate(key), role)
    for field in needed:
        if not form.get(field):
            raise InvalidInputError(field, "is required")
    return client, form


def _read_form(body: bytes) -> Form:
    try:
        # Latin-1 keeps every byte, until the form itself has said what they mean.
        raw = dict(
            parse_qsl(body.decode("latin-1"), encoding="latin-1", max_num_fields=_MAX_FIELDS)
        )
    except ValueError:
        raise UnreadableError("body", f"may have at most {_MAX_FIELDS} fields") from None
    charset = raw.get("blog_charset", "utf-8")
    return {name: _decode(value.encode("latin-1"), charset) for name, value in raw.items()}


def _decode(value: bytes, charset: str) -> str:
    # Client libraries send UTF-8 whatever the blog uses, and other text is seldom valid UTF-8.
    try:
        return value.decode()
    except UnicodeDecodeError:
        pass
    with suppress(LookupError, ValueError):
        if codecs.lookup(charset).name not in _NOT_CHARSETS:
            return value.decode(charset, "replace")
    raise InvalidInputError("blog_charset", "is not a known text encoding")


def _content(form: Form) -> Check:
    try:
        # Not `comment_author`, which is whatever name a visitor typed.
        role = form.get("user_role", "").strip()
        member = {"roles": [role]} if role else None
        return parse(Check, {"text": form["comment_content"], "member": member})
    except InvalidInputError as error:
        field = "comment_content" if error.field == "text" else "user_role"
        raise InvalidInputError(field, error.problem) from None


def _settled_by_protocol(form: Form) -> bool | None:
    """The fixed answer for Akismet's test values and its honeypot field, if they are used."""
    if form.get("user_role") == "administrator":
        return False
    if (
        form.get("comment_author") == "akismet-guaranteed-spam"
        or form.get("comment_author_email") == "akismet-guaranteed-spam@example.com"
        or form.get(form.get("honeypot_field_name", ""))
    ):
        return True
    return None
