"""HTTP routes for checks."""

from comity_core.verdicts import Verdict
from comity_gateway.checks.models import BatchResults, Check, CheckBatch
from comity_gateway.http.routing import AsPlatform, direct_router

router = direct_router("checks")


@router.post("/checks")
async def check(at: AsPlatform, check: Check) -> Verdict:
    """Judge a text. Nothing is stored."""
    (verdict,) = await at.app.checker.check(at.community, [check], check.deadline)
    return verdict


@router.post("/checks/batch")
async def check_batch(at: AsPlatform, batch: CheckBatch) -> BatchResults:
    """Judge up to 100 texts. The results are in the same order."""
    verdicts = await at.app.checker.check(at.community, batch.items, batch.earliest_deadline)
    return BatchResults(results=verdicts)
