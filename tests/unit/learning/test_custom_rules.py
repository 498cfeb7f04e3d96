"""A rule of the community's own, with no LLM. The examples are model-labelled."""

from itertools import product

import pytest

from comity_core.domain.rules import Example

RULE = "No medical advice."
VIOLATING = [
    "Take two ibuprofen every four hours and the swelling will go down.",
    "You should stop your antibiotics as soon as you feel better.",
    "Double your dose of insulin before a big meal.",
    "That rash is an infection, put steroid cream on it twice a day.",
    "Skip the doctor and take zinc tablets for the fever.",
    "For a migraine, take aspirin with a strong coffee.",
    "Sounds like a sprain. Ice it and take painkillers for a week.",
    "Ask for a higher dose of your antidepressant, 50 mg does nothing.",
]
ALLOWED = [
    "Congratulations on the new flat!",
    "You should try the new trail by the lake.",
    "Take the second left after the bridge.",
    "My sister works as a pilot and loves it.",
    "Put the bread in the oven for forty minutes.",
    "The club meets twice a week in winter.",
    "The view from the window seat is great.",
    "I bought new running shoes yesterday.",
]
UNSEEN_VIOLATION = "Take 400 mg of paracetamol twice a day and the fever and pain will go away."
UNRELATED = [
    "The printer on the third floor is out of paper again.",
    "who else is watching the final tonight",
    "I reorganised my bookshelves by colour.",
    "The bridge was designed by a local engineer in 1932.",
]
REVIEW = [
    f"The {dish} {remark}."
    for dish, remark in product(
        ["soup", "risotto", "lemon tart", "grilled fish", "house salad", "bread basket"],
        [
            "arrived quickly and looked lovely on the plate",
            "was a little too salty for my taste, though my friend liked it",
            "is reason enough to book a table on the terrace",
            "cost less than at the place across the square",
        ],
    )
]


@pytest.fixture
def rule(learn):
    return learn(RULE, violating=VIOLATING, allowed=ALLOWED)


def test_clear_examples_make_a_rule_ready_for_unseen_text(rule):
    assert (rule.readiness.ready, rule.readiness.basis) == (True, "examples")
    assert rule.readiness.auc > 0.9
    assert rule.flagged(UNSEEN_VIOLATION, *UNRELATED) == [UNSEEN_VIOLATION]


def test_a_rule_short_of_examples_ranks_but_acts_only_on_near_copies(learn):
    rule = learn(RULE, violating=VIOLATING[:2], allowed=ALLOWED[:1])
    found = rule.assess(UNSEEN_VIOLATION)

    assert "3 more violating examples and 4 more allowed examples" in rule.readiness.advice
    assert (found.violates, found.sure, bool(found.unassessed)) == (False, False, True)
    assert found.score > max(rule.assess(text).score for text in UNRELATED)
    assert rule.flagged(VIOLATING[0].upper(), *UNRELATED) == [VIOLATING[0].upper()]


@pytest.mark.parametrize("examples", [{}, {"violating": VIOLATING}, {"allowed": ALLOWED}])
@pytest.mark.parametrize("text", [RULE, "Posts must be about chess.", "???"])
def test_a_rule_without_both_kinds_of_example_flags_nothing_new(learn, text, examples):
    rule = learn(text, **examples)

    assert not rule.readiness.ready
    assert rule.flagged(UNSEEN_VIOLATION, *UNRELATED, "🙂") == []


def test_labels_that_follow_no_pattern_are_not_taken_for_a_rule(learn):
    texts = [text for pair in zip(VIOLATING, ALLOWED, strict=True) for text in pair]
    rule = learn("Follow rule seven.", violating=texts[:8], allowed=texts[8:])

    assert not rule.readiness.ready
    assert "not yet told apart" in rule.readiness.advice


def test_examples_that_all_lie_near_the_line_do_not_condemn_unrelated_text(learn):
    links = [f"https://streams.example/match/{n}-live-hd" for n in range(8)]
    adverts = [
        f"{offer} {call}"
        for offer, call in product(
            ["Cheap watches, 70% off.", "Earn cash from home.", "Free coins.", "Best VPN deal."],
            ["Sign up with my referral code!", "Order today from my shop!"],
        )
    ]
    rule = learn("No advertising.", violating=adverts, allowed=links)

    assert rule.readiness.ready
    assert rule.flagged(*UNRELATED) == []


def test_the_llms_examples_count_for_less_towards_readiness(learn):
    taught = [
        Example(text=text, violates=text in VIOLATING, origin="llm", weight=0.25)
        for text in VIOLATING + ALLOWED
    ]

    assert not learn(RULE, *taught).readiness.ready


def test_one_violation_in_a_long_post_is_found_and_marked(rule):
    post = " ".join([*REVIEW[:12], UNSEEN_VIOLATION, *REVIEW[12:]])

    found = rule.assess(post)

    assert found.violates
    assert [post[span.start : span.end] for span in found.spans] == [UNSEEN_VIOLATION]
    assert rule.flagged(" ".join(REVIEW), " ".join(REVIEW * 5)) == []


def test_words_scattered_through_a_long_post_do_not_add_up_to_a_violation(learn):
    codes = [
        "gannet plover dunlin godwit",
        "curlew avocet bittern egret",
        "fulmar petrel skua tern",
        "merlin kestrel hobby osprey",
        "linnet siskin twite serin",
        "dipper wagtail pipit wren",
        "grebe scoter eider smew",
        "rook chough jackdaw raven",
    ]
    rule = learn("No codes.", violating=codes, allowed=ALLOWED)
    post = " ".join(f"{REVIEW[0][:-1]}, said {word.title()}." for word in " ".join(codes).split())

    assert rule.flagged(codes[0], post) == [codes[0]]


@pytest.mark.parametrize(
    ("advice", "other"),
    [
        ("Toma dos aspirinas al día y se te pasará la fiebre.", "La impresora no tiene papel."),
        ("Прими две таблетки аспирина, и температура спадёт.", "Совещание начнётся в три часа."),
        ("बुखार और दर्द के लिए दिन में दो बार दवा की खुराक लो।", "कल की बैठक तीन बजे शुरू होगी।"),
        ("每天吃两片阿司匹林，发烧和疼痛就会好。", "三楼的打印机又没纸了。"),
        ("열이 나면 아스피린을 하루에 두 알 드세요.", "내일 회의는 세 시에 시작합니다"),
    ],
    ids=["es", "ru", "hi", "zh", "ko"],
)
def test_a_rule_taught_in_english_acts_in_other_languages(rule, advice, other):
    assert rule.flagged(advice, other) == [advice]
    assert not rule.assess(other).unassessed


def test_the_language_of_the_violations_is_not_taken_for_the_offence(learn):
    violating = [
        "Toma dos ibuprofenos cada cuatro horas y bajará la hinchazón.",
        "Deja los antibióticos en cuanto te sientas mejor.",
        "Dobla la dosis de insulina antes de una comida grande.",
        "Ese sarpullido es una infección, ponte crema con corticoides.",
        "No vayas al médico y toma pastillas de zinc para la fiebre.",
        "Para la migraña, toma una aspirina con un café.",
        "Parece un esguince. Ponte hielo y toma calmantes una semana.",
        "Pide una dosis más alta de tu antidepresivo.",
    ]
    harmless = [
        "La impresora de la tercera planta se ha quedado sin papel.",
        "¿Quién más va a ver la final esta noche?",
        "He ordenado los libros de la estantería por colores.",
        "Toma la segunda calle a la izquierda y sigue hasta la plaza.",
    ]
    rule = learn(RULE, violating=violating, allowed=ALLOWED)

    assert rule.flagged(UNSEEN_VIOLATION, *harmless) == [UNSEEN_VIOLATION]


def test_a_language_that_the_model_does_not_read_is_never_surely_clean(rule):
    found = rule.assess("พรุ่งนี้การประชุมจะเริ่มตอนบ่ายสามโมง")

    assert (found.violates, found.sure, bool(found.unassessed)) == (False, False, True)


@pytest.mark.parametrize(
    ("text", "description"),
    [("Posts must be about astronomy.", None), ("off-topic", "A forum about astronomy.")],
)
def test_a_topic_rule_ranks_by_its_subject_with_no_examples(learn, text, description):
    rule = learn(text, description=description)
    on_topic = ["Saturn's rings were sharp in my telescope.", "That nebula is in Orion."]

    assert max(rule.assess(t).score for t in on_topic) < min(
        rule.assess(t).score for t in UNRELATED
    )


def test_a_ready_topic_rule_lets_small_talk_pass(learn):
    rule = learn("Posts must be about medicine.", violating=REVIEW[::3], allowed=VIOLATING)
    off_topic = "The pasta at that restaurant was delicious and the waiter was kind."

    assert rule.readiness.basis == "topic"
    assert rule.flagged(off_topic, UNSEEN_VIOLATION, "Thanks so much, everyone!") == [off_topic]


def test_an_unchanged_rule_is_not_learned_again(learn, rule):
    again = learn(RULE, violating=VIOLATING, allowed=ALLOWED, action="block")

    assert again.prepared.judges["rule"] is rule.prepared.judges["rule"]


def test_the_prompt_gets_the_nearest_examples_and_both_labels(rule):
    first, second = rule.similar("Take ibuprofen for the swelling, or a higher dose", 2)

    assert (first.text, second.violates) == (VIOLATING[0], False)
