"""A community's rules, to and from the YAML file that `comity scan` reads."""

import codecs
from collections.abc import Mapping
from contextlib import suppress

from comity_core.domain.errors import NotFoundError, UnreadableError
from comity_core.domain.fields import parse
from comity_core.domain.rules import ExampleOrigin, Rule
from comity_core.domain.rules_file import RulesFile, dump_rules, load_rules
from comity_core.domain.verdicts import HUMAN_TIERS
from comity_core.runtime.database import Transaction
from comity_core.runtime.postgres import Queryable
from comity_core.runtime.threads import offload
from comity_gateway.community import editing
from comity_gateway.community.directory import Community, load_community
from comity_gateway.community.models import CommunityInput
from comity_gateway.tools.authoring import history
from comity_gateway.tools.facts import store as facts


async def export(source: Queryable, community: Community, version: int, learned: bool) -> str:
    origins: tuple[ExampleOrigin, ...] = HUMAN_TIERS if learned else ()
    found = await history.in_full(source, community.id, version, origins)
    file = RulesFile(
        name=community.settings.name,
        description=found.description,
        facts=found.facts,
        rules=found.rules,
    )
    return await offload(dump_rules, file)


def read(body: bytes) -> RulesFile:
    """Parse a rules file. It blocks, which matters for a large one."""
    wide = body.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = body.decode("utf-16" if wide else "utf-8")
    except UnicodeDecodeError as error:
        line = body.count(b"\n", 0, error.start) + 1
        raise UnreadableError(f"line {line}", "cannot be decoded; save the file as UTF-8") from None
    return load_rules(text)


async def apply(
    tx: Transaction,
    actor: str,
    community: str,
    file: RulesFile,
    presets: Mapping[str, Rule],
    if_revision: int | None,
) -> None:
    """Save a rules file to a community. What the file leaves out stays as it is."""
    settings = {}
    with suppress(NotFoundError):
        settings = dict((await load_community(tx.sql, community, lock=True)).settings)
    given = {name: getattr(file, name) for name in file.model_fields_set - {"facts"}}
    wanted = parse(CommunityInput, settings | given)
    await editing.save(tx, actor, community, wanted, presets, if_revision=if_revision)
    if "facts" in file.model_fields_set:
        await facts.replace(tx, community, actor, file.facts)
