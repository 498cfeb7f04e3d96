"""Roles, and what each may reach. No I/O."""

import hashlib
from dataclasses import dataclass
from typing import Literal

from comity_core.domain.errors import ForbiddenError

Role = Literal["member", "platform", "reviewer", "moderator", "admin"]

# Each role may do all that the ones before it may.
_RANK: dict[Role, int] = {"member": 0, "platform": 1, "reviewer": 2, "moderator": 3, "admin": 4}
_NEEDED: dict[Role, str] = {
    "admin": "the admin key",
    "reviewer": "a moderator key or a reviewer key",
}


@dataclass(frozen=True, slots=True)
class Caller:
    role: Role
    # As the audit log names them.
    name: str
    # None for the admin key, which reaches every community.
    community: str | None = None
    key_id: str | None = None
    # Set for a member's token.
    member: str | None = None

    def holds(self, role: Role) -> bool:
        return _RANK[self.role] >= _RANK[role]

    def signature(self, moderator: str | None) -> str:
        """Who acts, where several people share a key and one has named themselves."""
        return self.name if moderator is None else f"{moderator} via {self.name}"

    def require(self, role: Role, community: str | None = None) -> None:
        if community is not None and self.community not in (None, community):
            raise ForbiddenError("this key belongs to another community")
        if not self.holds(role):
            needed = _NEEDED.get(role, f"a {role} key")
            sent = "a member's token" if self.member else f"a {self.role} key"
            raise ForbiddenError(f"this needs {needed}, and the key sent is {sent}")

    def require_acting_for(self, community: str, member: str) -> None:
        """Raise unless the caller is this member, or holds a key of the community."""
        self.require("member", community)
        if self.member not in (None, member):
            raise ForbiddenError("this token belongs to another member")


ADMIN = Caller("admin", "admin")


def digest_of(secret: str) -> bytes:
    # A key has 256 random bits, so a slow hash would add nothing.
    return hashlib.sha256(secret.encode(errors="replace")).digest()
