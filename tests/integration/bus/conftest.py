import pytest

from tests.support.workers import connect


@pytest.fixture
async def sender(installation):
    """A service that only announces."""
    async with connect(installation) as service:
        yield service
