"""Two subjects share a cached verdict only if they are alike in every field."""

import pytest

from comity_core.domain.images import Attachment
from comity_core.events.judging import CheckItem, Subject
from comity_gateway.comments.checks.cache import cache_key

IMAGE = Attachment(id="a", width=1, height=1, frames=1, fingerprints=())


@pytest.mark.parametrize("field", Subject.model_fields)
def test_every_field_of_a_subject_changes_its_key(field):
    subject = Subject(text="hello")
    other = subject.model_copy(update={field: (IMAGE,) if field == "images" else "other"})

    assert cache_key("c", 1, subject) != cache_key("c", 1, other)


def test_text_cannot_pass_for_its_parent():
    assert Subject(text="ab", parent="c").digest() != Subject(text="a", parent="bc").digest()


def test_a_check_and_a_comment_share_a_key_unless_the_check_wants_an_explanation():
    check = CheckItem(text="hi", images=(IMAGE.model_copy(update={"jpeg": b"x"}),))
    key = cache_key("c", 1, Subject(text="hi", images=(IMAGE,)))

    assert cache_key("c", 1, check) == key
    assert cache_key("c", 1, check, explained=True) != key
