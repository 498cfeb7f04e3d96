"""A platform that never stops: it posts, checks, votes and spends, and retries as the docs say.

Its requests go to each gateway in turn, and it follows the event stream of each. It notes what
Comity acknowledged, which is what no fault may lose or count twice.
"""

import itertools
import threading
from collections import Counter, defaultdict

import httpx

from tests.faults.follower import Follower
from tests.support import scripted_llm as script
from tests.support.juries import DOUBTFUL
from tests.support.launcher import DIRECT, wait_for

TOWN, CINEMA = "/v1/communities/town", "/v1/communities/cinema"
MEMBERS = [f"member-{number}" for number in range(4)]
PAY, PRICE = 2, 3
# Shorter waits than the defaults, and nothing else.
HASTE = {
    "COMITY_RECLAIM_SECONDS": "1",
    "COMITY_DATABASE_TIMEOUT_SECONDS": "2",
    "COMITY_LLM_TIMEOUT_SECONDS": "1",
    "COMITY_LLM_BREAKER_SECONDS": "0.3",
}
_PAUSE_S = 0.08
_WAIT_S = 10
_TOWN = {
    "rules": [{"preset": "threats"}, DOUBTFUL],
    "scouts": {"when": "review", "size": 3},
    "tasks_per_day": 10_000,
    "rewards": {
        "coins": {"scout": PAY},
        "catalogue": [{"id": "sticker", "name": "A sticker", "price": PRICE}],
    },
}
_FRUIT = {"id": "fruit", "text": "No fruit.", "words": ["apple"]}
# With no examples, only the LLM can judge it.
_CINEMA = {"rules": [{"id": "plot", "text": "Do not reveal the plot."}, _FRUIT]}


def healthy(request):
    """The stand-in LLM. Not so sure that the model learns from it, and then stops asking."""
    return script.digit(0, 0.8) if request.track == "fast" else script.explanation(0)


class Load:
    def __init__(self, gateways, key):
        self.gateways = gateways
        self._headers = {"Authorization": f"Bearer {key}"}
        self.http = httpx.Client(headers=self._headers, **DIRECT)
        self._turns = defaultdict(lambda: itertools.cycle(gateways))
        self.comments, self.votes, self.redemptions = [], {}, []
        self.done = Counter()
        self._stopping = threading.Event()
        self._errors = []
        steps = self._post, self._post_for_the_llm, self._check, self._vote, self._spend
        self._threads = [threading.Thread(target=self._repeat, args=(step,)) for step in steps]

    def __enter__(self):
        self.send("PUT", TOWN, _TOWN)
        self.send("PUT", CINEMA, _CINEMA)
        self.send("PUT", f"{TOWN}/members", {"items": [{"id": member} for member in MEMBERS]})
        stream = f"{TOWN}/events/stream"
        self.followers = [Follower(url + stream, self._headers) for url in self.gateways]
        for thread in self._threads:
            thread.start()
        return self

    def __exit__(self, *_):
        self.stop()
        for follower in self.followers:
            follower.stop()
        self.http.close()

    def stop(self):
        self._stopping.set()
        for thread in self._threads:
            thread.join()

    def wait_for_progress(self, *kinds):
        """Until more of each kind of work has been done from start to finish."""
        kinds = kinds or ("verdict", "llm", "check", "vote", "redemption")
        before = self.done.copy()
        for kind in kinds:
            # Two, since one may have been nearly done already.
            wait_for(lambda k=kind: self._errors or self.done[k] >= before[k] + 2, f"a {kind}")
        assert not self._errors, self._errors

    def send(self, method, path, body=None, *, expect=(200, 201, 202), to=None):
        """Again and again, until there is an answer other than "later"."""

        def answer():
            # A thread has its own turns, so that a repeat goes to the other gateway.
            gateway = to or next(self._turns[threading.get_ident()])
            try:
                response = self.http.request(method, gateway + path, json=body)
            except (httpx.NetworkError, httpx.RemoteProtocolError):
                return None
            if response.status_code in (429, 503):
                assert int(response.headers["Retry-After"]) >= 1
                return None
            assert response.status_code in expect, f"{path}: {response.text}"
            return response

        return wait_for(answer, f"an answer to {method} {path}")

    def _repeat(self, step):
        try:
            for number in itertools.count():
                if self._stopping.wait(_PAUSE_S):
                    return
                step(number)
        except Exception as error:
            self._errors.append(error)

    def _submit(self, community, name, text, wait):
        # An author each, so that penalties suspend nobody.
        body = {"id": name, "author": f"author-{name}", "text": f"{text} {name}"}
        comment = self.send("POST", f"{community}/comments?wait={wait}", body).json()
        self.comments.append(name)
        return comment["verdict"]

    def _post(self, number):
        # No more juries than the scouts keep up with.
        if self.done["jury"] < len(self.votes) // 2 + 3:
            self._submit(TOWN, f"held-{number}", "Try a turnip.", 0)
            self.done["jury"] += 1
        if self._submit(TOWN, f"plain-{number}", "Thanks for the recipe.", _WAIT_S):
            self.done["verdict"] += 1

    def _post_for_the_llm(self, number):
        text = "The butler ate an apple." if number % 4 == 0 else "The butler did it."
        if verdict := self._submit(CINEMA, f"plot-{number}", text, _WAIT_S):
            self.done["llm failure" if verdict["failure"] else "llm"] += 1

    def _check(self, number):
        self.send("POST", f"{TOWN}/checks", {"text": f"Thanks for the tip. {number}"})
        self.done["check"] += 1

    def _vote(self, number):
        inbox = f"{TOWN}/members/{MEMBERS[number % len(MEMBERS)]}/tasks"
        for task in self.send("GET", inbox).json()["items"]:
            vote = {"publish": int(task["comment"]["id"].partition("-")[2]) % 2 == 0}
            for _ in range(2):
                reply = self.send("POST", f"{inbox}/{task['id']}/answer", vote, expect=(200, 409))
                if reply.is_success:
                    assert task["id"] not in self.votes, "a vote was taken twice"
                    self.votes[task["id"]] = vote["publish"]
                    self.done["vote"] += 1

    def _spend(self, number):
        path = f"{TOWN}/members/{MEMBERS[number % len(MEMBERS)]}/redemptions"
        order = {"item": "sticker", "id": f"order-{number}"}
        if self.send("POST", path, order, expect=(201, 409)).is_success:
            self.send("POST", path, order)
            self.redemptions.append(order["id"])
            self.done["redemption"] += 1
