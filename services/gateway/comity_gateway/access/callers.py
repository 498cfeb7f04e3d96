"""Roles, and what each may reach. No I/O."""

from dataclasses import dataclass
from typing import Literal

from comity_core.errors import ForbiddenError

Role = Literal["platform", "moderator", "admin"]

# Each role may do all that the ones before it may.
_RANK: dict[Role, int] = {"platform": 1, "moderator": 2, "admin": 3}


@dataclass(frozen=True, slots=True)
class Caller:
    role: Role
    # As the audit log names them.
    name: str
    # None for the admin key, which reaches every community.
    community: str | None = None
    key_id: str | None = None

    def holds(self, role: Role) -> bool:
        return _RANK[self.role] >= _RANK[role]

    def require(self, role: Role, community: str | None = None) -> None:
        if community is not None and self.community not in (None, community):
            raise ForbiddenError("this key belongs to another community")
        if not self.holds(role):
            needed = "the admin key" if role == "admin" else f"a {role} key"
            raise ForbiddenError(f"this needs {needed}, and the key sent is a {self.role} key")


ADMIN = Caller("admin", "admin")
