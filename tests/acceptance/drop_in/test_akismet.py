"""The Akismet endpoints, through the `akismet` client."""

from contextlib import ExitStack
from urllib.parse import urlencode

import akismet
import httpx
import pytest
from akismet import CheckResponse

from tests.support import scripted_llm as script
from tests.support.launcher import PATIENCE_S
from tests.support.stack import ADMIN_KEY

BLOG, VISITOR = "https://blog.example", "192.0.2.1"
SPAM = "Check out my channel and subscribe for free gift cards!!!"
HAM = "I tried this recipe yesterday and it came out well."


class ToComity(httpx.HTTPTransport):
    """The client has no setting for its address, so this sends its every request to the stack."""

    def __init__(self, port):
        super().__init__()
        self._port = port

    def handle_request(self, request):
        request.url = request.url.copy_with(scheme="http", host="127.0.0.1", port=self._port)
        return super().handle_request(request)


@pytest.fixture
def connect():
    with ExitStack() as clients:

        def client(stack, key=ADMIN_KEY):
            http = httpx.Client(transport=ToComity(stack.port), trust_env=False, timeout=PATIENCE_S)
            config = akismet.Config(key=key, url=BLOG)
            return akismet.SyncClient(config=config, http_client=clients.enter_context(http))

        yield client


def check(client, text, **fields):
    return client.comment_check(VISITOR, comment_content=text, **fields)


def post(stack, path, **fields):
    form = {"api_key": ADMIN_KEY, "blog": BLOG, "user_ip": VISITOR} | fields
    return stack.client(None).post(f"/1.1/{path}", content=urlencode(form))


def test_keys_are_verified_and_a_wrong_one_checks_nothing(stack, connect):
    assert connect(stack).verify_key()
    assert not connect(stack, "wrong").verify_key()
    with pytest.raises(akismet.APIKeyError):
        check(connect(stack, "wrong"), HAM)


def test_spam_is_told_from_ham_and_discarded_only_where_the_rule_blocks(stack, connect):
    strict = stack.community({"preset": "spam", "action": "block"})

    assert check(connect(stack), HAM) == CheckResponse.HAM
    assert check(connect(stack), SPAM) == CheckResponse.SPAM
    assert check(connect(stack, strict.key("platform")), SPAM) == CheckResponse.DISCARD


def test_the_protocols_own_test_values_hold(stack, connect):
    client = connect(stack)

    assert check(client, HAM, comment_author="akismet-guaranteed-spam") == CheckResponse.SPAM
    assert check(client, SPAM, user_role="administrator") == CheckResponse.HAM
    trapped = post(stack, "comment-check", honeypot_field_name="fax", fax="1", comment_content=HAM)
    assert trapped.text == "true"


def test_submissions_teach_one_community_unless_they_are_tests(stack, connect):
    client = connect(stack, stack.community("spam").key("moderator"))

    assert client.submit_spam(VISITOR, comment_content=HAM, is_test=True)
    assert check(client, HAM) == CheckResponse.HAM
    assert client.submit_spam(VISITOR, comment_content=HAM)
    assert client.submit_ham(VISITOR, comment_content=SPAM)
    assert (check(client, HAM), check(client, SPAM)) == (CheckResponse.SPAM, CheckResponse.HAM)
    assert check(connect(stack), HAM) == CheckResponse.HAM


def test_a_form_in_the_blogs_own_charset_is_read(stack):
    key = stack.community({"id": "spam", "text": "No cafés.", "words": ["카페"]}).key("platform")
    content = "우리 카페 어때요".encode("cp949")

    answer = post(
        stack, "comment-check", api_key=key, comment_content=content, blog_charset="cp949"
    )
    assert answer.text == "true"


def test_a_comment_with_no_text_is_marked_as_not_assessed(stack):
    answer = post(stack, "comment-check", comment_type="signup")

    assert (answer.text, answer.headers["x-comity-not-assessed"]) == ("false", "spam")


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"user_ip": ""}, "user_ip: is required"),
        ({"comment_content": "a\x00b"}, "comment_content: must not contain the NUL"),
        ({"comment_content": b"\xff", "blog_charset": "hex"}, "blog_charset: is not a known"),
    ],
)
def test_bad_input_gets_its_cause_and_no_verdict(stack, fields, cause):
    answer = post(stack, "comment-check", **fields)

    assert answer.status_code == 200
    assert answer.text.startswith(cause)
    assert answer.headers["x-akismet-debug-help"] == answer.text


def test_a_silent_llm_delays_no_answer(llm_stack, stand_in, connect):
    stand_in.respond = lambda _: script.hang()
    client = connect(
        llm_stack, llm_stack.community({"id": "spam", "text": "No ads."}).key("platform")
    )

    assert check(client, HAM) == CheckResponse.HAM
