"""The published documents, against the stack that publishes them."""

import html
import re
import subprocess
import sys

import redis
from faststream.specification.asyncapi.v3_0_0.schema import ApplicationSchema

from tests.support.launcher import clean_environment
from tests.support.stack import ADMIN_KEY, ok


def test_the_page_shows_every_route_and_its_links_and_first_example_work(stack):
    page, community = stack.client(None).get("/docs"), stack.community("civility")
    paths = ok(stack.client(None).get("/openapi.json"))["paths"]

    anchors = set(re.findall(r' id="([^"]+)"', page.text))
    assert {each["operationId"] for path in paths.values() for each in path.values()} <= anchors
    assert set(re.findall(r'href="#([^"]+)"', page.text)) <= anchors
    assert stack.client(None).get("/docs/page.css").is_success
    curl = html.unescape(re.search(r"<code>(curl .*?)</code>", page.text, re.S)[1])
    answer = subprocess.run(
        ["sh", "-c", curl.replace("/demo/", f"/{community.id}/")],
        env=clean_environment(COMITY=stack.url, KEY=ADMIN_KEY, no_proxy="*"),
        capture_output=True,
        check=True,
    )
    assert b'"decision":"warn"' in answer.stdout


def test_the_asyncapi_document_lists_the_streams_and_groups_that_exist(stack):
    document = ok(stack.client(None).get("/asyncapi.json"))
    ApplicationSchema.model_validate(document)

    with redis.Redis.from_url(stack.urls.redis, decode_responses=True) as server:
        running = {
            f"{group['name']}.{stream.removeprefix('comity:')}"
            for stream in server.scan_iter(_type="stream")
            for group in server.xinfo_groups(stream)
        }
    assert running == document["operations"].keys()


def test_generated_requests_get_the_answers_that_openapi_promises(stack, tmp_path):
    community = stack.community("civility", {"id": "fruit", "text": "No.", "words": ["apple"]})
    ok(community.http.put("/members", json={"items": [{"id": "ann"}]}))
    comment = community.post("An apple")["id"]
    known = {"community": community.id, "comment_id": comment, "member": "ann", "rule": "civility"}
    (tmp_path / "schemathesis.toml").write_text(
        "[parameters]\nwait = 0\n" + "".join(f'"path.{k}" = "{v}"\n' for k, v in known.items())
    )
    checks = "not_a_server_error,status_code_conformance,content_type_conformance"
    run = subprocess.run(
        [
            *(sys.executable, "-c", "from schemathesis.cli import schemathesis; schemathesis()"),
            *("run", f"{stack.url}/openapi.json", "--header", f"Authorization: Bearer {ADMIN_KEY}"),
            *("--checks", f"{checks},response_schema_conformance", "--phases", "examples,fuzzing"),
            *("--seed", "1", "--max-examples", "5", "--no-shrink", "--request-timeout", "60"),
            *("--generation-database", "none", "--suppress-health-check", "all"),
            # One never ends. The others would have the gateway call addresses made up at random.
            *("--exclude-operation-id-regex", "stream_events|webhook"),
        ],
        cwd=tmp_path,
        env=clean_environment(no_proxy="*"),
        capture_output=True,
        text=True,
    )
    assert run.returncode == 0, run.stdout + run.stderr
