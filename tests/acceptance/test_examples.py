"""The programs in examples/, run as their docstrings say."""

import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import httpx
import pytest

from tests.support.launcher import PATIENCE_S, clean_environment, wait_for
from tests.support.stack import free_ports, ok

EXAMPLES = Path(__file__).parents[2] / "examples"
RUDE = "Thanks for the fucking map, it got us home."


def program(name, community, *arguments, **variables):
    environment = clean_environment(
        COMITY_URL=community.stack.url,
        COMITY_GRPC=community.stack.grpc_target,
        COMITY_COMMUNITY=community.id,
        COMITY_KEY=community.key("platform"),
        no_proxy="*",
        **variables,
    )
    return {"args": [sys.executable, EXAMPLES / name, *arguments], "env": environment}


def output(name, community, *arguments, typed=""):
    run = subprocess.run(
        **program(name, community, *arguments), input=typed, capture_output=True, text=True
    )
    assert run.returncode == 0, run.stderr
    return run.stdout.splitlines()


@pytest.fixture
def community(stack):
    return stack.community("profanity")


@pytest.fixture
def forum(community):
    (port,) = free_ports(1)
    url = f"http://127.0.0.1:{port}"
    hook = ok(community.http.post("/webhooks", json={"url": f"{url}/comity", "types": ["verdict"]}))
    started = program("forum.py", community, str(port), WEBHOOK_SECRET=hook["secret"])
    with (
        subprocess.Popen(**started) as process,
        httpx.Client(base_url=url, timeout=PATIENCE_S, trust_env=False) as client,
    ):

        def answers():
            assert process.poll() is None
            with suppress(httpx.TransportError):
                return client.get("/posts").is_success

        try:
            wait_for(answers, "the forum")
            yield client
        finally:
            ok(community.http.delete(f"/webhooks/{hook['id']}"))
            process.terminate()


def test_the_forum_offers_a_rewrite_and_hears_of_a_removal(forum, community):
    warned = ok(forum.post("/posts", json={"author": "ann", "text": RUDE}))
    assert (warned["status"], ok(forum.get("/posts"))) == ("warned", [])

    rewrite = warned["suggestions"][0]
    ok(forum.post(f"/posts/{warned['id']}/rewrite", json={"text": rewrite}))
    assert ok(forum.get("/posts")) == [rewrite]
    community.rule_on(warned["id"], "profanity")
    wait_for(lambda: ok(forum.get("/posts")) == [], "the webhook")
    assert forum.post("/comity", json={"type": "verdict"}).status_code == 401


def test_the_chat_client_goes_on_past_a_refused_message(community):
    lines = output("chat.py", community, typed=f"Good morning!\n\n{RUDE}\n")

    assert {"allow: Good morning!", f"warn: {RUDE}"} < set(lines)
    assert {"refused", "  profanity", "  try"} < {line.partition(":")[0] for line in lines}


def test_the_perspective_client_gets_scores(community):
    insult, thanks = output("perspective.py", community, "You are an idiot.", "Thank you!")

    assert float(insult.split()[0]) > 0.8
    assert float(thanks.split()[0]) < 0.2
