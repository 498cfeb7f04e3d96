"""Sessions and one-time links. Each stands for a key, and works only while that key does."""

import hmac
import secrets
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from typing import Literal

from comity_core.domain.errors import UnauthenticatedError
from comity_core.runtime.postgres import Pool
from comity_core.runtime.settings import Settings
from comity_gateway.community.access.callers import ADMIN, Caller
from comity_gateway.community.access.keys import Keys

SESSION_LIFETIME = timedelta(hours=12)
_LINK_LIFETIME = timedelta(hours=1)
_KEY = "key_id, (SELECT secret_sha256 FROM api_keys WHERE id = key_id) AS key_digest"


def _secret() -> str:
    return secrets.token_urlsafe(32)


@dataclass(frozen=True, slots=True)
class Halves:
    """A session's cookie and CSRF token. Both are needed: cookies reach every port of a host."""

    cookie: str
    csrf_token: str

    def __str__(self) -> str:
        return f"{self.cookie} {self.csrf_token}"


class Sessions:
    def __init__(self, pool: Pool, settings: Settings, keys: Keys) -> None:
        self._pool = pool
        self._keys = keys
        self._admin_key = settings.required("admin_key").strip().encode()

    async def start(self, caller: Caller, holder: str | None) -> Halves:
        halves = Halves(_secret(), _secret())
        await self._add("session", str(halves), caller, holder, SESSION_LIFETIME)
        return halves

    async def caller(self, halves: Halves) -> Caller:
        row = await self._pool.fetchrow(
            f"""
            SELECT holder, {_KEY} FROM console_passes
            WHERE digest = $1 AND kind = 'session' AND expires_at > now()
            """,
            self._digest(str(halves)),
        )
        if row is None:
            raise UnauthenticatedError("this session has ended; sign in again")
        caller = await self._keys.holder(row["key_digest"]) if row["key_id"] else ADMIN
        if row["holder"] is None:
            return caller
        return replace(caller, name=f"{row['holder']} via {caller.name}")

    async def end(self, halves: Halves) -> None:
        query = "DELETE FROM console_passes WHERE digest = $1"
        await self._pool.execute(query, self._digest(str(halves)))

    async def issue_link(self, caller: Caller) -> tuple[str, datetime]:
        code = _secret()
        return code, await self._add("link", code, caller, None, _LINK_LIFETIME)

    async def redeem_link(self, code: str) -> Caller:
        row = await self._pool.fetchrow(
            f"""
            DELETE FROM console_passes WHERE digest = $1 AND kind = 'link' AND expires_at > now()
            RETURNING {_KEY}
            """,
            self._digest(code),
        )
        if row is None:
            raise UnauthenticatedError(
                "this link has been used, or has expired; sign in with a key"
            )
        return await self._keys.holder(row["key_digest"]) if row["key_id"] else ADMIN

    async def _add(
        self,
        kind: Literal["session", "link"],
        secret: str,
        caller: Caller,
        holder: str | None,
        lifetime: timedelta,
    ) -> datetime:
        await self._pool.execute("DELETE FROM console_passes WHERE expires_at < now()")
        expires_at: datetime = await self._pool.fetchval(
            """
            INSERT INTO console_passes (digest, kind, key_id, holder, expires_at)
            VALUES ($1, $2, $3, $4, now() + $5::interval) RETURNING expires_at
            """,
            self._digest(secret),
            kind,
            caller.key_id,
            holder,
            lifetime,
        )
        return expires_at

    def _digest(self, secret: str) -> bytes:
        # Keyed, so that a new admin key ends every session.
        return hmac.digest(self._admin_key, secret.encode(errors="replace"), "sha256")
