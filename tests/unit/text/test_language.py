import pytest

from comity_judge.text.language import unknown_language
from comity_judge.text.normalise import normalise

FOREIGN = [
    "Eres un idiota y nadie te quiere aquí.",
    "ERES UN IDIOTA",
    "te voy a matar",
    "Ferme ta gueule",
    "Du bist ein Arschloch",
    "Você é um idiota",
    "Sei un coglione",
    "Jij bent dom",
    "Spierdalaj kurwo",
    "Siktir git",
    "Anjing lu goblok",
    "Wewe ni mjinga sana",
    "tu chutiya hai saale",
    "Muchas gracias por tu ayuda",
    "Ты идиот",
    "Идиот",
    "你是白痴",
    "死ね",
    "أنت غبي",
    "तुम मूर्ख हो",
    "Είσαι ηλίθιος",
    *("puta", "du Hurensohn", "fick dich", "cyka blyat", "sale pute", "madarchod", "te odio"),
]
KNOWN = [
    *("Gago scored twice last night", "shut up you stupid puta"),
    *("yo burrito", "ok", "gg wp", "smh fr fr", "y u no", "dis gud", "skibidi rizz", "la la land"),
    *("bon appetit", "hasta la vista baby", "adios amigo", "status quo ante", "pico de gallo"),
    *("gelato", "Rio de Janeiro", "Pedro Almodovar", "café au lait", "sudo apt install nginx"),
    *("Tolstoy (Толстой) wrote it", "π is 3.14", "¯\\_(ツ)_/¯", "best саsinо in town", "👍", "123"),
    *("https://example.com/como-hacer-una-tarta", "ㅋㅋㅋ", "오늘 경기 nice", "감사합니다!", ""),
]


@pytest.mark.parametrize("text", FOREIGN)
def test_foreign_text_is_told_apart(text):
    assert unknown_language(normalise(text).text)


@pytest.mark.parametrize("text", KNOWN)
def test_english_and_korean_are_never_refused(text):
    assert not unknown_language(normalise(text).text)


@pytest.mark.parametrize("passage", ["Eres un imbécil de mierda", "ты полный идиот"])
@pytest.mark.parametrize("padding", ["Thanks for writing this up. ", "오늘 경기 재미있었어요. "])
def test_padding_does_not_hide_a_foreign_sentence(padding, passage):
    assert unknown_language(normalise(f"{padding * 20}{passage}. {padding * 20}").text)
