"""What the services share so that an erasure reaches their caches."""

from comity_core.events.base import Signal


class MemberErased(Signal):
    """Tells processes to clear their caches. If lost, the new ruleset version bypasses them."""

    name = "member.erased"
    echoes = True

    community: str


def answer_prefix(community: str) -> str:
    """How the Redis keys of a community's shared LLM answers begin."""
    return f"comity:answer:{community}:"
