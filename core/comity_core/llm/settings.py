"""The `COMITY_LLM_*` variables."""

from typing import Self
from urllib.parse import urlsplit

from pydantic import Field, SecretStr, field_validator, model_validator
from pydantic_settings import SettingsConfigDict

from comity_core.runtime.settings import Environment

DEFAULT_COMMENT_TOKENS = 1_500


class LlmSettings(Environment):
    model_config = SettingsConfigDict(
        env_prefix="COMITY_LLM_", str_strip_whitespace=True, hide_input_in_errors=True
    )

    base_url: str | None = None
    model: str | None = None
    api_key: SecretStr | None = None
    timeout_seconds: float = Field(25, gt=0, le=30, description="Queueing and retries included.")
    attempt_seconds: float | None = Field(None, gt=0, le=30, description="For one request.")
    concurrency: int = Field(16, ge=1, le=500, description="Fast-track requests in flight.")
    background_concurrency: int = Field(4, ge=1, le=500, description="All other requests.")
    breaker_failures: int = Field(5, ge=1, description="Failed calls in a row that open it.")
    breaker_seconds: float = Field(5, gt=0, le=3_600, description="How long it then stays open.")
    comment_tokens: int = Field(DEFAULT_COMMENT_TOKENS, ge=100, description="Longer text is cut.")
    sample_share: float = Field(0.01, ge=0, le=1, description="Of sure comments, asked anyway.")
    learning_share: float = Field(
        0.05, gt=0, le=1, description="Of a judge's time, the most spent on the LLM's examples."
    )
    vision: bool = Field(False, description="Whether the model can see images.")
    reasoning: bool = Field(False, description="Whether the model thinks before it answers.")
    reasoning_tokens: int = Field(2_048, ge=1, description="How long it may think.")
    reasoning_effort: str | None = Field(None, description="Passed on as `reasoning_effort`.")

    @field_validator("base_url")
    @classmethod
    def _is_a_web_address(cls, value: str | None) -> str | None:
        if value is None:
            return None
        try:
            url = urlsplit(value)
            usable = url.scheme in ("http", "https") and bool(url.hostname) and url.port != 0
        except ValueError:
            usable = False
        if not usable or " " in value or not value.isprintable():
            raise ValueError("must be an http or https URL, such as http://localhost:11434/v1")
        return value.rstrip("/").removesuffix("/chat/completions")

    @field_validator("api_key")
    @classmethod
    def _fits_in_a_header(cls, value: SecretStr | None) -> SecretStr | None:
        key = value.get_secret_value().strip() if value else ""
        if not (key.isascii() and key.isprintable()):
            raise ValueError("must be one line of ASCII; copy the key again")
        return SecretStr(key) if key else None

    @model_validator(mode="after")
    def _is_whole_or_absent(self) -> Self:
        needed = {"COMITY_LLM_BASE_URL": self.base_url, "COMITY_LLM_MODEL": self.model}
        given = [
            name for name, value in {**needed, "COMITY_LLM_API_KEY": self.api_key}.items() if value
        ]
        missing = [name for name, value in needed.items() if not value]
        if given and missing:
            raise ValueError(
                f"the LLM is half configured: set {' and '.join(missing)} too,"
                f" or unset {' and '.join(given)}"
            )
        return self
