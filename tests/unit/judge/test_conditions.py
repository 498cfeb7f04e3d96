"""Links, exceptions, and wording that needs a condition."""

import pytest

from comity_core.domain.rules import Rule
from comity_judge.conditions.exceptions import Exceptions
from comity_judge.conditions.wording import missing_condition
from comity_judge.learning.example_index import Query
from comity_judge.matchers.any_link import links_in
from comity_judge.text.normalise import normalise


@pytest.mark.parametrize(
    ("text", "links"),
    [
        ("see https://a.example/x?y=1 now", ["https://a.example/x?y=1"]),
        ("discord.gg/abc or t.me/abc", ["discord.gg/abc", "t.me/abc"]),
        ("go to Shop.COM, or www.shop.example", ["Shop.COM", "www.shop.example"]),
        ("shop dot com and shop[.]net", ["shop dot com", "shop[.]net"]),
        ("[here](https://a.example/x)", ["https://a.example/x"]),
        ("http://2130706433/x", ["http://2130706433"]),
        ("edit main.py, README.md and node.js/react", []),
        ("It ended.It was 3.50, e.g. in the dot com years", []),
        ("write to ann@mail.com", []),
    ],
)
def test_links_are_told_from_files_and_missing_spaces(text, links):
    assert [text[slice(*link.place)] for link in links_in(text)] == links


@pytest.mark.parametrize(
    ("text", "left"),
    [
        ("see https://docs.good.com/a.html ok", "see ok"),
        ("GOOD.com", ""),
        ("notgood.com good.com.evil.net", "notgood.com good.com.evil.net"),
        ("https://good.com@evil.net/x", "https://good.com@evil.net/x"),
        ("https://g\u043e\u043ed.com", "https://g\u043e\u043ed.com"),
        ("https://good.com/out?to=https://evil.net", "https://evil.net"),
        ("[good.com](https://evil.net)", "[ ](https://evil.net)"),
        ("Damn, a Blue  Tit", ", a"),
        ("d4mn that tit", "d4mn that tit"),
        ("damn.net", "damn.net"),
    ],
)
def test_only_what_is_allowed_as_written_is_blanked(text, left):
    rule = Rule(id="r", text="R", allowed_domains=["good.com"], allowed_words=["damn", "blue tit"])

    blanked = Exceptions(rule).blanked(Query(text, normalise(text)))

    assert (" ".join(blanked.split()), len(blanked)) == (left, len(text))


@pytest.mark.parametrize(
    ("wording", "key"),
    [
        ("New accounts can\u2019t post links.", "account_days_under"),
        ("No links from accounts less than 7 days old.", "account_days_under"),
        ("You need at least 10 comments before you advertise.", "published_under"),
        ("Only moderators may post giveaways.", "roles"),
        ("No memes outside #memes.", "channels"),
        ("No more than 3 posts per minute.", "flooding"),
        ("Be kind to new members.", None),
        ("Do not impersonate moderators.", None),
        ("Do not advertise your YouTube channel.", None),
        ("No sexual content about users under 18 years old.", None),
    ],
)
def test_wording_about_what_no_text_shows_names_the_condition(wording, key):
    advice = missing_condition(Rule(id="r", text=wording))

    assert f'"{key}"' in advice if key else advice is None
