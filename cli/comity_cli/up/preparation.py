"""What `comity up` runs once before the services: a fault of all five is then reported once."""

import asyncio

from comity_cli.up.program import refuse
from comity_core.domain.errors import StartupError
from comity_core.migrations import migrate
from comity_core.runtime.bus import ping_redis
from comity_core.runtime.settings import Settings, read_settings


async def prepare() -> None:
    settings = read_settings(Settings)
    await ping_redis(settings.required("redis_url"))
    await migrate(settings.required("database_url"))


if __name__ == "__main__":
    try:
        asyncio.run(prepare())
    except StartupError as error:
        refuse(error)
