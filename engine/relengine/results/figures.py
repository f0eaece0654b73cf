"""Numbers as people read them."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

from relengine.model.text import as_text
from relengine.results.result import Field, Index, Named, Value
from relengine.words import isolated, listed
from relresources.messages import Message, joined, plural

NOT_AVAILABLE = "n/a"
_NEGLIGIBLE = 0.01
BASIS_WORDS = {
    "exact": "Exact for the model and its data",
    "approximate": "Approximate",
    "bounded": "Bounded: the truth lies in the range shown",
    "sampled": "Estimated, with its 95 % interval",
}


def figure(value: float, digits: int = 4) -> str:
    """To `digits` significant digits; whole numbers keep all of theirs."""
    if isinstance(value, int) or value == 0:
        return f"{value:,.0f}"
    if not 1e-3 <= abs(value) < 1e12:
        mantissa, _, exponent = f"{value:.{digits - 1}e}".partition("e")
        return f"{mantissa}e{int(exponent)}" if exponent else mantissa
    magnitude = math.floor(math.log10(abs(float(f"{value:.{digits - 1}e}"))))
    return f"{value:,.{max(0, digits - 1 - magnitude)}f}"


def percent(share: float, with_nines: bool = False) -> str:
    """Of an availability, the digits that matter are the shortfall's: 99.9983, not 100.0."""
    if 0.9999 < share < 1 and not with_nines:
        return ">99.99"
    if 0.99 < share < 1 and with_nines:
        return f"{100 * share:.{min(10, 1 - math.floor(math.log10(100 * (1 - share))))}f}"
    return "<0.01" if 0 < share < 1e-4 else f"{100 * share:.2f}"


def about(value: float) -> str:
    """For a sentence: two digits, and no trailing zero."""
    return f"{float(f'{value:.2g}'):,.12f}".rstrip("0").rstrip(".")


def how_often(per_year: float) -> str:
    if per_year >= 1.05:
        times = float(f"{per_year:.2g}")
        return plural(times, "{count} times a year", "{count} times a year", count=about(times))
    if per_year > 0.95:
        return "about once a year"
    years = float(f"{1 / per_year:.2g}")
    return plural(years, "once in {count} years", "once in {count} years", count=about(years))


def how_long(hours: float) -> str:
    if hours < 0.95 / 60:
        seconds = about(hours * 3600)
        return plural(float(seconds), "{count} second", "{count} seconds", count=seconds)
    if hours < 0.95:
        minutes = about(hours * 60)
        return plural(float(minutes), "{count} minute", "{count} minutes", count=minutes)
    return plural(float(f"{hours:.2g}"), "{count} hour", "{count} hours", count=about(hours))


def plain(value: Value) -> Value:
    """The bare value, for sorting. A range with none sorts by its upper end."""
    if isinstance(value, Index):
        return value.high if value.value is None else value.value
    return value


def shown(value: Value, field: Field) -> str:
    """A cell's text. An index shows its interval, where its digits tell the ends apart."""
    if isinstance(value, Index):
        if not value.is_known:
            return NOT_AVAILABLE
        if value.value is None:
            return shown(replace(value, value=value.high), field)
        if value.low is None or value.high is None or max(-value.low, value.high) < field.least:
            return shown(value.value, field)
        if is_only_a_floor(value):
            return (
                Message("at least {value}", value=shown(value.value, field))
                if value.value
                else "none found"
            )
        middle, low, high = _with_its_ends(value, field)
        if low == high:
            return middle
        if value.basis == "bounded" and (middle == low or value.is_range):
            return Message("{low} to {high}", low=low, high=high)
        return Message("{middle} ({low} to {high})", middle=middle, low=low, high=high)
    if isinstance(value, Named):
        if value in value.name.split():  # Bus 14 needs no (14).
            return value.name
        return Message("{name} ({key})", name=isolated(value.name), key=isolated(value[:]))
    if isinstance(value, tuple) and any(isinstance(each, Named) for each in value):
        return joined((shown(each, field) for each in value), ", ")
    if isinstance(value, tuple | Mapping):
        return listed(value, 8) if field.holds == "text" else ", ".join(value)
    if isinstance(value, int | float) and field.is_numeric:
        if 0 < abs(value) < field.least:
            return f"<{field.least:g}"
        return (
            percent(value, field.with_nines)
            if field.holds == "share"
            else figure(value, field.digits)
        )
    return as_text(value)


def in_two_lines(value: Value, field: Field) -> tuple[str, str] | None:
    """A figure and its range, for a narrow column. None if it shows no range."""
    if not isinstance(value, Index) or None in (value.value, value.low, value.high):
        return None
    middle, low, high = _with_its_ends(value, field)
    if low == high or is_only_a_floor(value) or shown(value, field) == shown(value.value, field):
        return None
    if value.basis == "bounded" and (middle == low or value.is_range):
        return low, Message("to {high}", high=high)
    return middle, Message("{low} to {high}", low=low, high=high)


def _with_its_ends(index: Index, field: Field) -> tuple[str, ...]:
    value, low, high = (
        0.0 if each is None else each for each in (index.value, index.low, index.high)
    )
    if field.holds == "share":
        return tuple(percent(each, field.with_nines) for each in (value, low, high))
    digits = _digits_within(value, high - low, index.basis == "sampled")
    return tuple(_rounded(each, digits) for each in (value, low, high))


def is_only_a_floor(index: Index) -> bool:
    """An upper bound of ten times the figure tells a reader nothing. Scripts still get it."""
    most = 10 * index.value if index.value else _NEGLIGIBLE
    return index.basis == "bounded" and not index.is_range and (index.high or 0) > most


def exact_places(values: Sequence[Value], field: Field) -> int | None:
    """The decimals that give a column of short figures whole: 12 and 400, not 12.00 and 400.0.

    None if any would be rounded, or has a range.
    """
    if field.holds != "number" or any(isinstance(v, Index) and v.high is not None for v in values):
        return None
    numbers = [number for number in map(plain, values) if isinstance(number, int | float)]
    if not numbers or not all(map(math.isfinite, numbers)):
        return None
    for places in range(field.digits + 1):
        if all(math.isclose(number, round(number, places)) for number in numbers):
            is_short = not places or max(map(abs, numbers)) < 10 ** (field.digits + 1 - places)
            return places if is_short else None
    return None


def _digits_within(value: float, width: float, is_sampled: bool) -> int:
    """An estimate whose interval is as wide as itself has no third digit."""
    return 4 if not is_sampled else 2 if width > abs(value) else 3


def _rounded(value: float, digits: int) -> str:
    """667,000, not 667,054: a figure with a range has no more digits for being large."""
    return figure(value if isinstance(value, int) else float(f"{value:.{digits}g}"), digits)


def basis_note(index: Index) -> str:
    """How far to trust it, in words."""
    if not index.is_known:
        return Message("Not available: {reason}", reason=index.reason)
    words = "A lower bound" if is_only_a_floor(index) else BASIS_WORDS[index.basis]
    return joined([words, index.reason], "; ")
