"""What headers, titles and sheets' names say."""

import re
from collections.abc import Iterable
from itertools import pairwise
from typing import Literal

from relengine.model.text import ascii_digits, folded
from relengine.model.times import month_number
from relengine.sheets.profiles.series import Marks

Role = Literal["date", "year", "month", "day", "hour", "minute", "serial", "unused"]


def _words(text: str) -> frozenset[str]:
    return frozenset(folded(text).split())


_ROLES: dict[Role, frozenset[str]] = {
    "unused": _words("week weekday dow quarter season dst اسبوع"),
    "date": _words("date datetime timestamp تاريخ fecha datum"),
    "minute": _words("minute minutes دقيقة"),
    "hour": _words("hour hours hr h he hb time period interval ساعة وقت زمن فترة heure hora"),
    "day": _words("day doy يوم jour dia"),
    "month": _words("month شهر mois mes"),
    "year": _words("year yr سنة عام annee"),
    "serial": _words("no n sn sr sl serial index row id م ت مسلسل تسلسل رقم"),
}
_BESIDE_ROLES = _words("of the and ending end beginning start local number peak نهاية بداية ذروة")
_TOTALS = _words(
    "total totals subtotal sum average avg mean max maximum min minimum peak "
    "اجمالي مجموع متوسط معدل اقصى ادنى"
)
_ENDING = _words("ending end he نهاية")
_BEGINNING = _words("beginning start starting hb بداية")
_UNITS = {
    "pu": r"\bp u\b|\bpu\b|\bper unit\b",
    "MW": r"\bmwh?\b|مي[جغك]ا ?وا[تط]|\bم و\b",
    "kW": r"\bkwh?\b|كيلو ?وا[تط]",
    "GW": r"\bgwh?\b",
    "other": r"\b([mk]var?|hz|kv|amps?|temp|temperature)\b|حراره",
}
_ENERGY = re.compile(r"\b[kmg]w ?h\b|وا[تط] ساعه|\bم و س\b")
_POWER = re.compile(r"\b[kmg]w\b(?! h\b)")
_YEAR = re.compile(r"(?<![\d.])(19[5-9]\d|20\d\d)(?!\d|\.\d| ?[mk]w)", re.IGNORECASE)
_BRACKETED_UNIT = re.compile(r"[(\[] ?([mkg]wh?|p\.?u\.?|%|م\.? ?و|مي[جغك]ا ?وا[تط]) ?[)\]]", re.I)


def role_named(header: str) -> Role | None:
    """`Hour ending` names a role; `Hourly load` and `Day peak` do not."""
    words = _bare_words(re.sub(r"\(.*\)", "", header))
    if header.strip() == "#":
        return "serial"
    if not words <= _BESIDE_ROLES.union(*_ROLES.values()) or unit_named(header):
        return None
    role = next((role for role, known in _ROLES.items() if words & known), None)
    return None if words & _words("peak ذروة") and role not in ("hour", "date") else role


def numbered_load(header: str) -> int | None:
    """The 7 of `Load 7` or `MW07`, but not of `Feeder 7`."""
    found = re.fullmatch(r"(?:load|demand|mw|(?:ال)?حمل)? ?(\d\d?)(?: mw)?", folded(header))
    return int(found[1]) if found else None


def is_total(text: str) -> bool:
    return bool(_bare_words(text) & _TOTALS)


def marks_named(header: str) -> Marks | None:
    words = _bare_words(re.sub(r"\d", " ", header))
    return "beginning" if words & _BEGINNING else "ending" if words & _ENDING else None


def unit_named(text: str) -> str:
    if "%" in text or "٪" in text:
        return "%"
    words = folded(text)
    unit = next((unit for unit, pattern in _UNITS.items() if re.search(pattern, words)), "")
    is_energy = unit.endswith("W") and _ENERGY.search(words) and not _POWER.search(words)
    return unit + "h" if is_energy else unit


def year_named(texts: Iterable[str]) -> int | None:
    """Of the first text that names just one."""
    years = (set(_YEAR.findall(ascii_digits(text))) for text in texts)
    return next((int(named.pop()) for named in years if len(named) == 1), None)


def month_named(texts: Iterable[str]) -> int | None:
    for words in (folded(text).split() for text in texts):
        pairs = map(" ".join, pairwise(words))
        if len(months := set(filter(None, map(month_number, (*words, *pairs))))) == 1:
            return months.pop()
    return None


def series_name(header: str, without_year: bool) -> str:
    name = _BRACKETED_UNIT.sub("", header)
    name = _YEAR.sub("", ascii_digits(name)) if without_year else name
    name = " ".join(name.replace("()", "").split()).strip(" -_,:")
    return "" if folded(name) in ("mw", "kw", "gw", "pu", "p u", "year", "سنه", "عام") else name


def _bare_words(text: str) -> set[str]:
    return {word.removeprefix("ال") for word in folded(text).split()}
