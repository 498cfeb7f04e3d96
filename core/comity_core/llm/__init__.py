"""The one way in which Comity talks to an LLM: any server that speaks OpenAI's chat API."""

from comity_core.llm.budget import Budget
from comity_core.llm.client import FAST_TRACK, LlmClient, ProbeResult
from comity_core.llm.errors import Cause, LlmError
from comity_core.llm.messages import FENCE_NOTICE, Image, Message, fence, system, user
from comity_core.llm.settings import LlmSettings

__all__ = [
    "FAST_TRACK",
    "FENCE_NOTICE",
    "Budget",
    "Cause",
    "Image",
    "LlmClient",
    "LlmError",
    "LlmSettings",
    "Message",
    "ProbeResult",
    "fence",
    "system",
    "user",
]
