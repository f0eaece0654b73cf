"""The invisible marks that keep ids, numbers and units in order inside Arabic."""

import re

RIGHT_TO_LEFT = "\u200f"
OPEN, OPEN_ARABIC, CLOSE = "\u2066", "\u2067", "\u2069"
ARABIC = re.compile("[\u0600-\u06ff]")
_MARKS = dict.fromkeys(map(ord, "\u200e\u200f\u2066\u2067\u2068\u2069"))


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
    return re.sub("[\u2066-\u2069]", "", re.sub(f"{OPEN}(.*?){CLOSE}", "\u200e\\1\u200e", text))


def unmarked(text: str) -> str:
    return text.translate(_MARKS)
