"""A container's health check, for an image that has no curl. It imports little, to start fast.

Usage: python -m comity_core.readiness HOST:PORT
"""

import sys
from contextlib import closing
from http.client import HTTPConnection, HTTPException

_TIMEOUT_SECONDS = 6


def problem_at(address: str) -> str | None:
    try:
        # Not urllib, which would follow HTTP_PROXY.
        with closing(HTTPConnection(address, timeout=_TIMEOUT_SECONDS)) as connection:
            connection.request("GET", "/readyz")
            response = connection.getresponse()
            return None if response.status == 200 else response.read().decode(errors="replace")
    except (OSError, HTTPException) as error:
        return f"{address} does not answer: {error}"


if __name__ == "__main__":
    sys.exit(problem_at(sys.argv[1]))
