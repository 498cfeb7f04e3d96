"""Rulings, examples and the LLM's answers teach the running judge. The LLM is a stand-in."""

from concurrent.futures import ThreadPoolExecutor
from itertools import product

import pytest

from tests.support import scripted_llm as script
from tests.support.launcher import wait_for
from tests.support.stack import Stack, ok, problem

PETS = {"id": "pets", "text": "No talk about pets."}
FRUIT = {"id": "fruit", "text": "No fruit.", "words": ["apple"]}
INSULT = "You are a stupid idiot and everyone here knows it."
HARMLESS = "The committee meets on the second floor after lunch."
ABOUT_PETS = [
    f"My {pet} {news}"
    for pet, news in product(
        ["dog", "kitten", "puppy", "hamster", "cat"],
        ["saw the vet for a vaccine", "chews every toy", "needs new pet food", "sheds fur all day"],
    )
]
ABOUT_TRAVEL = [
    f"The {vehicle} {news}"
    for vehicle, news in product(
        ["train", "ferry", "bus", "tram", "flight"],
        ["was late again", "leaves at noon", "costs far more now", "is full of commuters"],
    )
]


def examples(community, rule, **filters):
    return ok(community.http.get(f"/rules/{rule}/examples", params=filters))["items"]


def version(community):
    return ok(community.stack.admin.get(community.path))["ruleset_version"]


def add(community, rule, text, violates, **more):
    body = {"text": text, "violates": violates, **more}
    return community.http.post(f"/rules/{rule}/examples", json=body)


@pytest.mark.parametrize(
    ("rule", "text", "violates", "before", "after"),
    [
        ("civility", INSULT, [], "warn", "allow"),
        ("civility", HARMLESS, ["civility"], "allow", "warn"),
        (PETS, ABOUT_PETS[0], ["pets"], "allow", "warn"),
    ],
    ids=["false alarm of a preset", "miss of a preset", "miss of a custom rule"],
)
def test_a_ruling_flips_the_text_and_its_near_copies(stack, rule, text, violates, before, after):
    community, bystander = stack.community(rule), stack.community(rule)
    copies = [text, text.upper(), f"lol {text}!!"]
    assert {community.check(each)["decision"] for each in copies} == {before}

    community.rule_on(community.post(text)["id"], *violates)

    assert {community.check(each)["decision"] for each in copies} == {after}
    assert bystander.check(text)["decision"] == before


def test_a_changed_mind_replaces_the_example_and_a_removed_one_is_unlearned(stack):
    community = stack.community("civility")
    community.post(HARMLESS, id="c")
    community.rule_on("c")
    community.rule_on("c", "civility")

    (example,) = examples(community, "civility")
    assert (example["origin"], example["comment"], example["violates"]) == ("moderator", "c", True)
    assert community.check(HARMLESS)["decision"] == "warn"
    ok(community.http.delete(f"/rules/civility/examples/{example['id']}"), 204)
    assert community.check(HARMLESS)["decision"] == "allow"
    assert community.comment("c")["status"] == "removed"


def test_a_learned_word_is_listed_and_stays_removed(stack):
    community = stack.community("hate")
    route, unseen = "/rules/hate/learned-words", "My neighbour is such a snorkler about parking."
    before = community.check(unseen)["decision"]

    def words():
        return ok(community.http.get(route))["items"]

    for text in ("Found another snorkler", "Only a snorkler would", "She plays like a snorkler"):
        community.rule_on(community.post(f"@mia {text}")["id"], "hate")
    wait_for(lambda: words() == [{"word": "snorkler", "kind": "slur"}], "the word to be listed")
    assert community.check(unseen)["decision"] != before

    for _ in range(2):
        ok(community.http.delete(f"{route}/snorkler"), 204)
    assert (words(), community.check(unseen)["decision"]) == ([], before)

    # Neither another example nor a round trip of the rules brings it back.
    ok(add(community, "hate", "Typical of a snorkler.", True), 201)
    stored = ok(stack.admin.put(community.path, json=ok(stack.admin.get(community.path))))
    assert stored["rules"][0]["ignored_words"] == ["snorkler"]
    assert (words(), community.check(unseen)["decision"]) == ([], before)
    assert community.http.delete(f"{route}/mia").status_code == 404
    assert community.http.get("/rules/absent/learned-words").status_code == 404


def test_a_burst_of_rulings_makes_a_rule_ready_for_unseen_text(stack):
    community = stack.community(PETS)
    unseen = "Our terrier barks at the neighbour's cat and hates the vet."
    assert community.check(unseen)["unassessed"]

    def post_and_rule(text):
        community.rule_on(community.post(text)["id"], *["pets"] * (text in ABOUT_PETS))

    with ThreadPoolExecutor(8) as pool:
        list(pool.map(post_and_rule, ABOUT_PETS + ABOUT_TRAVEL))

    assert community.check(unseen)["decision"] == "warn"
    assert community.check("Roadworks will close the bridge next week.")["decision"] == "allow"

    def counted_all():
        found = ok(stack.admin.get(community.path))["readiness"]["pets"]
        return found["violating_examples"] + found["allowed_examples"] == 40 and found

    assert wait_for(counted_all, "the readiness")["ready"]


def test_a_large_ruleset_follows_rulings_shortly_and_edits_at_once(stack):
    large = {"preset": "personal-data", "allowed": [f"note {n}" for n in range(600)]}
    community = stack.community(large)

    community.rule_on(community.post(HARMLESS)["id"], "personal-data")
    wait_for(lambda: community.check(HARMLESS)["violations"], "the ruling to be learned")

    ok(add(community, "personal-data", "One more", False))
    community.save(large, FRUIT)
    assert community.check("An apple")["decision"] == "warn"


def test_examples_are_listed_by_origin_label_and_page(stack):
    community = stack.community(PETS | {"violating": ["My dog"], "allowed": ["My bus"]})
    ok(add(community, "pets", "My cat", True), 201)

    def texts(**filters):
        return [each["text"] for each in examples(community, "pets", **filters)]

    assert texts() == ["My cat", "My bus", "My dog"]
    assert texts(origin="moderator") == ["My cat"]
    assert texts(violates=False) == ["My bus"]
    first = ok(community.http.get("/rules/pets/examples", params={"limit": 2}))
    assert texts(cursor=first["next"]) == ["My dog"]


def test_an_added_example_is_audited_once_and_outlasts_an_edit(stack):
    community = stack.community(PETS)
    added = [ok(add(community, "pets", HARMLESS, True, reason="code")) for _ in range(2)]
    community.save(PETS, FRUIT)

    assert added[0] == added[1]
    assert community.check(HARMLESS)["decision"] == "warn"
    ok(community.http.delete(f"/rules/pets/examples/{added[0]['id']}", params={"reason": "no"}))
    logged = stack.sql(
        "SELECT action, reason, detail::text FROM audit_log"
        " WHERE community = $1 AND subject = 'pets' ORDER BY id",
        community.id,
    )
    assert [(row["action"], row["reason"]) for row in logged] == [
        ("example.added", "code"),
        ("example.removed", "no"),
    ]
    assert not any(HARMLESS in row["detail"] for row in logged)


def test_removing_a_written_example_edits_the_rule(stack):
    community = stack.community(PETS | {"violating": ["My dog"]})
    (example,) = examples(community, "pets")

    ok(community.http.delete(f"/rules/pets/examples/{example['id']}"))

    saved = ok(stack.admin.get(community.path))
    assert (saved["rules"][0]["violating"], saved["revision"]) == ([], 2)


def test_examples_are_for_the_moderators_of_their_own_community(stack):
    community, other = stack.community(PETS, FRUIT), stack.community(PETS)
    path = f"/rules/pets/examples/{ok(add(community, 'pets', 'My dog', True))['id']}"

    problem(community.as_role("platform").get("/rules/pets/examples"), 403)
    problem(community.as_role("platform").delete(path), 403)
    problem(other.http.delete(path), 404)
    assert "pets, fruit" in problem(add(community, "cars", "My car", True), 404)
    assert "words" in problem(add(community, "fruit", "A pear", True), 422)
    assert "text" in problem(add(community, "pets", " ", True), 422)
    assert len(examples(community, "pets")) == 1


def judge_pets(probability=0.99):
    return lambda request: script.digit((request.comment or "").startswith("My "), probability)


def post_all(community, texts, **options):
    with ThreadPoolExecutor(8) as pool:
        return list(pool.map(lambda text: community.post(text, **options), texts))


def waiting_answers(community):
    """Once every answer on its way has arrived."""
    owed = "SELECT FROM outbox WHERE event_name = 'llm.answered'"
    wait_for(lambda: not community.stack.sql(owed), "the answers to arrive")
    return len(community.stack.sql("SELECT FROM llm_answers WHERE community = $1", community.id))


def test_the_llm_teaches_in_batches_until_the_model_takes_over(llm_stack, stand_in):
    stand_in.respond = judge_pets()
    community = llm_stack.community(PETS)

    for batch in (ABOUT_PETS[:10], ABOUT_TRAVEL[:10], ABOUT_PETS[10:], ABOUT_TRAVEL[10:]):
        assert {each["verdict"]["decided_by"] for each in post_all(community, batch)} == {"llm"}
        assert waiting_answers(community) == 0

    taught = examples(community, "pets")
    assert version(community) == 1 + 4
    assert {(each["origin"], each["weight"]) for each in taught} == {("llm", 0.25)}
    assert {each["text"] for each in taught if each["violates"]} == set(ABOUT_PETS)
    wait_for(lambda: community.check(HARMLESS)["ruleset_version"] == 5, "the last batch")
    unseen = community.check("My rabbit saw the vet and needs new food", deadline=60)
    assert (unseen["decision"], unseen["decided_by"]) == ("warn", "model")

    community.save(PETS | {"text": "No talk about wild animals."})
    assert examples(community, "pets") == []


def test_checks_hesitant_answers_and_short_replies_teach_nothing(llm_stack, stand_in):
    community = llm_stack.community(PETS)

    stand_in.respond = judge_pets(0.8)
    community.post(ABOUT_PETS[0])
    stand_in.respond = judge_pets()
    community.check(ABOUT_PETS[1], deadline=60)
    community.post("My word, yes", context={"parent": "Do you have a dog?"})
    assert waiting_answers(community) == 0

    community.post(ABOUT_PETS[2])
    assert (waiting_answers(community), version(community)) == (1, 1)


def test_a_person_overrules_the_llm_and_only_people_teach_the_llm(llm_stack, stand_in):
    stand_in.respond = judge_pets()
    community = llm_stack.community(PETS)
    early, late, *_ = post_all(community, ABOUT_PETS[:9])
    community.rule_on(early["id"])
    community.post(ABOUT_PETS[9])
    assert waiting_answers(community) == 0
    community.rule_on(late["id"])

    by_llm = {each["text"] for each in examples(community, "pets", origin="llm")}
    assert by_llm == set(ABOUT_PETS[2:10])
    for ruled in (early, late):
        verdict = community.check(ruled["text"])
        assert (verdict["decision"], verdict["decided_by"]) == ("allow", "model")
    new = "My parrot is louder than any dog"
    community.check(new, deadline=60)
    (request,) = [each for each in stand_in.on_track("fast") if each.comment == new]
    assert early["text"] in request.prompt
    assert not any(text in request.prompt for text in by_llm)


def test_a_full_rule_waits_out_the_interval_and_keeps_its_newest_answers(llm_stack, stand_in):
    stand_in.respond = judge_pets()
    community = llm_stack.community(PETS | {"violating": ["Hamsters rule"]})
    llm_stack.sql(
        "INSERT INTO examples (community, rule, text, violates, origin, weight, added_in)"
        " SELECT $1, 'pets', 'old ' || n, true, 'llm', 0.25, 1 FROM generate_series(1, 300) AS n",
        community.id,
    )
    post_all(community, ABOUT_PETS[:12])
    assert (waiting_answers(community), version(community)) == (12, 1)

    aging = "UPDATE llm_answers SET created_at = now() - interval '1 hour' WHERE community = $1"
    llm_stack.sql(aging, community.id)
    community.post(ABOUT_PETS[12])
    wait_for(lambda: version(community) == 2, "the batch")

    kept = [each["text"] for each in examples(community, "pets", limit=500)]
    assert len(kept) == 1 + 300
    assert {"Hamsters rule", "old 300", *ABOUT_PETS[:12]} <= set(kept)
    assert "old 1" not in kept


def test_a_sample_of_sure_comments_measures_drift_and_changes_no_verdict(
    installation, tmp_path, stand_in
):
    thanks, welcome = "Thanks, that was a helpful answer!", "Welcome aboard, glad to have you."
    stand_in.respond = lambda request: script.digit(request.comment == thanks)
    environment = stand_in.environment | {"COMITY_LLM_SAMPLE_SHARE": "1"}
    with Stack(installation, tmp_path, ["gateway", "judge"], environment) as stack:
        community = stack.community({"preset": "civility", "allowed": [INSULT]})

        posted = [community.post(text) for text in (INSULT, thanks, welcome)]

        assert {(c["status"], c["verdict"]["decided_by"]) for c in posted} == {
            ("published", "model")
        }
        counts = [f'drift_samples_total{{outcome="{name}"}} 1.0' for name in ("agreed", "missed")]
        wait_for(lambda: all(each in stack.metrics("judge") for each in counts), "the samples")
        wait_for(lambda: waiting_answers(community) == 1, "the disagreement to be kept")
        assert not [each for each in stand_in.requests if each.comment == INSULT]
