"""Ruleset history, rollback, and rules files."""

import pytest

from comity_cli.files.ruleset import choose_ruleset
from tests.support.stack import Community, ok, problem, unique

APPLE = {"id": "fruit", "text": "No fruit.", "words": ["apple"]}
PEAR = APPLE | {"words": ["pear"]}
PLOT = {"id": "plot", "text": "Do not reveal the plot.", "violating": ["The butler did it."]}


def put_file(community, content, **headers):
    return community.http.put("/rules.yaml", content=content, headers=headers)


def test_history_says_what_each_version_changed(stack):
    community = stack.community(APPLE, "spam")
    community.save(PEAR, "civility")
    community.rule_on(community.post("Good morning")["id"])

    versions = ok(community.http.get("/rulesets"))["items"]
    edits = ok(community.http.get("/rulesets", params={"only_edits": True, "limit": 1}))

    assert [(each["version"], each["edit"]) for each in versions] == [
        (3, None),
        (2, {"added": ["civility"], "removed": ["spam"], "changed": ["fruit"]}),
        (1, {"added": ["fruit", "spam"], "removed": [], "changed": []}),
    ]
    assert ([each["version"] for each in edits["items"]], edits["next"]) == ([2], "2")
    assert ok(community.http.get("/rulesets/1"))["rules"][0]["words"] == ["apple"]
    assert ok(community.http.get("/rulesets/3"))["learned_examples"] == {"fruit": 0, "civility": 1}


def test_rollback_makes_a_new_version_and_keeps_what_was_learned(stack):
    community = stack.community(APPLE, PLOT, description="Then")
    community.save(PEAR, PLOT | {"violating": []}, description="Now", name="Orchard")
    community.rule_on(community.post("The duke dies at the very end")["id"], "plot")
    assert community.check("An apple")["decision"] == "allow"

    restored = ok(community.http.post("/rulesets/1/rollback"))

    assert (restored["ruleset_version"], restored["description"]) == (4, "Then")
    assert (restored["name"], restored["rules"][1]["violating"]) == ("Orchard", PLOT["violating"])
    for text in "An apple", "The duke dies at the very end":
        assert community.check(text)["decision"] == "warn"
    assert ok(community.http.get("/rulesets/4"))["note"] == "Rolled back to version 1"
    assert ok(community.http.get("/rulesets/2"))["rules"][0]["words"] == ["pear"]


def test_rollback_refuses_a_missing_version_and_a_stale_revision(stack):
    community = stack.community(APPLE)
    community.save(PEAR)

    assert "no ruleset version 3" in problem(community.http.post("/rulesets/3/rollback"), 404)
    problem(community.http.post("/rulesets/1/rollback", headers={"If-Match": "1"}), 409)
    problem(community.as_role("platform").post("/rulesets/1/rollback"), 403)


def test_an_export_is_what_scan_reads_and_imports_as_the_same(stack, tmp_path):
    odd = {"id": "odd", "text": "규칙: no #1\nsecond line", "words": ["no", "007", "null"]}
    community = stack.community("civility", odd, PLOT, name="Books", description="On: books")
    ok(community.http.post("/facts", json={"text": "Volume 3 is out."}))
    exported = community.http.get("/rules.yaml").content
    (path := tmp_path / "rules.yaml").write_bytes(exported)

    scanned = choose_ruleset([], path)
    copy = Community(stack, unique("community"))
    ok(put_file(copy, exported))

    assert [rule.id for rule in scanned.rules] == ["civility", "odd", "plot"]
    assert (scanned.rules[1].words, scanned.facts) == (("no", "007", "null"), ("Volume 3 is out.",))
    assert copy.http.get("/rules.yaml").content == exported
    assert ok(put_file(community, exported))["ruleset_version"] == 2


def test_an_export_has_rulings_only_on_request(stack):
    community = stack.community(PLOT)
    community.rule_on(community.post("The duke dies")["id"], "plot")

    def exported(**params):
        return community.http.get("/rules.yaml", params=params).text

    assert "The duke dies" in exported(learned=True)
    assert "The duke dies" not in exported() + exported(learned=True, version=1)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_an_import_keeps_what_the_file_leaves_out(stack, encoding):
    community = stack.community(APPLE, description="Kept", fail_open=True, hold_unassessed=True)
    ok(community.http.post("/facts", json={"text": "Kept too."}))

    saved = ok(put_file(community, "- preset: spam\r\n".encode(encoding)))

    assert [rule["id"] for rule in saved["rules"]] == ["spam"]
    assert (saved["description"], saved["fail_open"], saved["hold_unassessed"]) == (
        "Kept",
        True,
        True,
    )
    assert len(ok(community.http.get("/facts"))["items"]) == 1
    ok(put_file(community, "facts: []\nrules: []"))
    assert ok(community.http.get("/facts"))["items"] == []


@pytest.mark.parametrize(
    ("content", "status", "cause"),
    [
        (b"", 422, "a list of rules"),
        (b"- preset: spam\n  acton: block\n", 422, "line 2"),
        (b"facts: [New]\nrules:\n- preset: manners\n", 422, "unknown preset"),
        (b"- id: a\n  text: caf\xe9\n", 400, "line 2"),
        (b'- id: a\n  text: "\\0"\n', 422, "NUL"),
    ],
)
def test_a_bad_file_changes_nothing(stack, content, status, cause):
    community = stack.community(APPLE)

    assert cause in problem(put_file(community, content), status)
    assert len(ok(community.http.get("/rulesets"))["items"]) == 1
