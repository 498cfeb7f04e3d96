"""Compiling moderators' regular expressions, at a bounded cost."""

import re
from functools import lru_cache
from typing import Any

import re2

from comity_core.domain.checkpoints import holding_the_gil

# RE2 joins neighbours such as "a{0,999}a{0,999}", and then compiles them in quadratic time.
MAX_OPTIONAL_REPEATS = 10_000
# For all of a community's patterns, in RE2's instructions. "\pL" takes 1,200, and a letter one.
MAX_PROGRAM_SIZE = 12_000_000

_RANGE = re.compile(r"\{([0-9]{1,4}),([0-9]{1,4})\}")


class PatternError(ValueError):
    """Its message completes a sentence that begins with the pattern's place."""


def compile_pattern(source: str, memory_bytes: int | None = None) -> Any:
    """For searching UTF-8 bytes, in any case. Blocks for up to half a second."""
    optional = sum(max(int(most) - int(least), 0) for least, most in _RANGE.findall(source))
    if optional > MAX_OPTIONAL_REPEATS:
        raise PatternError(
            f"its ranges, such as {{0,1000}}, add up to more than {MAX_OPTIONAL_REPEATS:,} "
            'repeats; use "+" or "*"'
        )
    options = re2.Options()
    options.case_sensitive = False
    options.log_errors = False
    options.max_mem = memory_bytes or options.max_mem
    with holding_the_gil():
        try:
            return re2.compile(source.encode(), options)
        except re2.error as error:
            cause = error.args[0]
            cause = cause.decode(errors="replace") if isinstance(cause, bytes) else cause
            raise PatternError(f"is not a valid RE2 pattern: {cause}") from None
        finally:
            re2.purge()  # Its cache would keep 128 programs, of up to 8 MB each.


@lru_cache(maxsize=4_096)
def program_size(source: str) -> int:
    """Raises PatternError for a pattern that a rule may not have."""
    compiled = compile_pattern(source)
    if compiled.fullmatch(b""):
        raise PatternError("matches the empty text; make it require at least one character")
    return int(compiled.programsize)
