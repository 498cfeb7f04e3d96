"""The `COMITY_WEBHOOK_*` variables."""

from ipaddress import ip_network
from typing import Annotated

from pydantic import Field, field_validator
from pydantic_settings import NoDecode, SettingsConfigDict

from comity_core.runtime.settings import Environment
from comity_gateway.community.webhooks.guard import Network


class WebhookSettings(Environment):
    model_config = SettingsConfigDict(env_prefix="COMITY_WEBHOOK_")

    allowed_networks: Annotated[tuple[Network, ...], NoDecode] = ()
    timeout_seconds: float = Field(15, gt=0, le=60, description="For the whole of one attempt.")

    @field_validator("allowed_networks", mode="before")
    @classmethod
    def _from_a_list(cls, value: object) -> object:
        if isinstance(value, str):
            return [ip_network(entry) for entry in value.replace(",", " ").split()]
        return value
