"""The Moderation service. Each method takes its request as bytes, to refuse a bad one clearly."""

import asyncio
from collections.abc import AsyncIterator
from typing import Any, TypeAlias

import grpc

from comity_core.domain.errors import UnavailableError
from comity_core.rpc.checks import MAX_WAIT_SECONDS
from comity_gateway.api.admission import admit_caller, work_for
from comity_gateway.api.http.envelope import adopt_correlation_id
from comity_gateway.api.rpc import messages
from comity_gateway.api.rpc.messages import decode, read, status_of, write
from comity_gateway.application import Application
from comity_gateway.comments import deletion
from comity_gateway.comments.checks.checker import DEFAULT_DEADLINE_SECONDS
from comity_gateway.community.access.callers import Caller, Role
from comity_gateway.community.access.keys import bearer
from comity_gateway.community.directory import Community
from comity_gateway.moderation import decisions
from comity_gateway.moderation.waves import ruling as waves
from comity_gateway.moderation.waves import selection
from comity_gateway.rpc import moderation_pb2 as pb

Call: TypeAlias = "grpc.aio.ServicerContext[Any, Any]"

_MAX_OPEN_CHAT_MESSAGES = 64
# The share of a call's own deadline that may go on waiting. The rest is for the reply.
_DEADLINE_SHARE = 0.8


class Moderation:
    def __init__(self, app: Application) -> None:
        self._app = app

    async def check(self, data: bytes, call: Call) -> pb.Verdict:
        caller = await self._authenticate(call)
        return await self._check(caller, decode(pb.CheckRequest, data), call)

    async def submit(self, data: bytes, call: Call) -> pb.Comment:
        caller = await self._authenticate(call)
        request = read(messages.SubmitCall, decode(pb.SubmitRequest, data))
        community = await self._enter(caller, request)
        wait = min(request.wait, _time_to_wait(call))
        return write(pb.Comment, await self._app.intake.submit(community, request, wait))

    async def get_comment(self, data: bytes, call: Call) -> pb.Comment:
        caller = await self._authenticate(call)
        request = read(messages.GetCall, decode(pb.GetCommentRequest, data))
        community = await self._enter(caller, request)
        wait = min(request.wait, _time_to_wait(call))
        return write(pb.Comment, await self._app.intake.get(community.id, request.id, wait))

    async def delete_comment(self, data: bytes, call: Call) -> pb.Comment:
        app, caller = self._app, await self._authenticate(call)
        request = read(messages.CommentCall, decode(pb.CommentRequest, data))
        community, actor = await self._enter(caller, request), caller.signature(request.moderator)
        comment = await deletion.delete(
            app.database, app.settlement, community.id, request.id, actor
        )
        return write(pb.Comment, comment)

    async def rule(self, data: bytes, call: Call) -> pb.Comment:
        app, caller = self._app, await self._authenticate(call)
        request = read(messages.RuleCall, decode(pb.RuleRequest, data))
        community = await self._enter(caller, request, "reviewer")
        actor = caller.signature(request.moderator)
        comment = await decisions.decide(
            app.database, app.communities, app.settlement, community.id, request.id, actor, request
        )
        return write(pb.Comment, comment)

    async def undo_ruling(self, data: bytes, call: Call) -> pb.Comment:
        app, caller = self._app, await self._authenticate(call)
        request = read(messages.CommentCall, decode(pb.CommentRequest, data))
        community = await self._enter(caller, request, "reviewer")
        actor = caller.signature(request.moderator)
        comment = await decisions.undo(
            app.database, app.settlement, app.intake, community, request.id, actor
        )
        return write(pb.Comment, comment)

    async def preview_wave(self, data: bytes, call: Call) -> pb.WavePreview:
        caller = await self._authenticate(call)
        request = read(messages.WaveCall, decode(pb.WaveRequest, data))
        community = await self._enter(caller, request, "reviewer")
        return write(pb.WavePreview, await selection.preview(self._app.pool, community.id, request))

    async def rule_on_wave(self, data: bytes, call: Call) -> pb.WaveRuled:
        app, caller = self._app, await self._authenticate(call)
        request = read(messages.WaveCall, decode(pb.WaveRequest, data))
        community = await self._enter(caller, request, "reviewer")
        actor = caller.signature(request.moderator)
        ruled = await waves.rule(app.database, app.settlement, community, actor, request)
        return write(pb.WaveRuled, ruled)

    async def undo_wave(self, data: bytes, call: Call) -> pb.WaveUndone:
        app, caller = self._app, await self._authenticate(call)
        request = read(messages.UndoWaveCall, decode(pb.UndoWaveRequest, data))
        community = await self._enter(caller, request, "reviewer")
        actor = caller.signature(request.moderator)
        undone = await waves.undo(
            app.database, app.settlement, app.intake, community, actor, request.id
        )
        return write(pb.WaveUndone, undone)

    async def chat(self, requests: AsyncIterator[bytes], call: Call) -> None:
        await self._authenticate(call)
        room = asyncio.Semaphore(_MAX_OPEN_CHAT_MESSAGES)
        writing = asyncio.Lock()

        async def answer(data: bytes) -> None:
            reply = pb.ChatReply()
            try:
                request = decode(pb.ChatRequest, data)
                reply.id = request.id
                caller = await self._authenticate(call)
                reply.verdict.CopyFrom(await self._check(caller, request.check, call))
            except Exception as error:
                code, reply.error.message = status_of(error)
                reply.error.code = code.value[0]
            async with writing:
                await call.write(reply)
            room.release()

        async with asyncio.TaskGroup() as answers:
            async for data in requests:
                await room.acquire()
                answers.create_task(self._app.service.loop_share.run(answer(data)))

    async def watch_verdicts(self, data: bytes, call: Call) -> None:
        caller = await self._authenticate(call)
        request = read(messages.WatchCall, decode(pb.WatchVerdictsRequest, data))
        community = await self._enter(caller, request)
        after = await self._app.followers.start(community.id, request.cursor)
        # Tells the client that the watch has begun, and where to resume if no event comes.
        await call.send_initial_metadata([("comity-cursor", str(after))])
        async for entry in self._app.followers.follow(
            community.id, after, ["verdict"], lambda: self._authenticate(call)
        ):
            await call.write(write(pb.VerdictEvent, {**entry.data, "cursor": entry.cursor}))
        raise UnavailableError("the gateway is stopping; watch again from the last cursor")

    async def _check(self, caller: Caller, message: pb.CheckRequest, call: Call) -> pb.Verdict:
        check = read(messages.CheckCall, message)
        community = await self._enter(caller, check)
        deadline = check.deadline
        if (left := _time_to_wait(call)) < (deadline or DEFAULT_DEADLINE_SECONDS):
            deadline = left
        (verdict,) = await self._app.checker.check(community, [check], deadline)
        return write(pb.Verdict, verdict)

    async def _authenticate(self, call: Call) -> Caller:
        metadata = {name: str(value) for name, value in call.invocation_metadata() or ()}
        adopt_correlation_id(metadata.get("x-request-id", "").encode(errors="replace"))
        caller = await self._app.keys.authenticate(bearer(metadata.get("authorization")))
        await work_for(caller.community or "")
        return caller

    async def _enter(
        self, caller: Caller, request: messages.Addressed, role: Role = "platform"
    ) -> Community:
        caller.require(role, request.community)
        await admit_caller(self._app, caller, request.community)
        return await self._app.communities.get(request.community)


def _time_to_wait(call: Call) -> float:
    remaining = call.time_remaining()
    if remaining is None:
        return MAX_WAIT_SECONDS
    return min(max(remaining * _DEADLINE_SHARE, 0.001), MAX_WAIT_SECONDS)
