"""Word lists that fill in the labels that a source lacks.

A talk-page comment with no word about sex is safely "not sexual". With one, the label stays
unknown. Only profanity, which is a matter of vocabulary, is labelled positively by a list.
"""

import re


def _words(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"\b(?:{'|'.join(pattern.split())})(?!\w)", re.IGNORECASE)


SWEARING = _words(r"""
    \w*f+u+c+k+\w* \w*fuk+(?!u[so])\w* fck\w* fkn fking f[*]+\w* fu[*]+\w* fuq\w* phuck\w* stfu gtfo
    (?:bull|horse|dip|bat|ape|dog|chicken|jack)?sh+i+t+(?!ake|tim)\w* sh[*]+\w* s[*]{2,}\w*
    \w*bitch\w* biatch b[*]+t?ch\w* cunt\w* c[*]+nt\w* twat\w* wank(?:er|ers|ing)?
    (?:dumb|jack|fat|smart|bad|kick|lard)?(?:ass|arse)(?:es|holes?|hats?|wipes?|clown)? a[*]{2,}\w*
    dick(?:head|face|wad)s? cocksuck\w* bastards? god+amn?\w* bollocks piss(?:ed|ing)? douchebags?
    whores? sluts? slutty nigg(?:er|a|ah|uh)[sz]? fag(?:got)?s? pussy pussies tits titties
    (?:a|my|your|his|ur|big|suck)\s(?:dick|cock)s? (?:a|you|little|fucking)\spricks?
""")
MILD_SWEARING = _words(r"""
    damn\w* dam+it crap\w* hell wtf lmf?ao af bloody dicks? cocks? pricks? ho hoes? suck\w* screw\w*
    bugger\w* douche\w* frig\w* freak\w* turds? butt\w* cum jizz \w+[*]+\w* f
""")
GROUPS = _words(r"""
    \w*nigg\w* nig negro\w* fag\w* dykes? trann\w+ retard\w* spics? chinks? kikes? coons? wetbacks?
    beaners? crackers? honk(?:y|ies) gooks? japs? pakis? \w+heads? homo\w* gays? lesb\w+ queers?
    trans\w* bisexual\w* lgbt\w* jew\w* zionis\w+ muslims? moslems? islam\w* christians? catholics?
    hindus? sikhs? arabs? blacks? whites? asians? african\w* mexican\w* latin[oa]s? hispanics?
    indians? chinese natives? \w*migrants? illegals? aliens? refugees? foreigners? wom[ae]n females?
    girls? feminis\w+ men males? disabled autis\w+ cripple\w* races? racial gyps\w+ religio\w+
    \w+(?:ians|ese|ish) americans? ghetto rednecks? nazis? hitler
""")
VIOLENCE = _words(r"""
    kill\w* murder\w* die[sd]? dying dead death shoot\w* shot stab\w* hang\w* hung burn\w* beat\w*
    punch\w* kick\w* slap\w* smash\w* rap(?:e|ed|es|ing) bomb\w* nuke\w* guns? bullets? knife throat
    hurt\w* destroy\w* execut\w+ exterminat\w+ tortur\w+ lynch\w* blood\w* chok\w+ strangl\w+ hunt
    gas\w* drown\w* castrat\w+ rot cancer smack\w* break rope slaughter\w* regret
""")
SEX = _words(r"""
    sex\w* porn\w* dicks? cocks? penis\w* vagina\w* puss(?:y|ies) cum\w* anal anus oral tits?
    titties boobs? breasts? nude\w* naked horny suck\w* lick\w* blow\w* masturbat\w+ orgasm\w*
    rap(?:e|ed|es|ing) balls dildo\w* semen jizz fuck(?:ed|ing|in|s)?\s(?:her|him|me|my|your?|a)
    erotic\w* xxx booty hoes? sluts? whores? shag\w* dating
""")
SELF_HARM = _words(r"suicid\w+ (?:my|your|ur)\s?self kys self.?harm\w* wrists? overdos\w+")
ADVERTISING = _words(r"https? www \w+[.]com subscribe\w* buy free")
PEOPLE = _words(r"""
    you\w* u ur ya he she him his her they them people guys? idiots? morons? fools? losers? liars?
    clowns? jerks? scum\w* bastards? assholes? hypocrites? cowards? bigots? imbeciles? trolls? man
    wom[ae]n trump\w* liberals? democrats? republicans? conservatives? obama hillary trudeau
""")

_CUES = {
    "hate": GROUPS,
    "threats": VIOLENCE,
    "violence": VIOLENCE,
    "sexual": SEX,
    "self-harm": SELF_HARM,
    "spam": ADVERTISING,
}


def implied(text: str, *, harmless: bool) -> dict[str, float]:
    """The labels that follow from a text's words, and from its being rated harmless or not."""
    labels = {head: 0.0 for head, cue in _CUES.items() if not cue.search(text)}
    if harmless:
        labels |= dict.fromkeys(("severe-toxicity", "hate", "threats"), 0.0)
    if SWEARING.search(text):
        labels["profanity"] = 1.0
    elif not MILD_SWEARING.search(text):
        labels["profanity"] = labels["severe-toxicity"] = 0.0
    return labels
