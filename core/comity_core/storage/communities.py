"""Reading a community's stored settings."""

from comity_core.domain.communities import CommunitySettings
from comity_core.domain.errors import NotFoundError
from comity_core.runtime.postgres import Queryable


async def load_settings(source: Queryable, community: str) -> CommunitySettings:
    stored = await source.fetchval("SELECT settings FROM communities WHERE id = $1", community)
    if stored is None:
        raise NotFoundError(f'there is no community "{community}"')
    return CommunitySettings.model_validate(stored)
