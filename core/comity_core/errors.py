"""The errors that Comity raises on purpose. Their messages are written for the person who asked."""


class ComityError(Exception):
    """The root of them all."""


class InvalidInputError(ComityError):
    def __init__(self, field: str, problem: str) -> None:
        super().__init__(f"{field}: {problem}")
        self.field = field
        self.problem = problem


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


class StartupError(ComityError):
    """A process cannot start. The message is one line, and names the remedy."""
