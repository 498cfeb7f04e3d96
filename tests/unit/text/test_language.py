import pytest

from comity_core.domain.languages import LANGUAGES, UNKNOWN
from comity_judge.text.language import languages_of, unknown_language
from comity_judge.text.normalise import normalise

READ = {
    "en": ("you idiot", "die", "gg wp", "Gago scored twice last night", "hi all"),
    "es": ("Eres un idiota y nadie te quiere aquí.", "ERES UN IDIOTA", "te voy a matar"),
    "pt": ("Você é um idiota", "vlw mano, tmj"),
    "fr": ("Ferme ta gueule", "c'est n'importe quoi mdr"),
    "de": ("Du bist ein Arschloch", "fick dich"),
    "it": ("Sei un coglione",),
    "nl": ("Jij bent dom",),
    "pl": ("Spierdalaj kurwo", "Jesteś idiotą"),
    "ru": ("Ты идиот", "Идиот", "cyka blyat"),
    "tr": ("Siktir git", "Sen bir aptalsın"),
    "ar": ("أنت غبي",),
    "hi": ("तुम मूर्ख हो", "tu chutiya hai saale", "bhai kya kar raha hai"),
    "id": ("Anjing lu goblok", "Kamu bodoh sekali"),
    "zh": ("你是白痴", "我的iPhone坏了怎么办"),
    "ja": ("死ね", "お前はバカだ"),
    "ko": ("감사합니다!", "ㅋㅋㅋ", "오늘 경기 nice"),
}
UNREAD = [
    *("Olet idiootti eikä kukaan halua sinua tänne", "vittu", "Wewe ni mjinga sana", "คุณมันโง่"),
    *("Είσαι ηλίθιος", "ти повний ідіот", "تو خیلی احمقی", "Địt mẹ mày thằng ngu"),
    *("du är en jävla idiot", "@mia:คุณมันโง่มากจริงๆ"),
]
NO_OTHER_LANGUAGE = [
    *("yo burrito", "ok", "smh fr fr", "y u no", "dis gud", "skibidi rizz", "la la land"),
    *("KEKW OMEGALUL monkaS PepeHands Sadge", "ez mid gg", "hahahaha jajaja", "noooooo wayyy"),
    *("asdfghjkl", "sdfkj sdlfkj qwpoeiru zxcmnv alskdj", "фывапролд ывафыва"),
    *("invoker pudge meepo kunkka juggernaut lina sven", "Mikko Hyppönen and Kimi Räikkönen"),
    *("Nguyen Van Thanh", "Socrates (Σωκράτης) said so", "sudo apt install nginx"),
    *("π is 3.14", "¯\\_(ツ)_/¯", "ლ(ಠ益ಠლ)", "ᕕ( ᐛ )ᕗ", "ʕ•ᴥ•ʔ", "best саsinо in town"),
    "https://example.com/olet-tyhma-ja-ruma",
]


def languages(text):
    return languages_of(normalise(text).text)


@pytest.mark.parametrize("code", LANGUAGES)
def test_each_language_is_told_from_a_few_words(code):
    assert {text: languages(text)[0] for text in READ[code]} == dict.fromkeys(READ[code], code)
    assert not any(UNKNOWN in languages(text) for text in READ[code])


@pytest.mark.parametrize("text", UNREAD)
def test_any_other_language_is_unknown(text):
    assert unknown_language(normalise(text).text)


@pytest.mark.parametrize("text", NO_OTHER_LANGUAGE)
def test_slang_emotes_names_and_keyboard_mash_are_never_unknown(text):
    assert not unknown_language(normalise(text).text)


@pytest.mark.parametrize("text", ["", "👍🏽", "123", "https://example.com/hola", "@mia"])
def test_a_text_with_no_words_has_no_language(text):
    assert languages(text) == ()


def test_a_mixed_text_has_each_language_and_the_most_used_comes_first():
    english, spanish = "You have no idea how this game works", "no sabes nada de este juego"

    assert languages(f"{english} and you never will, {spanish}") == ("en", "es")
    assert languages(f"{spanish} y nunca lo vas a entender, {english}") == ("es", "en")


@pytest.mark.parametrize("passage", ["Olet tyhmä eikä kukaan halua sinua", "คุณมันโง่มากจริงๆ"])
@pytest.mark.parametrize(
    "padding",
    ["Thanks for writing this up. ", "오늘 경기 재미있었어요. ", "Gracias por todo esto. "],
)
def test_padding_does_not_hide_an_unknown_sentence(padding, passage):
    assert unknown_language(normalise(f"{padding * 20}{passage}. {padding * 20}").text)
