"""Members' tokens. Like keys, they are stored as hashes."""

import secrets
from datetime import datetime, timedelta
from urllib.parse import urlencode

from pydantic import Field

from comity_core.domain.errors import UnauthenticatedError
from comity_core.domain.fields import Frozen, Input
from comity_core.runtime.postgres import Queryable
from comity_gateway.community.access.callers import Caller, digest_of

PREFIX = "cmm_"


class TokenRequest(Input):
    seconds: int = Field(3_600, ge=1, le=86_400, description="How long it lasts.")


class MemberToken(Frozen):
    token: str = Field(description="Sent like a key. It is shown this once.")
    member: str
    expires_at: datetime
    path: str = Field(description="The member's pages. Put the gateway's public address before it.")
    url: str = Field(description="The same, at the address that this request came to.")


async def mint(
    source: Queryable, community: str, member: str, request: TokenRequest, base_url: str
) -> MemberToken:
    secret = PREFIX + secrets.token_urlsafe(32)
    expires_at = await source.fetchval(
        """
        WITH swept AS (
            DELETE FROM member_tokens WHERE secret_sha256 IN (
                SELECT secret_sha256 FROM member_tokens WHERE expires_at < now()
                LIMIT 10 FOR UPDATE SKIP LOCKED
            )
        )
        INSERT INTO member_tokens (secret_sha256, community, member, expires_at)
        VALUES ($1, $2, $3, now() + $4::interval) RETURNING expires_at
        """,
        digest_of(secret),
        community,
        member,
        timedelta(seconds=request.seconds),
    )
    # A browser sends the fragment to no server, so the token reaches no log.
    path = f"/member#{urlencode({'community': community, 'member': member, 'token': secret})}"
    url = base_url.rstrip("/") + path
    return MemberToken(token=secret, member=member, expires_at=expires_at, path=path, url=url)


async def revoke(source: Queryable, community: str, member: str) -> None:
    query = "DELETE FROM member_tokens WHERE community = $1 AND member = $2"
    await source.execute(query, community, member)


async def holder(source: Queryable, digest: bytes) -> Caller:
    row = await source.fetchrow(
        """
        SELECT community, member FROM member_tokens
        WHERE secret_sha256 = $1 AND expires_at > now()
        """,
        digest,
    )
    if row is None:
        raise UnauthenticatedError("this token is unknown, or has expired")
    return Caller("member", f"member {row['member']}", row["community"], member=row["member"])
