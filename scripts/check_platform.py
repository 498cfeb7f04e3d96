"""Say why Comity cannot be installed with this Python on this machine, before uv fails to.

Usage: python scripts/check_platform.py python|machine

With `python`, one that fits prints its path, and any other fails.
"""

import platform
import sys
import sysconfig

# ONNX Runtime has wheels for these alone, and no source distribution.
OLDEST_PYTHON, NEWEST_PYTHON = (3, 11), (3, 14)
OLDEST_MACOS, OLDEST_GLIBC = (14,), (2, 28)
_PROCESSORS = ("x86_64", "aarch64", "arm64")


def python_fits() -> bool:
    return (
        OLDEST_PYTHON <= sys.version_info[:2] <= NEWEST_PYTHON
        and platform.python_implementation() == "CPython"
        and not sysconfig.get_config_var("Py_GIL_DISABLED")
    )


def unfit_machine() -> str:
    """What this machine is, if Comity cannot run on it."""
    system, processor = platform.system(), platform.machine()
    if system == "Darwin":
        release = platform.mac_ver()[0]
        if processor != "arm64":
            return "an Intel Mac, or with an Intel build of Python"
        return f"macOS {release}" if _numbers(release) < [*OLDEST_MACOS] else ""
    if system != "Linux":
        return system
    if processor not in _PROCESSORS:
        return f"Linux on {processor}"
    library, release = platform.libc_ver()
    if library != "glibc":
        return "a Linux without glibc, such as Alpine"
    return f"glibc {release}" if _numbers(release) < [*OLDEST_GLIBC] else ""


def _numbers(release: str) -> list[int]:
    return [int(part) for part in release.split(".") if part.isdigit()]


def main(subject: str) -> None:
    if subject == "python":
        if not python_fits():
            sys.exit(1)
        print(sys.executable)
    elif machine := unfit_machine():
        sys.exit(
            f"Comity cannot run on {machine}. It needs Linux (x86-64 or ARM64, glibc 2.28 or "
            "later) or macOS 14 or later on Apple silicon; elsewhere, use docker-compose.yml."
        )


if __name__ == "__main__":
    main(sys.argv[1])
