"""Events over Redis streams: delivery, retries, dead letters, the outbox and trimming."""

from comity_core.runtime.bus.connection import ping_redis

__all__ = ["ping_redis"]
