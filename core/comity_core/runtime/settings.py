"""Settings, read from `COMITY_*` environment variables."""

from pathlib import Path
from typing import Literal, TypeVar

from pydantic import Field, SecretStr, ValidationError
from pydantic_settings import BaseSettings, SettingsConfigDict

from comity_core.domain.errors import StartupError
from comity_core.domain.fields import describe


class Environment(BaseSettings):
    """The base of every group of settings."""

    model_config = SettingsConfigDict(env_prefix="COMITY_", env_ignore_empty=True, frozen=True)


class Settings(Environment):
    """What every service reads."""

    admin_key: SecretStr | None = None
    database_url: SecretStr | None = None
    database_pool_size: int = Field(10, ge=2)
    # How long Postgres may answer nothing at all before the work that waits on it is refused.
    database_timeout_seconds: float = Field(5.0, ge=1, le=60)
    redis_url: SecretStr | None = None
    presets_dir: Path | None = None
    log_level: Literal["debug", "info", "warning", "error"] = "info"
    # How long an event may sit with a worker that has gone silent before another takes it.
    reclaim_seconds: float = Field(6.0, ge=0.1)

    def required(self, name: Literal["admin_key", "database_url", "redis_url"]) -> str:
        value: SecretStr | None = getattr(self, name)
        if value is None:
            raise StartupError(
                f"COMITY_{name.upper()} is not set; set it, or run everything with `comity up`"
            )
        return value.get_secret_value()


EnvironmentT = TypeVar("EnvironmentT", bound=Environment)


def read_settings(group: type[EnvironmentT]) -> EnvironmentT:
    try:
        return group()
    except ValidationError as error:
        details = error.errors()[0]
        problem = describe(details)
        variable = f"{group.model_config['env_prefix']}{problem.field.upper()}: "
        raise StartupError((variable if details["loc"] else "") + problem.problem) from None
