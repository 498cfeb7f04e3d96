"""Plays the script in a community of its own, and says where to look."""

from collections.abc import Iterator
from http import HTTPStatus
from itertools import chain, count
from random import Random

from comity_cli.demo.api import Api, DemoError, wait_for
from comity_cli.demo.crowd import Crowd
from comity_cli.demo.forum import Forum
from comity_cli.demo.script import Line, Script, load_script

_ID = "sample"
_DAY_SECONDS = 86_400
_SHOPPERS = 6


def run(api: Api, seed: int, *, again: bool) -> Iterator[str]:
    """Yields the lines to print as it goes."""
    script = load_script()
    community, is_filled = _choose_community(api, again=again)
    forum = Forum(api, community, list(chain(*script.members.values())), Random(seed))
    if is_filled:
        yield f'The community "{community}" is already filled. --again fills another.'
    else:
        yield f'Filling the community "{community}". Its members and comments are all made up.'
        yield from _fill(forum, script)
    console = api.call("POST", "/v1/sign-in-links")["path"]
    member = max(forum.members, key=lambda each: _kinds_of_task(forum, each))
    pages = forum.call("POST", f"/members/{member}/tokens", {"seconds": _DAY_SECONDS})["path"]
    yield "\nOpen the console. This link signs you in, once:\n"
    yield f"  {api.url}{console}&to=/{community}/overview"
    yield f"\nSee what the simulated member {member} sees. This link lasts a day:\n"
    yield f"  {api.url}{pages}"


def _choose_community(api: Api, *, again: bool) -> tuple[str, bool]:
    """Its id, and whether it is filled. No other community is ever written to."""
    numbers, community, filled = count(2), _ID, None
    while True:
        try:
            found = api.call("GET", f"/v1/communities/{community}")
        except DemoError as error:
            if error.status != HTTPStatus.NOT_FOUND:
                raise
            return (filled, True) if filled and not again else (community, False)
        if found["simulated"] and found["name"] == _name_of(community):
            filled = community
        community = f"{_ID}-{next(numbers)}"


def _name_of(community: str) -> str:
    """The demo's name. It is set last, and so marks a community as completely filled."""
    return f"{community.capitalize().replace('-', ' ')} (simulated)"


def _fill(forum: Forum, script: Script) -> Iterator[str]:
    crowd = Crowd(forum, script.members)
    community = _found(forum, script)
    yield f"  {len(forum.members) + len(script.spammers)} members, with quests and a catalogue"

    for text in script.chatter:
        forum.post(Line(text=text))
    # There are no juries yet, so what is held goes to the moderators.
    posted = [(forum.post(line), line) for line in script.moderated]
    for comment, line in posted:
        forum.answer_warning(comment, line)
        forum.react(comment, line)
    for comment, line in posted:
        forum.moderate(comment, line)
    yield f"  {len(script.chatter) + len(posted)} comments, with warnings, reports and appeals"

    forum.call("PATCH", "", {"scouts": script.scouts})
    for line in script.juried:
        comment = forum.post(line)
        forum.react(comment, line)
        crowd.vote(comment, line)
        forum.moderate(comment, line)
    yield f"  {len(forum.call('GET', '/juries?state=all')['items'])} juries"

    for claim in script.claims:
        crowd.evaluate(claim)
    yield f"  {len(script.claims)} evaluations"

    yield f"  {_spend_coins(forum)} purchases with the coins earned"
    for text in script.last_words:
        forum.post(Line(text=text))
    forum.call("PATCH", "", {"name": _name_of(community)})


def _found(forum: Forum, script: Script) -> str:
    community: str = forum.call("PUT", "", script.settings)["id"]
    rules = script.settings["rules"] + script.later_rules
    forum.call("PUT", "", script.settings | {"rules": rules})
    for fact in script.facts:
        forum.call("POST", "/facts", {"text": fact})
    members = [
        {"id": member, "clusters": [topic], "volunteer": True}
        for topic, ids in script.members.items()
        for member in ids
    ]
    members += [{"id": member} for member in script.spammers]
    forum.call("PUT", "/members", {"items": members})
    forum.call("POST", "/presence", {"members": forum.members})
    # The last quest is left for a visitor to accept.
    for quest in script.settings["rewards"]["quests"][:-1]:
        for member in forum.members:
            forum.call("POST", f"/members/{member}/quests/{quest['id']}/accept")
    return community


def _spend_coins(forum: Forum) -> int:
    item = min(forum.call("GET", "/catalogue")["items"], key=lambda each: each["price"])

    def can_pay(member: str) -> bool:
        return bool(forum.call("GET", f"/members/{member}/coins")["balance"] >= item["price"])

    shoppers = wait_for(lambda: list(filter(can_pay, forum.members))[:_SHOPPERS], "coins")
    for member in shoppers:
        forum.call("POST", f"/members/{member}/redemptions", {"item": item["id"]})
    return len(shoppers)


def _kinds_of_task(forum: Forum, member: str) -> int:
    return len({task["kind"] for task in forum.call("GET", f"/members/{member}/tasks")["items"]})
