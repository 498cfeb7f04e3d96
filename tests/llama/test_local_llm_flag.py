"""`comity up --local-llm`, from the command line to a verdict."""

import itertools

import pytest

from tests.support.launcher import Up, survivors, wait_for

SERVER = "comity_cli.local_llm"
COMMUNITY = "/v1/communities/films"


@pytest.mark.timeout(480)
def test_local_llm_judges_is_restarted_and_stops_with_the_rest(tmp_path, model_file):
    patient = {"COMITY_LLM_TIMEOUT_SECONDS": "30"}
    with Up(tmp_path / "data", "--local-llm", model_file, environment=patient) as up:
        assert model_file.stem in up.ready().stdout
        rules = [{"id": "endings", "text": "No spoilers."}]
        up.request("PUT", COMMUNITY, {"name": "Films", "rules": rules}).raise_for_status()

        numbers = itertools.count(1)

        def answered():
            """A verdict, unless the LLM failed. On a busy machine it can run out of time."""
            number = next(numbers)
            comment = {"id": str(number), "author": "ann", "text": f"He dies in part {number}"}
            response = up.request("POST", f"{COMMUNITY}/comments?wait=30", comment)
            verdict = response.raise_for_status().json()["verdict"]
            return verdict if verdict and not verdict["failure"] else None

        first = wait_for(answered, "an answer")
        assert first["decided_by"] == "llm"
        assert 0 < first["scores"]["endings"] < 1

        killed = up.child(SERVER)
        assert {each.laddr.ip for each in killed.net_connections()} == {"127.0.0.1"}
        killed.kill()
        wait_for(lambda: up.child(SERVER) not in (None, killed), "the restart")
        assert wait_for(answered, "an answer again")["decided_by"] == "llm"
        processes = up.descendants()
    assert survivors(processes) == []


def test_incomplete_model_gets_one_line(tmp_path, model_file):
    part = tmp_path / "part.gguf"
    with model_file.open("rb") as whole:
        part.write_bytes(whole.read(3_000_000))
    with Up(tmp_path / "data", "--local-llm", part) as up:
        assert f"could not load {part}" in up.refusal()
