"""The judge's lanes and its cache of rulesets, with a stand-in for the model."""

import asyncio
import threading
from types import SimpleNamespace

import pytest

from comity_core.domain.checkpoints import stoppable
from comity_core.domain.rules import Rule, Ruleset
from comity_judge.embedded import Prepared
from comity_judge.lanes import Lanes
from comity_judge.ruleset_cache import RulesetCache
from tests.support.workers import eventually

MB = 2**20


def prepared(community, rules=1, size_bytes=0, unpredictable=False):
    ids = [f"r{number}" for number in range(rules)]
    ruleset = Ruleset(community=community, version=1, rules=[Rule(id=i, text="t") for i in ids])
    judges = dict.fromkeys(ids, SimpleNamespace(size_bytes=size_bytes))
    return Prepared(ruleset, {}, judges, True, False, unpredictable)


class SlowModel:
    """It does not finish a batch that has a text with "slow" in it, until it is told to."""

    def __init__(self):
        self.batches = []
        self.may_end = threading.Event()

    def assess(self, items):
        self.batches.append(texts := [text for _, text in items])
        if any("slow" in text for text in texts):
            for _ in stoppable(iter(lambda: self.may_end.wait(0.01), True)):
                pass
        return texts


@pytest.fixture
def model():
    yield (slow := SlowModel())
    slow.may_end.set()


@pytest.mark.parametrize(
    ("loud", "texts"),
    [
        (prepared("loud"), ["slow " * 20_000] * 20),
        (prepared("loud"), ["slow " * 900] * 20),
        (prepared("loud"), ["quick " * 180, *["slow"] * 500]),
        (prepared("loud"), ["slow" + "\ufdfa" * 100]),
        (prepared("loud", rules=100), ["slow"]),
        (prepared("loud", unpredictable=True), ["slow"]),
    ],
    ids=["essays", "posts", "a crowd", "ligatures", "many rules", "patterns"],
)
async def test_a_community_with_much_to_judge_delays_no_other(model, loud, texts):
    lanes = Lanes(model.assess)
    flood = asyncio.gather(*(lanes.assess(loud, text) for text in texts))
    await eventually(lambda: any("slow" in batch[0] for batch in model.batches), "a slow batch")

    for text in ("a line", "a post " * 500, "an essay " * 5_000):
        assert await lanes.assess(prepared("quiet"), text) == text
    model.may_end.set()
    assert await flood == texts


async def test_quiet_communities_are_read_in_one_batch(model):
    lanes = Lanes(model.assess)
    await asyncio.gather(*(lanes.assess(prepared(name), name) for name in "abc"))
    assert model.batches == [["a", "b", "c"]]


async def test_texts_that_nobody_awaits_are_not_read_or_not_to_the_end(model):
    lanes, town, essays = Lanes(model.assess), prepared("town"), ["slow " * 2_000] * 5
    abandoned = [asyncio.create_task(lanes.assess(town, text)) for text in essays]
    wanted = asyncio.create_task(lanes.assess(town, "quick " * 2_000))
    await eventually(lambda: model.batches, "the first to start")
    for task in abandoned:
        task.cancel()

    await wanted
    assert len(model.batches) == 2


def test_huge_rulesets_are_kept_and_push_no_ordinary_one_out():
    cache = RulesetCache()
    ordinary = [prepared(f"town-{number}", size_bytes=MB) for number in range(50)]
    huge = [prepared(f"city-{size}", size_bytes=size * MB) for size in (104, 400, 5_000)]
    for each in (*ordinary, *huge):
        cache.put(each)
    assert all(cache.get(each.ruleset.community) is each for each in (*ordinary, *huge))

    cache.put(grown := prepared("town-0", size_bytes=50 * MB))
    assert cache.get("town-0") is grown
