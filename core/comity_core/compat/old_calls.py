"""Calls of 0.1.0 that a row of the table cannot describe. Each is given today's constructor."""

from importlib import import_module
from typing import Any

from comity_core.compat.aliases import Function


def application(_: Function, self: Any, service: Any) -> None:
    wired = import_module("comity_gateway.application").wire_application(service)
    vars(self).update(vars(wired))


def wire_juries(app: Any) -> None:
    """An application has its juries from the start."""


def warnings(construct: Function, self: Any, service: Any, settlement: Any) -> None:
    construct(self, service.database, settlement)
    self.register(service)
    settlement.listeners.append(import_module(construct.__module__).open_or_close)


def draft_judge(construct: Function, self: Any, service: Any) -> None:
    construct(self, _judge_client(service))


def evaluation_handler(construct: Function, self: Any, service: Any, llm: Any) -> None:
    construct(self, service.database, service.spawn, _judge_client(service), llm)


def _judge_client(service: Any) -> Any:
    checks = import_module("comity_core.rpc.checks")
    client = checks.JudgeClient(service.bus, service.redis, service.instance)
    client.register(service)
    return client
