"""Which ruleset version the judge uses while it has versions left to learn."""

import pytest

from comity_core.domain.definitions import Definition
from comity_core.domain.rules import Rule
from comity_core.events.judging import Examination, Subject
from comity_judge.judge import Judge
from comity_judge.prepared_rulesets import PreparedRulesets
from tests.support.workers import connect, eventually

CIVILITY = Rule(id="civility", text="Be civil.", head="civility")


@pytest.fixture(scope="module")
def judge():
    return Judge.load()


@pytest.fixture
async def service(installation):
    async with connect(installation) as service:
        await service.database.pool.execute("INSERT INTO communities VALUES ('c', '{}')")
        await add_version(service, "written", Definition(specs=(), rules=(CIVILITY,)))
        yield service


async def add_version(service, origin, definition=None):
    await service.database.pool.execute(
        """
        WITH bumped AS (
            UPDATE communities SET ruleset_version = ruleset_version + 1 RETURNING ruleset_version
        ), example AS (
            INSERT INTO examples (community, rule, text, violates, origin, added_in)
            SELECT 'c', 'civility', 'Note ' || ruleset_version, false, $1, ruleset_version
            FROM bumped
        )
        INSERT INTO rulesets (community, version, definition, note, created_by, from_llm)
        SELECT 'c', ruleset_version, $2, '', '', $1 = 'llm' FROM bumped
        """,
        origin,
        definition,
    )


async def test_a_comment_waits_for_a_persons_lessons_and_not_for_the_llms(service, judge):
    rulesets = PreparedRulesets(judge, service)

    async def used_for(version):
        return (await rulesets.for_judging("c", version)).ruleset.version

    async def has_learned_the_second():
        return await used_for(2) == 2

    assert await used_for(1) == 1
    await add_version(service, "llm")
    assert await used_for(2) == 1
    await eventually(has_learned_the_second, "the LLM's lessons to be learned")
    assert await service.database.pool.fetchval("SELECT ruleset_version FROM readiness") == 2

    for origin in ("llm", "moderator", "llm"):
        await add_version(service, origin)
    assert await used_for(5) == 5


async def test_an_examination_outlasts_the_llms_lessons_and_not_a_persons(service, judge):
    rulesets = PreparedRulesets(judge, service)
    subject = Subject(text="You are a stupid idiot.")
    case = await judge.examine(await rulesets.at_least("c", 1), subject)
    carried = Examination.model_validate_json(judge.serialise(case).model_dump_json())

    await add_version(service, "llm")
    await rulesets.at_least("c", 2)
    taken_up = judge.restore(await rulesets.for_asking("c", 1), subject, carried)
    assert case.verdict.violations
    assert (taken_up.assessments, taken_up.verdict) == (case.assessments, case.verdict)

    await add_version(service, "moderator")
    await rulesets.at_least("c", 3)
    assert await rulesets.for_asking("c", 1) is None
