"""The errors that Comity raises on purpose. Their messages are written for the person who asked."""


class ComityError(Exception):
    """The base class of Comity's errors."""

    # Set when the same request may succeed later.
    retry_after_seconds: float | None = None

    @property
    def extensions(self) -> dict[str, object]:
        """What a program that gets this error may want, beside the message."""
        return {}


class InvalidInputError(ComityError):
    def __init__(self, field: str, problem: str) -> None:
        super().__init__(f"{field}: {problem}")
        self.field = field
        self.problem = problem

    @property
    def extensions(self) -> dict[str, object]:
        return {"field": self.field}


class UnreadableError(InvalidInputError):
    """The request could not be parsed."""


class TooLargeError(ComityError):
    pass


class UnauthenticatedError(ComityError):
    pass


class ForbiddenError(ComityError):
    pass


class NotFoundError(ComityError):
    pass


class ConflictError(ComityError):
    pass


class UnavailableError(ComityError):
    """Something that the work needs is down or late. The same request may succeed later."""

    retry_after_seconds = 1


class RateLimitedError(ComityError):
    def __init__(self, message: str, retry_after_seconds: float) -> None:
        super().__init__(message)
        self.retry_after_seconds = retry_after_seconds


class StartupError(ComityError):
    """A process cannot start. The message is one line, and names the remedy."""
