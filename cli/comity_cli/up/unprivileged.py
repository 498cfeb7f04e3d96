"""Postgres refuses to run as root. These are the ways to run it as someone else that still reach
private directories, so that no user is added and no permission is loosened.
"""

import os
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

from comity_core.domain.errors import StartupError

# initdb wants an account with a name, and every system has this one.
_NOBODY = 65534


@dataclass(frozen=True)
class Identity:
    prefix: tuple[str, ...]
    """What goes before a command to run it so."""
    owner: int
    """Who owns the files that such a command makes, as seen from outside."""

    def take(self, directory: Path) -> None:
        """Hand over a tree that was made under another identity."""
        if directory.stat().st_uid != self.owner:
            # The top goes last, so that an interrupted handover is done again.
            for path in [*directory.rglob("*"), directory]:
                os.chown(path, self.owner, -1, follow_symlinks=False)


# Root in all but name: in the new namespace it is seen as nobody.
_IN_USER_NAMESPACE = Identity(("unshare", "--user", f"--map-user={_NOBODY}"), owner=0)
# For containers that forbid user namespaces: really nobody, with the one capability that passes
# through root's directories. Without the secure bit, access(2) would ignore that capability.
_AS_NOBODY = Identity(
    (
        "setpriv",
        f"--reuid={_NOBODY}",
        f"--regid={_NOBODY}",
        "--clear-groups",
        "--securebits=+no_setuid_fixup",
        "--inh-caps=-all,+dac_override",
        "--ambient-caps=-all,+dac_override",
        "--no-new-privs",
    ),
    owner=_NOBODY,
)


def unprivileged_identity(program: Path) -> Identity:
    """The first identity under which `program --version` runs."""
    if os.geteuid() != 0:
        return Identity((), owner=os.geteuid())
    for candidate in (_IN_USER_NAMESPACE, _AS_NOBODY):
        if tool := shutil.which(candidate.prefix[0]):
            identity = Identity((tool, *candidate.prefix[1:]), candidate.owner)
            trial = subprocess.run(
                [*identity.prefix, program, "--version"],
                capture_output=True,
                start_new_session=True,
            )
            if trial.returncode == 0:
                return identity
    raise StartupError(
        "Postgres will not run as root, and neither `unshare --user` nor `setpriv` works here; "
        "run as an ordinary user, or set COMITY_DATABASE_URL"
    )
