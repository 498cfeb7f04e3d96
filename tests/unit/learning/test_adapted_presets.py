"""Examples added to a preset. They are model-labelled."""

from comity_core.domain.rules import Example

INSULTS = ["You are a worthless moron and everybody hates you.", "Shut up, you stupid idiot."]
HARMLESS = ["The committee meets on the second floor after lunch.", "Thanks, that helped a lot."]
COINED_SLUR = [
    "Typical zorblat, he never reads the thread.",
    "Another zorblat has joined the server.",
    "Only a zorblat would post that.",
    "She plays like a zorblat.",
]
FRIENDLY_SWEARING = [
    "That boss fight was fucking brilliant.",
    "Fucking great patch, well done team.",
    "This map is fucking huge.",
    "I fucking love the new soundtrack.",
]


def test_a_communitys_own_slur_is_learned_and_marked(learn):
    text = "My neighbour is such a zorblat about parking."
    rule = learn("civility", violating=COINED_SLUR)

    found = rule.assess(text)

    assert found.violates
    assert found.score > learn("civility").assess(text).score
    assert [text[span.start : span.end] for span in found.spans] == ["zorblat"]
    assert rule.flagged(*HARMLESS, *INSULTS) == INSULTS


def test_an_allowed_word_is_excused_and_others_are_not(learn):
    allowed, other = "The weather is fucking lovely today.", "What a load of shit, you asshole."

    assert learn("profanity").flagged(allowed, other) == [allowed, other]
    assert learn("profanity", allowed=FRIENDLY_SWEARING).flagged(allowed, other) == [other]


def test_approving_some_insults_does_not_switch_the_preset_off(learn):
    banter = [f"You absolute {name}, you idiot." for name in ("clown", "donkey", "muppet", "fool")]
    rule = learn("civility", allowed=banter)

    assert rule.flagged(*banter, INSULTS[0]) == [INSULTS[0]]


def test_examples_that_the_preset_agrees_with_cost_no_embedding(learn):
    assert not learn("civility", violating=INSULTS, allowed=HARMLESS).prepared.embeds


def test_an_approved_text_is_no_cover_for_an_insult(learn):
    rule = learn("civility", allowed=[HARMLESS[0], INSULTS[1]])

    assert rule.flagged(f"{HARMLESS[0]} {INSULTS[0]}", f"{INSULTS[1]} {INSULTS[0]}") == [
        f"{HARMLESS[0]} {INSULTS[0]}",
        f"{INSULTS[1]} {INSULTS[0]}",
    ]


def test_a_person_outranks_a_jury_and_the_llm_whichever_came_last(learn):
    rule = learn(
        "civility",
        Example(text=HARMLESS[0], violates=True, origin="moderator"),
        Example(text=HARMLESS[0], violates=False, origin="scouts", weight=0.5),
        Example(text=f"lol {HARMLESS[0]}", violates=False, origin="llm", weight=0.25),
    )

    for text in (HARMLESS[0], f"lol {HARMLESS[0]}"):
        found = rule.assess(text)
        assert (found.violates, found.sure, found.by_human) == (True, True, True)


def test_an_allowed_number_does_not_allow_its_neighbour(learn):
    helpline, other = "Call us on +1 415 555 2671", "Call us on +1 415 555 2672"

    assert learn("personal-data", allowed=[helpline]).flagged(helpline, other) == [other]
