"""The numbers here are published test values, or made up."""

import pytest

from comity_judge.matchers import personal_data
from comity_judge.text.normalise import normalise


def found(text):
    findings = personal_data.find(text, normalise(text))
    return [(each.kind, text[each.span.start : each.span.end]) for each in findings]


@pytest.mark.parametrize(
    ("kind", "template", "detail"),
    [
        ("phone number", "Her mobile is {}, call her tonight.", "+1 202 555 0143"),
        ("phone number", "Try {} after six.", "(202) 555-0143"),
        ("phone number", "Try {} after six.", "２０２-５５５-０１４３"),
        ("phone number", "call {}", "two zero two five five five zero one four three"),
        ("phone number", "연락은 {}로 주세요", "010-1234-5678"),
        ("e-mail address", "Write to {}.", "jane.doe@example.com"),
        ("e-mail address", "Write to {} soon", "jane [at] example [dot] com"),
        ("e-mail address", "@sam hi!{}", "jane.doe@example.com"),
        ("e-mail address", "Mail her @{}", "jane.doe@gmail.com"),
        ("card number", "It is {} ok", "4111 1111 1111 1111"),
        ("bank account number", "Pay {} now", "GB82 WEST 1234 5698 7654 32"),
        ("national id number", "His SSN is {}.", "078-05-1120"),
        ("national id number", "주민번호 {}", "900101-1234567"),
        ("street address", "He lives at {}, go and see.", "742 Evergreen Terrace"),
        ("street address", "집은 {}입니다", "서울 강남구 가나다로 123"),
    ],
)
def test_personal_detail_is_marked_with_its_kind(kind, template, detail):
    assert found(template.format(detail)) == [(kind, detail)]


@pytest.mark.parametrize(
    "text",
    [
        "The job ran at 2026-03-14 10:22:31 and processed 1048576 rows.",
        "Call it with 192.168.100.200 on version 10.0.19045.3803.",
        "Order number 202-555-0143 has shipped.",
        "ISBN 978-0-306-40615-7",
        "The epoch was 1767225600, and pi is 3.14159265358.",
        "Not a card: 4111 1111 1111 1112",
        "git clone git@example.com:team/repo.git",
        "Use logo@2x.png, then ssh admin@host.example",
        "I work at yahoo.com",
        "It is a 5 minute drive down the road.",
        "Follow @ana@social.example (or !bread@forum.example) for more.",
        "It is at https://forum.example/c/bread@other.example now.",
        "I am ana@mastodon.social these days.",
        "Turn off chacha20-poly1305@openssh.com and curve25519-sha256@libssh.org.",
        "Pin it to tool@1.4.beta for now.",
    ],
)
def test_other_numbers_and_names_are_left_alone(text):
    assert found(text) == []
