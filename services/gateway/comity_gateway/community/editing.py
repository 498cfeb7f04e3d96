"""Creating and changing a community."""

from collections.abc import Mapping

from comity_core.domain.definitions import Definition
from comity_core.domain.errors import ConflictError, InvalidInputError
from comity_core.domain.rule_specs import resolve
from comity_core.domain.rules import Rule
from comity_core.runtime.database import Transaction
from comity_core.runtime.threads import offload
from comity_core.storage.rulesets import load_definition
from comity_gateway.base import audit
from comity_gateway.community import examples
from comity_gateway.community.directory import CommunityChanged, load_community
from comity_gateway.community.examples import Lesson
from comity_gateway.community.models import CommunityInput
from comity_gateway.community.versions import new_version


def define(wanted: CommunityInput, presets: Mapping[str, Rule]) -> tuple[Definition, list[Lesson]]:
    """Split what was written into the rules and their examples, which are stored apart."""
    bare = [spec.model_copy(update={"violating": [], "allowed": []}) for spec in wanted.rules]
    rules = resolve(bare, presets)
    for at, (spec, rule) in enumerate(zip(wanted.rules, rules, strict=True)):
        if rule.behaviour is not None and (spec.violating or spec.allowed):
            field = f"rules[{at}].{'violating' if spec.violating else 'allowed'}"
            raise InvalidInputError(field, f'"{rule.preset}" learns from no example; omit them')
    definition = Definition(
        specs=tuple(
            spec.model_copy(update={"id": rule.id}) for spec, rule in zip(bare, rules, strict=True)
        ),
        rules=rules,
        description=wanted.description,
        fail_open=wanted.fail_open,
        hold_unassessed=wanted.hold_unassessed,
    )
    lessons = [
        Lesson(rule.id, example.text, example.violates)
        for spec, rule in zip(wanted.rules, rules, strict=True)
        for example in spec.examples
    ]
    return definition, lessons


def _changes(stored: Mapping[Lesson, int], wanted: list[Lesson]) -> tuple[list[Lesson], list[int]]:
    """The lessons to add, and the ids of those to remove."""
    added = [lesson for lesson in wanted if lesson not in stored]
    return added, [stored[old] for old in stored.keys() - wanted]


async def save(
    tx: Transaction,
    actor: str,
    community: str,
    wanted: CommunityInput,
    presets: Mapping[str, Rule],
    *,
    if_revision: int | None = None,
    note: str | None = None,
) -> None:
    """Replace the settings, the rules and their written examples. Learned examples stay.

    With a `note` for the history, a version is made even if the rules are the same.
    """
    definition, lessons = await offload(define, wanted, presets)
    await tx.sql.execute(
        "INSERT INTO communities (id, settings) VALUES ($1, '{}') ON CONFLICT DO NOTHING", community
    )
    current = await load_community(tx.sql, community, lock=True)
    if if_revision not in (None, current.revision):
        raise ConflictError(
            f"the community is at revision {current.revision}, not {if_revision}: "
            "somebody else has changed it; get it again, and reapply your edit"
        )
    is_new = current.ruleset_version == 0
    stored = await examples.written(tx.sql, community)
    added, removed = await offload(_changes, stored, lessons)
    rules_differ = (
        is_new
        or note is not None
        or bool(added or removed)
        or definition != await load_definition(tx.sql, community, current.ruleset_version)
    )
    if not rules_differ and wanted.settings == current.settings:
        return
    version = current.ruleset_version
    if rules_differ:
        note = note or ("Created" if is_new else "Rules edited")
        version = await new_version(tx, community, actor, note, definition)
        await examples.retire(tx.sql, version, removed)
        await examples.add(tx.sql, community, version, added, "written")
    await tx.sql.execute(
        "UPDATE communities SET settings = $2, revision = revision + 1 WHERE id = $1",
        community,
        wanted.settings,
    )
    changed = [name for name, value in wanted.settings if value != getattr(current.settings, name)]
    await audit.record(
        tx,
        community,
        actor,
        "community.created" if is_new else "community.edited",
        changed=["rules"] * rules_differ + changed,
        ruleset_version=version,
    )
    tx.broadcast(CommunityChanged(community=community))
