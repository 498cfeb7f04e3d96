"""HTTP routes for checks."""

from comity_core.domain.verdicts import Verdict
from comity_gateway.api.http.disconnects import droppable
from comity_gateway.api.http.routing import AsPlatform, direct_router
from comity_gateway.comments.checks.models import BatchResults, Check, CheckBatch

router = direct_router("checks")


@router.post("/checks")
@droppable
async def check(context: AsPlatform, check: Check) -> Verdict:
    """Judge a text. Nothing is stored."""
    (verdict,) = await context.app.checker.check(context.community, [check], check.deadline)
    return verdict


@router.post("/checks/batch")
@droppable
async def check_batch(context: AsPlatform, batch: CheckBatch) -> BatchResults:
    """Judge up to 100 texts. The results are in the same order."""
    verdicts = await context.app.checker.check(
        context.community, batch.items, batch.earliest_deadline
    )
    return BatchResults(results=verdicts)
