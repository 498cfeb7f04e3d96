"""Reading what was typed after `comity scouts`."""

from comity_core.domain.errors import InvalidInputError
from comity_core.domain.fields import parse
from comity_core.domain.scouts.odds import check_community
from comity_core.domain.scouts.settings import Procedure


def procedures(mode: str, **terms: int) -> list[Procedure]:
    modes = ("fixed", "sequential") if mode == "both" else (str(mode),)
    return [parse(Procedure, {"mode": each, **terms}) for each in modes]


def share(option: str, given: str) -> float:
    try:
        value = float(given.removesuffix("%")) / (100 if given.endswith("%") else 1)
    except ValueError:
        value = None
    if value is None or not 0 <= value <= 1:
        raise InvalidInputError(option, "give a share from 0 to 100%, such as 30% or 0.3")
    return value


def trolls_among(members: int, given: str) -> int:
    check_community(members, 0)
    is_count = given.isdecimal() and len(given) <= len(str(members)) + 1
    trolls = int(given) if is_count else round(members * share("trolls", given))
    check_community(members, trolls)
    return trolls
