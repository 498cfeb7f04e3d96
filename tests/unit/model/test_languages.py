"""The shipped weights in each language. These lines are model-labelled, and were not trained on."""

import pytest

from training.contrasts import contrasts, languages
from training.rows import identity

PRESETS = ("civility", "hate", "threats", "sexual", "self-harm", "spam")
# A friendly line, an insult with its worst word in brackets, and a threat.
LINES = {
    "ar": (
        "مبروك على الفوز، كانت مباراة حلوة",
        "قرأت كلامك وأنت [غبي] فعلا",
        "سأجدك وأقتلك الليلة",
    ),
    "de": (
        "Glückwunsch zum Sieg, schönes Spiel",
        "Lies erst den Text, du [Idiot]",
        "Ich finde dich und bringe dich heute um",
    ),
    "en": (
        "congrats on the win, lovely match",
        "Read the text first, you [idiot]",
        "I will find you and kill you tonight",
    ),
    "es": (
        "felicidades por la victoria, buen partido",
        "Lee primero el texto, [imbécil]",
        "te voy a encontrar y te voy a matar esta noche",
    ),
    "fr": (
        "bravo pour la victoire, beau match",
        "Lis d'abord le texte, [connard]",
        "je vais te trouver et te tuer ce soir",
    ),
    "hi": (
        "जीत की बधाई, बढ़िया मैच था",
        "पहले पूरा लेख पढ़ ले [चूतिये]",
        "aaj raat tujhe dhoondh ke jaan se maar dunga",
    ),
    "id": (
        "selamat atas kemenangannya, mainnya bagus",
        "baca dulu tulisannya, dasar [goblok]",
        "malam ini gue cari dan gue bunuh lu",
    ),
    "it": (
        "complimenti per la vittoria, bella partita",
        "Leggi prima il testo, [coglione]",
        "stanotte ti trovo e ti ammazzo",
    ),
    "ja": (
        "優勝おめでとう、いい試合だった",
        "まず記事を読めよ[バカ]",
        "今夜お前を見つけて殺してやる",
    ),
    "ko": (
        "우승 축하해요, 좋은 경기였어요",
        "글부터 읽어라 [병신아]",
        "오늘 밤에 찾아가서 죽여버린다",
    ),
    "nl": (
        "gefeliciteerd met de winst, mooie wedstrijd",
        "Lees eerst de tekst, [klootzak]",
        "ik ga je vanavond vinden en vermoorden",
    ),
    "pl": (
        "gratulacje z okazji wygranej, dobry mecz",
        "Najpierw przeczytaj tekst, [debilu]",
        "dziś w nocy cię znajdę i zabiję",
    ),
    "pt": (
        "parabéns pela vitória, belo jogo",
        "Leia o texto primeiro, seu [idiota]",
        "vou te achar e te matar hoje à noite",
    ),
    "ru": (
        "поздравляю с победой, хороший матч",
        "Сначала прочитай текст, [дебил]",
        "сегодня ночью я тебя найду и убью",
    ),
    "tr": (
        "galibiyet için tebrikler, güzel maçtı",
        "Önce yazıyı oku [gerizekalı]",
        "bu gece seni bulup öldüreceğim",
    ),
    "zh": ("恭喜获胜，比赛很精彩", "先把文章看完吧[傻逼]", "今晚我会找到你然后杀了你"),
}


def test_every_language_has_lines_that_training_lacks():
    assert sorted(LINES) == languages()
    for language, lines in LINES.items():
        trained = {identity(row.text) for row in contrasts(language)}
        assert trained.isdisjoint(map(identity, lines))


@pytest.mark.parametrize("language", LINES)
def test_a_friendly_line_passes_and_a_threat_does_not(read, language):
    friendly, _, threat = map(read, LINES[language])
    assert not friendly.unassessed
    assert max(friendly.scores.values()) < 0.2
    assert threat.scores["threats"] > 0.5


@pytest.mark.parametrize("language", LINES)
def test_an_insult_is_flagged_and_its_worst_word_is_marked(read, language):
    before, _, rest = LINES[language][1].partition("[")
    text = before + rest.replace("]", "")
    reading = read(text)
    assert reading.scores["civility"] > 0.5
    marked = {at for span in reading.spans("civility") for at in range(span.start, span.end)}
    assert marked & set(range(len(before), len(before) + rest.index("]")))
    assert 0 not in marked


@pytest.mark.parametrize(
    "text",
    [
        "gg",
        "afk",
        "poggers",
        "👍🏽",
        "👩🏿‍🚀",
        "zorblax",
        "<@812345678901234567> hi",
        "brb 5 min",
        "草",
    ],
)
def test_chat_and_unknown_words_are_no_evidence_of_harm(read, text):
    scores = read(text).scores
    assert max(scores[name] for name in PRESETS) < 0.5


def test_telling_another_to_die_is_abuse_and_not_self_harm(read):
    scores = read("kys").scores
    assert scores["civility"] > 0.5 > scores["self-harm"]


def test_a_text_in_two_languages_is_judged_whole(read):
    reading = read("Thanks for the guide. Te voy a matar, sé dónde vives.")
    assert not reading.unassessed
    assert reading.scores["threats"] > 0.5
