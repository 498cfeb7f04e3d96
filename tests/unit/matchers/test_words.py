"""Word lists in each script: wildcards, accents, apostrophes, links and pasted lists."""

import unicodedata

import pytest

from comity_core.domain.rules import Rule
from comity_judge.matchers import Matcher
from comity_judge.matchers.vocabulary import Vocabulary
from comity_judge.text.normalise import normalise

# An entry, then a text with each passage that must be marked «so».
LANGUAGES = """
cabrón | Eres un «cabron», un «CABRÓN»
otário | Seu «otario», vai ao notário
enculé | Espèce d'«enculé», il a reculé
scheiße | So eine «SCHEISSE», «Scheiße»
arschlöcher | Ihr «Arschloecher»
stronzo | Quello «str0nzo» dell'altro giorno
klootzak | Wat een «klootzaaaak»
jebać | «Jebac» to, «JEBAĆ»
bangsat | Dasar «b4ngsat», bukan bangsa
сука | «СУКА», «cyка», «cyka», «с у к а», «сууука», «сук@», «с*ка», барсука
пизда | «пи3да»
ёбаный | «ебаный» стыд
мой | «мои\u0306», мои
сор | this is «сор»
İbne | «ibne», «İBNE», «IBNE»
sik | «SİK», «sik», sık, şık
sik | SIK SIK gelirim değil mi
sikici | çok sıkıcı
amcık | «AMCIK», «amcik»
amcik | «amcık»
كلب | يا «كلب»، «الكلب» «والكلب» «كـــلب» «كَلْب» «ك ل ب» كلبة
أحمق | انت «احمق»
عاهرة | «عاهره»
زر | وزر
कमीना | वह «कमीना» है। «कमीनााा» कमी ना। कमीनापन
रंडी | «रण्डी» अरंडी
भड़वा | «भडवा» «भ\u095cवा»
कम | कमी काम «कम»
chutiya | tu «chutiyaaa» hai
赌场 | 来«赌 场»玩«赌*场»和«赌🎰场»
赌场 | 我们打赌。场面很大,打赌,场面
傻b | 你是«傻B»吗
バカ | お前は«ﾊﾞｶ»だ、«バカ»ヤロー、ハカとバカンスばかり
ﾊﾞｶ | «バカ»だ
시발 | «ㅅ발» «시ㅂ» «ㅅㅂ» «ㅅ발이» «ㅅ발»ㅋㅋ «ㅅ1발» 신발 ㅅ방 시발역
사과 | ㅅㄱ «ㅅ과»
시키 | 시ㅋ
"""
WILDCARDS = """
scam* | A «scam», «Scammers», «sc4mming», «scaaammer», «$cammer», «s c a m m e r»; scan, descam
*coin | «dogecoin», «coin», «Bitcoin's» coincidence
*fuck* | «motherfucker» «fücking» duck
free nitro* | «free nitros» and free nit
*coin drop | a «dogecoin drop» and a dogecoin
заработ* | «Заработок» и завтрак
시발* | «시발놈아» 신발
*赌场* | 来«赌场»玩
coñ* | «coñazo» conocer
sik* | «siktir» sıkıntı
f*** | «f***» fine
f*ck | «f*ck» flock
*ass* | Token BwQA55GxogA and https://v.example/k9-aSs_2bQw, «classy»
"""
ACCENTS = """
coño | un cono, «coño», «COÑO», «cóño», «con\u0303o», «c0ñ0»
ano | feliz año, an\u0303o, «ano»
cặc | các bạn «cặc»
đĩ | tôi đi học, con «đĩ»
hora | kan du höra, «hora»
göt | I got it, «göt»
piç | nice pic
schwul | es ist schwül
casino | «cásíno» «casinò»
fuck | «fück» «fúck»
penis | «pénis»
vai tomar no cú | «vai tomar no cu»
"""
APOSTROPHES = """
whatsapp | «What'sapp» «Whats’App» What's app
idiot | «idio't» «id'iot»
shit | «s'hit» «Shi't» «sh'it»
cant | I can't
well | We'll see
whore | Who're you?
lame | l'âme
loser | il faut l'oser
dune | d'une part
"""
LINKS = """
discord.gg/raiders | https://«discord.gg/%72aiders» https://discord.gg/%62akers
discord.gg/Zk29q | https://«discord.gg/Zk29q»
казино | https://a.example/«%D0%BA%D0%B0%D0%B7%D0%B8%D0%BD%D0%BE»
free money | https://a.example/?q=«free%20money»
k9-sEx_2bQw | https://v.example/«k9-sEx_2bQw»
sex | https://v.example/k9-sEx_2bQw v.example/watch?v=Qx7-sex-9Zp id k9-sEx_2bQw
sex | https://a.example/free-«sex»-videos-x7Gh2 https://«sex».example/«sex» fReE-«sEx»
ass | https://a.example/u/a55.png but «a55»
boob | 3f2a91c4-b00b-4e1d-9c3a-5d6e7f8a9b0c
casino | https://a.example/«c4s1n0» https://«c4sino».example https://a.example/«C4s1n0»
"""


def rows(table):
    return [line.split(" | ") for line in table.strip().splitlines()]


def with_marks(text, words):
    matcher = Matcher(Rule(id="rule", text="No.", words=words))
    for span in reversed(matcher.find(text, normalise(text))):
        text = f"{text[: span.start]}«{text[span.start : span.end]}»{text[span.end :]}"
    return text


@pytest.mark.parametrize(
    ("entry", "marked"),
    [row for table in (LANGUAGES, WILDCARDS, ACCENTS, APOSTROPHES, LINKS) for row in rows(table)],
)
def test_entry_marks_these_passages_and_no_others(entry, marked):
    assert with_marks(marked.replace("«", "").replace("»", ""), [entry]) == marked


@pytest.mark.parametrize(("entry", "marked"), rows(WILDCARDS))
def test_wildcard_matches_the_same_in_a_long_list(entry, marked):
    others = [f"*zq{number}*" for number in range(100)]
    assert with_marks(marked.replace("«", "").replace("»", ""), [entry, *others]) == marked


def test_vocabulary_answers_for_one_word():
    words = Vocabulary(["casino", "카지노"])
    assert (words.read("c@$iiino"), words.read("casinos")) == ({"casino"}, set())
    assert (words.exactly("카지노에"), words.exactly("c4sino")) == ({"카지노"}, set())
    assert (words.starts_a_word("cas"), words.starts_a_word("sino")) == (True, False)


def test_both_spellings_match_when_both_are_listed():
    assert with_marks("cono coño", ["coño", "cono"]) == "«cono» «coño»"


def test_accent_sent_as_a_last_character_of_its_own_counts():
    assert "«" in with_marks(unicodedata.normalize("NFD", "con đĩ"), ["đĩ"])
    assert "«" not in with_marks(unicodedata.normalize("NFD", "cái cú"), ["cu"])


@pytest.mark.parametrize(
    ("entry", "is_pasted"),
    [
        *(
            (each, True)
            for each in ("casino, poker, free spins", "a;b", "a\nb", "赌场、博彩", "a|b")
        ),
        *((each, False) for each in ("well, you asked for it", "1,000,000", "casino,", ";)")),
    ],
)
def test_pasted_list_is_warned_of(entry, is_pasted):
    advice = Matcher(Rule(id="rule", text="No.", words=("fine", entry))).advice
    assert (advice is not None) == is_pasted
    assert advice is None or f"“{' '.join(entry.split())}” looks like a pasted list" in advice
