"""The registry of event types, and its page in the docs."""

from pathlib import Path

from comity_core.domain.notices import NOTICE_TYPES


def test_the_docs_list_every_event_type():
    page = (Path(__file__).parents[3] / "docs/platforms/webhooks.md").read_text(encoding="utf-8")

    assert [name for name in NOTICE_TYPES if f"`{name}`" not in page] == []
