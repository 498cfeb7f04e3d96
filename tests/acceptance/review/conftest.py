import pytest

from tests.support.review import RULES


@pytest.fixture
def community(stack):
    return stack.community(*RULES)
