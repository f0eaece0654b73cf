"""The invisible marks that keep ids, numbers and units in order inside Arabic."""

import re
from collections.abc import Mapping

from relresources.messages import Message

RIGHT_TO_LEFT = "\u200f"
OPEN = "\u2066"
OPEN_ARABIC = "\u2067"
CLOSE = "\u2069"
ARABIC = re.compile("[\u0600-\u06ff]")
WORD_JOINER = "\u2060"
_ISOLATES = dict.fromkeys(map(ord, "\u200e\u200f\u2066\u2067\u2068\u2069"))
_MARKS = _ISOLATES | {ord(WORD_JOINER): None}
_BREAK_IN_ID = re.compile(r"(?<=\w)[-–/](?=\w)")
# Latin in a translation: a unit with the figure before it, a formula, or the title of a paper.
_LATIN = re.compile(
    r"(?:\{(?P<figure>\w+)\}(?P<gap> ?)(?=[A-Za-zΩ%]))?"
    r"(?P<latin>[A-Za-z0-9%Ͱ-Ͽ](?:[^\u0600-\u06ff{}«»\n]*[A-Za-z0-9%)”Ͱ-Ͽᵐⁿ])?)"
    r"|\{(?P<alone>\w+)\}"
)
_LATIN_IN_BRACKETS = re.compile(rf"\({OPEN}([^{OPEN}{CLOSE}]*){CLOSE}\)")
_TOUCHING = re.compile(f"(?<=[A-Z]){CLOSE}(-?){OPEN}")  # As in N-1.


def is_translated(text: str) -> bool:
    """A Message never is, though its first value may be."""
    return text.startswith(RIGHT_TO_LEFT) and not isinstance(text, Message)


def kept_in_order(text: str) -> str:
    return text and f"{OPEN_ARABIC if ARABIC.search(text) else OPEN}{text}{CLOSE}"


def path_in_order(path: str) -> str:
    """From left to right, whatever the script of each folder's name and of the file's."""
    return OPEN + re.sub(r"[^/\\.]+", lambda part: kept_in_order(part[0]), path) + CLOSE


def as_english(text: str) -> str:
    """An English line that begins with an Arabic name would be laid out from the right."""
    return re.sub("(?m)^(?=[^A-Za-z\n]*[\u0600-\u06ff].*[A-Za-z])", "\u200e", text)


def for_spreadsheets(text: str) -> str:
    """With the older mark, which every Excel knows. A cell with no Arabic needs none."""
    if not ARABIC.search(text):
        return unmarked(text)
    return re.sub(
        "[\u2060\u2066-\u2069]", "", re.sub(f"{OPEN}(.*?){CLOSE}", "\u200e\\1\u200e", text)
    )


def unmarked(text: str) -> str:
    return text.translate(_MARKS)


def kept_whole(text: str) -> str:
    """In its own order, line by line. A line never ends inside an id such as `L1-2/A`."""
    unbroken = _BREAK_IN_ID.sub(f"\\g<0>{WORD_JOINER}", unmarked(text))
    return "\n".join(
        line if line.isspace() else kept_in_order(line) for line in unbroken.split("\n")
    )


def filled(wording: str, values: Mapping[str, str]) -> str:
    """An Arabic template with its values, and each run of Latin in it kept in order."""

    def in_order(found: re.Match[str]) -> str:
        if found["alone"]:
            return values.get(found["alone"], found[0])
        value = values.get(found["figure"], "") if found["figure"] else ""
        latin, after = _within_brackets(found["latin"])
        gap = found["gap"] or ""
        if ARABIC.search(value):
            return f"{value}{gap}{OPEN}{latin}{CLOSE}{after}"
        # A line must not end between a figure and its unit.
        gap = gap.replace(" ", "\N{NO-BREAK SPACE}")
        return f"{OPEN}{value.translate(_ISOLATES)}{gap}{latin}{CLOSE}{after}"

    text = _TOUCHING.sub(r"\1", _LATIN.sub(in_order, wording))
    if not ARABIC.search(text):
        return "\n".join(kept_in_order(line.translate(_ISOLATES)) for line in text.split("\n"))
    text = _LATIN_IN_BRACKETS.sub(rf"{OPEN}(\1){CLOSE}", text)
    return re.sub("(?<=\\d)[ \xa0]%", "%", text)


def _within_brackets(latin: str) -> tuple[str, str]:
    """The run up to a bracket whose fellow is outside it, and the rest."""
    after = ""
    while latin.count(")") > latin.count("("):
        latin, bracket, rest = latin.rpartition(")")
        after = bracket + rest + after
    if latin.count("(") > latin.count(")"):
        head, bracket, rest = latin.rpartition("(")
        latin = head.rstrip()
        after = head[len(latin) :] + bracket + kept_in_order(rest) + after
    return latin, after
