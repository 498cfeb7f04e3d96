"""What `--local-llm` accepts. The hub is a stand-in on loopback, under the real client library."""

import hashlib
import json
import subprocess
import sys
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from comity_cli.up.llama import prepare_local_llm
from comity_cli.up.model_file import choose_parts, find_model_file
from comity_core.domain.errors import StartupError
from tests.support.launcher import Up, clean_environment

PARTS = ["m-Q8_0-00001-of-00002.gguf", "m-Q8_0-00002-of-00002.gguf"]
FILES = ["README.md", "m-Q4_K_M.gguf", "m-f16.gguf", "m-bf16.gguf", "mmproj-f16.gguf", *PARTS]


@pytest.fixture(autouse=True)
def no_llm_set(monkeypatch):
    monkeypatch.delenv("COMITY_LLM_BASE_URL", raising=False)


class HubHandler(BaseHTTPRequestHandler):
    def do_GET(self):
        status, headers, body = 404, {"X-Error-Code": "RepoNotFound"}, b""
        if self.path.startswith("/api/models/acme/gated"):
            status, headers = 403, {"X-Error-Code": "GatedRepo"}
        elif self.path.partition("?")[0] == "/api/models/acme/m-GGUF":
            listing = {"id": "acme/m-GGUF", "siblings": [{"rfilename": name} for name in FILES]}
            status, headers, body = 200, {}, json.dumps(listing).encode()
        elif self.path.startswith("/acme/m-GGUF/resolve/"):
            status, body = 200, b"GGUF" + self.path.rpartition("/")[2].encode()
            headers = {"ETag": hashlib.sha256(body).hexdigest(), "X-Repo-Commit": "a" * 40}
        self.send_response(status)
        for name, value in (headers | {"Content-Length": len(body)}).items():
            self.send_header(name, value)
        self.end_headers()
        if self.command == "GET":
            self.wfile.write(body)

    def do_HEAD(self):
        self.do_GET()

    def log_message(self, *args):
        pass


@pytest.fixture
def hub(tmp_path):
    with ThreadingHTTPServer(("127.0.0.1", 0), HubHandler) as server:
        threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        server.environment = {
            "HF_ENDPOINT": f"http://127.0.0.1:{server.server_port}",
            "HF_HOME": str(tmp_path / "hub"),
            "HF_HUB_CACHE": str(tmp_path / "hub" / "cache"),
            "HF_HUB_OFFLINE": "0",
            "HF_HUB_DISABLE_IMPLICIT_TOKEN": "1",
            "no_proxy": "127.0.0.1",
        }
        yield server
        server.shutdown()


def find(name, hub):
    # The library reads its settings on import.
    code = f"import comity_cli.up.model_file as m; print(m.find_model_file({name!r}), end='')"
    environment = clean_environment(**hub.environment)
    return subprocess.check_output([sys.executable, "-c", code], env=environment, text=True)


def test_hub_model_is_downloaded_whole_and_then_found_with_the_hub_down(hub, tmp_path):
    first = find("acme/m-GGUF:q8_0", hub)
    assert first.endswith(PARTS[0])
    downloaded = {file.name: file.read_bytes() for file in tmp_path.rglob("*.gguf")}
    assert downloaded == {name: b"GGUF" + name.encode() for name in PARTS}
    hub.shutdown()
    hub.server_close()
    assert find("acme/m-GGUF:q8_0", hub) == first


@pytest.mark.parametrize(
    ("name", "complaint"),
    [("acme/absent", "neither a file nor a repository"), ("acme/gated", "accept its terms")],
)
def test_hub_refusal_gets_one_line(hub, tmp_path, name, complaint):
    with Up(tmp_path / "data", "--local-llm", name, environment=hub.environment) as up:
        assert complaint in up.refusal()


def test_unreachable_hub_gets_one_line(hub, tmp_path):
    hub.shutdown()
    hub.server_close()
    with Up(tmp_path / "data", "--local-llm", "acme/m-GGUF", environment=hub.environment) as up:
        assert "cannot download acme/m-GGUF" in up.refusal()


@pytest.mark.parametrize(
    ("files", "tag", "chosen"),
    [
        (FILES, None, ["m-Q4_K_M.gguf"]),
        (FILES, "F16", ["m-f16.gguf"]),
        (FILES, "m-bf16.gguf", ["m-bf16.gguf"]),
        (FILES, PARTS[1], PARTS),
        (["only.gguf", "mmproj.gguf"], None, ["only.gguf"]),
    ],
)
def test_tag_chooses_one_model(files, tag, chosen):
    assert choose_parts("a/b", files, tag) == chosen


@pytest.mark.parametrize(
    ("files", "tag", "complaint"),
    [
        (FILES, "Q2_K", "a/b:FILE, from m-Q4_K_M.gguf, m-Q8_0.gguf"),
        (["x.gguf", "y.gguf"], None, "x.gguf, y.gguf"),
        (["model.safetensors"], None, "holds no GGUF file"),
    ],
)
def test_unclear_choice_is_refused(files, tag, complaint):
    with pytest.raises(StartupError, match=complaint):
        choose_parts("a/b", files, tag)


@pytest.mark.parametrize(
    ("name", "complaint"),
    [
        ("absent.gguf", "does not exist"),
        ("models/absent.gguf", "does not exist"),
        ("line\nbreak", "does not exist"),
        ("x" * 5_000, "cannot read|does not exist"),
        ("models", "is not a file"),
        ("", "is not a file"),
        ("models/page", "is not a GGUF file"),
    ],
    ids=lambda value: value[:20],
)
def test_bad_file_is_refused_in_one_line(tmp_path, monkeypatch, name, complaint):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setitem(sys.modules, "huggingface_hub", None)  # A path never reaches the hub.
    (tmp_path / "models").mkdir()
    (tmp_path / "models/page").write_text("<html>")
    with pytest.raises(StartupError, match=complaint) as raised:
        find_model_file(name)
    assert "\n" not in str(raised.value)


def test_two_llms_at_once_are_refused(monkeypatch):
    monkeypatch.setenv("COMITY_LLM_BASE_URL", "http://127.0.0.1:1/v1")
    with pytest.raises(StartupError, match="--local-llm and COMITY_LLM_BASE_URL"):
        prepare_local_llm("model.gguf")


def test_missing_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "xllamacpp", None)
    with pytest.raises(StartupError, match="needs the local-llm extra"):
        prepare_local_llm("model.gguf")
