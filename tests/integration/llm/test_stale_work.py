import time

import pytest

from comity_core.llm import Budget, LlmError
from comity_core.runtime.work_context import WorkContext
from tests.support.workers import connect


async def test_work_that_queued_too_long_does_without_the_llm_and_costs_nothing(installation):
    async with connect(installation) as service:
        budget = Budget(service.database)
        await budget.take_call(WorkContext("town", time.time() - 500))
        with pytest.raises(LlmError, match="queue is too long"):
            await budget.take_call(WorkContext("town", time.time() - 700))
        assert await service.database.pool.fetchval("SELECT calls FROM llm_usage") == 1
