"""How a session travels: one half in a cookie, and the other in a header."""

from starlette.requests import Request
from starlette.responses import Response

from comity_gateway.community.access.sessions import SESSION_LIFETIME, Halves


def session_in(request: Request) -> Halves | None:
    """The request's console session, or None."""
    csrf_token = request.headers.get("x-csrf-token")
    if csrf_token is None or "authorization" in request.headers:
        return None
    return Halves(request.cookies.get(_name(request), ""), csrf_token)


def write(request: Request, response: Response, halves: Halves | None) -> None:
    """Set the session cookie. None clears it."""
    response.set_cookie(
        _name(request),
        halves.cookie if halves else "",
        max_age=int(SESSION_LIFETIME.total_seconds()) if halves else 0,
        secure=request.url.scheme == "https",
        httponly=True,
        samesite="strict",
    )


def _name(request: Request) -> str:
    # Browsers keep one jar for a host, so instances side by side would overwrite each other's.
    port = request.headers.get("host", "").rpartition(":")[2]
    return f"comity_session_{port}" if port.isascii() and port.isdecimal() else "comity_session"
