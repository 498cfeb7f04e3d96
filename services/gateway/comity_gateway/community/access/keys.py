"""API keys. Only their hashes are stored."""

import hmac
import secrets
from datetime import datetime
from typing import Literal
from uuid import UUID

from pydantic import Field

from comity_core.domain.errors import NotFoundError, UnauthenticatedError
from comity_core.domain.fields import Frozen, Input, Label
from comity_core.events.base import Signal
from comity_core.runtime.database import Database
from comity_core.runtime.service import Service
from comity_core.runtime.settings import Settings
from comity_gateway.base import audit
from comity_gateway.base.fresh_cache import FreshCache
from comity_gateway.community.access import tokens
from comity_gateway.community.access.callers import ADMIN, Caller, digest_of

KeyRole = Literal["platform", "reviewer", "moderator"]

_PREFIX = "cmt_"
_COLUMNS = "id, role, name, created_at, revoked_at"
_UNKNOWN = "this key is unknown, or was revoked"


class KeyRequest(Input):
    role: KeyRole
    name: Label | None = Field(None, description="Names the key's holder in the audit log.")


class Key(Frozen):
    id: UUID
    role: KeyRole
    name: str
    created_at: datetime
    revoked_at: datetime | None


class IssuedKey(Key):
    key: str = Field(description="The secret. It is shown this once.")


class KeyRevoked(Signal):
    name = "key.revoked"
    echoes = True

    digest: str


def bearer(header: str | None) -> str:
    scheme, _, secret = (header or "").strip().partition(" ")
    if scheme.lower() != "bearer" or not secret.strip():
        raise UnauthenticatedError("send a key, as `Authorization: Bearer KEY`")
    return secret.strip()


class Keys:
    def __init__(self, database: Database, settings: Settings) -> None:
        self._database = database
        self._admin_digest = digest_of(settings.required("admin_key").strip())
        self._callers = FreshCache(self._load)

    def register(self, service: Service) -> None:
        service.signals.on(KeyRevoked, lambda s: self._callers.forget(bytes.fromhex(s.digest)))

    async def authenticate(self, secret: str) -> Caller:
        digest = digest_of(secret)
        if hmac.compare_digest(digest, self._admin_digest):
            return ADMIN
        if secret.startswith(tokens.PREFIX):
            return await tokens.holder(self._database.pool, digest)
        if not secret.startswith(_PREFIX):
            raise UnauthenticatedError(_UNKNOWN)
        return await self.holder(digest)

    async def holder(self, digest: bytes) -> Caller:
        return await self._callers.get(digest)

    async def issue(self, caller: Caller, community: str, request: KeyRequest) -> IssuedKey:
        secret = _PREFIX + secrets.token_urlsafe(32)
        async with self._database.transaction() as tx:
            (row,) = await tx.sql.fetch(
                f"""
                INSERT INTO api_keys (community, role, name, secret_sha256)
                VALUES ($1, $2, $3, $4) RETURNING {_COLUMNS}
                """,
                community,
                request.role,
                request.name or request.role,
                digest_of(secret),
            )
            await audit.record(
                tx, community, caller.name, "key.issued", str(row["id"]), role=request.role
            )
        return IssuedKey(**row, key=secret)

    async def of_community(self, community: str) -> list[Key]:
        rows = await self._database.pool.fetch(
            f"SELECT {_COLUMNS} FROM api_keys WHERE community = $1 ORDER BY created_at", community
        )
        return [Key(**row) for row in rows]

    async def revoke(self, caller: Caller, community: str, key_id: UUID) -> None:
        async with self._database.transaction() as tx:
            digest = await tx.sql.fetchval(
                """
                UPDATE api_keys SET revoked_at = coalesce(revoked_at, now())
                WHERE community = $1 AND id = $2 RETURNING secret_sha256
                """,
                community,
                key_id,
            )
            if digest is None:
                raise NotFoundError(f'community "{community}" has no key {key_id}')
            await audit.record(tx, community, caller.name, "key.revoked", str(key_id))
            tx.broadcast(KeyRevoked(digest=digest.hex()))

    async def _load(self, digest: bytes) -> Caller:
        row = await self._database.pool.fetchrow(
            """
            SELECT id::text, community, role, name FROM api_keys
            WHERE secret_sha256 = $1 AND revoked_at IS NULL
            """,
            digest,
        )
        if row is None:
            raise UnauthenticatedError(_UNKNOWN)
        name = f"{row['name']} ({row['id'][:8]})"
        return Caller(row["role"], name, row["community"], row["id"])
