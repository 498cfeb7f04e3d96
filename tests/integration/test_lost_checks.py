"""A check has no outbox, so its sender makes good what Redis loses."""

import socket

from comity_core.events.judging import CheckItem, CheckRequested
from comity_core.rpc.checks import JudgeClient, PendingCheck
from comity_core.runtime.bus.streams import PAYLOAD_FIELD, stream_key
from tests.support.workers import connect, eventually


async def test_a_check_that_redis_loses_is_sent_again(installation):
    async with connect(installation) as service:
        client = JudgeClient(service.bus, service.redis, service.instance)
        client.register(service)

        async def in_stream():
            entries = await service.redis.xrange(stream_key(CheckRequested.name))
            return [fields[PAYLOAD_FIELD] for _, fields in entries]

        with socket.create_server(("127.0.0.1", 0)) as listener:
            async with service.running(listener):
                await client.send("town", 1, [CheckItem(text="a pear")], [PendingCheck(None)])
                sent = await in_stream()
                await service.redis.flushdb()
                assert await eventually(in_stream, "the check to be sent again") == sent
