"""The parts of a comment's context that say where it stands."""

from comity_core.runtime.postgres import Connection
from comity_gateway.comments.checks.models import Context
from comity_gateway.comments.models import StoredComment

_FIELDS = ("channel", "title", "url", "reply_to")


def place_of(context: Context | None) -> dict[str, str | None]:
    return {name: getattr(context, name, None) for name in _FIELDS}


def changes(comment: StoredComment, context: Context | None) -> dict[str, str | None]:
    """What an edit changes. A field that it leaves out stays as it was."""
    return {
        name: value
        for name, value in place_of(context).items()
        if context and name in context.model_fields_set and value != getattr(comment, name)
    }


def parent_after(comment: StoredComment, context: Context | None) -> str | None:
    """A context replaces the parent, unless it speaks only of where the comment stands."""
    if context is None:
        return comment.parent
    sent = context.model_fields_set
    stays = sent and "parent" not in sent and "reply_to" not in changes(comment, context)
    return comment.parent if stays else context.parent or None


async def move(
    connection: Connection, comment: StoredComment, changed: dict[str, str | None]
) -> StoredComment:
    """The comment must be locked."""
    if changed:
        columns = ", ".join(f"{name} = ${number}" for number, name in enumerate(changed, start=2))
        query = f"UPDATE comments SET {columns} WHERE key = $1"
        await connection.execute(query, comment.key, *changed.values())
    return comment.model_copy(update=changed)
