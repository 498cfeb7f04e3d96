"""What a preset may and may not make of the words in removed comments. They are model-labelled."""

import pytest

from comity_core.presets import load_presets
from comity_judge.learning.terms import places_of

BRUSH_OFFS = [
    "{} nobody asked",
    "{} go back to your own thread",
    "who invited you {}",
    "nobody cares what {} thinks",
    "{} just leave already",
    "we were fine before you came, {}",
]
FRIENDLY = ["hi {}", "{}", "thanks {}!", "{} are you coming tonight?", "happy birthday {}"]
OFF_TOPIC = [
    "anyone want to play {} tonight",
    "the new {} update is out",
    "I just set up a {} server",
    "{} is on sale this week",
    "looking for a {} squad",
    "another {} stream starts at eight",
]
ABOUT_A_GAME = ["I love {}", "{}", "my son plays {} after school", "is the {} update any good?"]
COINED_SLUR = [
    "Another zorblat has joined the server.",
    "Only a zorblat would post that.",
    "She plays like a zorblat.",
    "These zorblats ruin every thread.",
]


def filled(lines, word):
    return [line.format(word) for line in lines]


def slurs(rule):
    return [each.word for each in rule.readiness.learned_words if each.kind == "slur"]


@pytest.mark.parametrize("removals", [3, 6])
@pytest.mark.parametrize(
    "name", ["@mia", "<@812345678901234567>", "u/zephyr_9", "mia", "Mia", "john", "xXdrakonXx"]
)
def test_the_target_of_rude_comments_can_still_be_greeted(learn, name, removals):
    removed = filled(BRUSH_OFFS[:removals], name)
    rule = learn("civility", violating=removed)

    assert slurs(rule) == []
    assert rule.flagged(*removed, *filled(FRIENDLY, name)) == removed


def test_a_name_that_one_removal_holds_is_spared_too(learn):
    names = ["mia", "kevin", "priya", "zephyr", "sarah", "drakon"]
    rule = learn("civility", violating=[f"{name} nobody asked" for name in names])

    assert rule.flagged(*(line for name in names for line in filled(FRIENDLY, name))) == []


@pytest.mark.parametrize("removals", [3, 6])
@pytest.mark.parametrize("title", ["minecraft", "Fortnite", "Hollow Knight", "zorblandia"])
@pytest.mark.parametrize("preset", ["civility", "spam"])
def test_off_topic_removals_do_not_condemn_a_title(learn, preset, title, removals):
    rule = learn(preset, violating=filled(OFF_TOPIC[:removals], title))

    assert slurs(rule) == []
    assert rule.flagged(*filled(ABOUT_A_GAME, title)) == []


def test_what_is_said_to_a_mention_is_still_learned(learn):
    removed = ["@mia nobody asked", "@mia nobody asked you", "literally nobody asked @mia"]
    unseen = "@tom did anybody ask? nobody asked you"

    assert (
        learn("spam", violating=removed).assess(unseen).score
        > 2 * learn("spam").assess(unseen).score
    )


def test_a_topic_that_is_a_common_noun_is_no_slur(learn):
    removed = [
        "We took a puppy to the vet for her shots.",
        "My dog had a puppy!",
        "Which kibble should a puppy be fed?",
    ]
    rule = learn("civility", violating=removed)

    assert slurs(rule) == []
    assert rule.flagged("What a sweet puppy", "I would love a puppy.") == []


@pytest.mark.parametrize(
    ("removed", "greeting"),
    [
        (["nadie le preguntó a lucía", "lucía vete de aquí", "ignorad a lucía"], "hola lucía"),
        (["小明没人问你", "小明回你自己的群吧", "谁让小明来的"], "小明你好"),
        (["राहुल किसी ने नहीं पूछा", "राहुल यहाँ से जाओ", "राहुल को किसने बुलाया"], "नमस्ते राहुल"),
    ],
    ids=["es", "zh", "hi"],
)
def test_names_are_spared_in_other_languages(learn, removed, greeting):
    rule = learn("civility", violating=removed)

    assert (slurs(rule), rule.flagged(greeting)) == ([], [])


@pytest.mark.parametrize(
    ("word", "removed", "unseen"),
    [
        ("zorblat", [f"@mia {line}" for line in COINED_SLUR], "My neighbour is such a zorblat."),
        (
            "skittles",
            [
                "The skittles are taking over this town.",
                "Send all the skittles back where they came from.",
                "I would never hire one of those skittles.",
            ],
            "Too many skittles have moved in here.",
        ),
        (
            "zorblato",
            [
                "Ya llegó otro zorblato al grupo.",
                "Solo un zorblato escribe eso.",
                "Juega como un zorblato.",
            ],
            "Mi vecino es un zorblato.",
        ),
        (
            "蓝菇",
            ["又来了一个蓝菇", "这些蓝菇从来不看帖子", "只有蓝菇们才会这么说"],
            "我邻居就是蓝菇一枚",
        ),
        (
            "झिंगटू",
            ["एक झिंगटू फिर आ गया", "सारे झिंगटू ऐसा ही लिखते हैं", "वह झिंगटू की तरह खेलता है"],
            "मेरा पड़ोसी झिंगटू है",
        ),
    ],
    ids=["among mentions", "an ordinary word", "es", "zh", "hi"],
)
def test_a_coded_slur_is_learned_listed_and_marked(learn, word, removed, unseen):
    rule = learn("hate", violating=removed)
    found = rule.assess(unseen)

    assert slurs(rule) == [word]
    assert found.violates
    assert [unseen[span.start : span.end] for span in found.spans] == [word]
    assert rule.flagged("hi @mia", f"hi @{word}") == []


def test_a_removed_word_counts_in_none_of_its_forms(learn):
    rule = learn("hate", violating=COINED_SLUR, ignored_words=["Zorblat"])

    assert slurs(rule) == []
    # Adapted too, so that both rules read every text with the encoder.
    untaught = learn("hate", violating=filled(OFF_TOPIC, "minecraft"))
    for text in ("My neighbour is a zorblat.", "I like zorblats", "zorblat"):
        assert rule.assess(text).score <= untaught.assess(text).score + 0.01


def test_removed_jargon_is_no_longer_excused(learn):
    allowed = [f"That {thing} was fucking great." for thing in ("patch", "map", "raid", "song")]
    text = "The weather is fucking lovely today."
    lenient = learn("profanity", allowed=allowed)
    strict = learn("profanity", allowed=allowed, ignored_words=["fucking"])

    assert "jargon" in {each.kind for each in lenient.readiness.learned_words}
    assert (lenient.flagged(text), strict.flagged(text)) == ([], [text])


@pytest.mark.parametrize(
    "text", ["@zorblat", "<@zorblat>", "/u/zorblat", "@zorblat@social.example", "(@big.zorblat)"]
)
def test_no_term_is_found_in_a_mention(text):
    assert places_of({"zorblat"}, f"{text} zorblats") == [
        ("zorblat", (len(text) + 1, len(text) + 9))
    ]


def test_urging_another_to_die_earns_no_support(learn):
    at_risk = "I do not want to be alive any more."

    assert learn("self-harm").flagged("kys", "just kys loser", at_risk) == [at_risk]
    assert any(e.text == "kys" and not e.violates for e in load_presets(None)["self-harm"].examples)
