"""What every request goes through once its caller is known, whatever the protocol."""

from comity_core.runtime.loop_share import wait_turn
from comity_core.runtime.work_context import WorkContext, set_work_context
from comity_gateway.application import Application
from comity_gateway.community.access.callers import Caller


async def admit_caller(app: Application, caller: Caller, addressed: str) -> None:
    """Charges its rate. From here on it uses its community's share of the gateway."""
    await app.rates.charge(caller)
    await work_for(caller.community or addressed)


async def work_for(community: str) -> None:
    set_work_context(WorkContext(community))
    await wait_turn()
