"""One LLM call for one question, however many comments ask it on however many workers."""

import asyncio
import hashlib
import secrets
from collections.abc import Awaitable, Callable
from contextlib import suppress
from typing import Any, Generic, TypeVar

from pydantic import TypeAdapter
from pydantic_core import from_json, to_json
from redis import RedisError
from redis.asyncio import Redis

from comity_core.llm import LlmError
from comity_core.runtime.batching import SharedCalls
from comity_core.runtime.erasure import answer_prefix

AnswerT = TypeVar("AnswerT")

# Long enough for the rest of a flood to leave the stream. The gateway's cache then takes over.
_ANSWER_SECONDS = 60
# Renewed while its holder lives, so a killed worker is soon replaced.
_LEASE_SECONDS = 3
_POLL_SECONDS = 0.05


class SharedAnswers(Generic[AnswerT]):
    def __init__(self, redis: Redis, kind: type[AnswerT]) -> None:
        self._redis: Any = redis
        self._codec = TypeAdapter(kind)
        self._calls = SharedCalls[AnswerT]()

    async def ask(
        self, community: str, question: object, call: Callable[[], Awaitable[AnswerT]]
    ) -> AnswerT:
        """Return the shared answer, or make the call.

        `question` must hold all that it depends on.
        """
        key = answer_prefix(community) + hashlib.sha256(to_json(question)).hexdigest()
        return await self._calls.run(key, lambda: self._lead_or_follow(key, call))

    async def _lead_or_follow(self, key: str, call: Callable[[], Awaitable[AnswerT]]) -> AnswerT:
        token = secrets.token_hex(8)
        try:
            if (stored := await self._answer_or_lease(key, token)) is not None:
                return self._codec.validate_json(stored)
        except (RedisError, OSError):
            return await call()
        renewal = asyncio.create_task(self._renew(key))
        outcome: tuple[str, bytes] | None = None
        try:
            answer = await call()
            outcome = key, self._codec.dump_json(answer)
            return answer
        except LlmError as error:
            # Under the lease's token: those who waited for this call share its failure, and
            # anyone who comes later tries again.
            outcome = f"{key}:{token}", to_json([str(error), error.cause])
            raise
        finally:
            renewal.cancel()
            with suppress(RedisError, OSError):
                if outcome:
                    await self._redis.set(*outcome, ex=_ANSWER_SECONDS)
                await self._redis.delete(f"{key}:lease")

    async def _answer_or_lease(self, key: str, token: str) -> bytes | None:
        """Wait for another worker's answer. None means that this worker is to ask."""
        leader = ""
        while True:
            pipeline = self._redis.pipeline()
            pipeline.set(f"{key}:lease", token, nx=True, ex=_LEASE_SECONDS)
            pipeline.mget(key, f"{key}:{leader}", f"{key}:lease")
            leased, (answer, failure, holder) = await pipeline.execute()
            if leased and (answer or failure):
                await self._redis.delete(f"{key}:lease")
            if failure and not answer:
                raise LlmError(*from_json(failure))
            if answer or leased:
                return bytes(answer) if answer else None
            leader = holder.decode()
            await asyncio.sleep(_POLL_SECONDS)

    async def _renew(self, key: str) -> None:
        with suppress(RedisError, OSError):
            while True:
                await asyncio.sleep(_LEASE_SECONDS / 3)
                await self._redis.expire(f"{key}:lease", _LEASE_SECONDS)
