"""Small helpers for the sentences that users read."""

import re
import unicodedata
from collections.abc import Iterable
from difflib import get_close_matches
from functools import lru_cache

from relresources.messages import Message, joined, made, plural, verbatim

_SOURCE = re.compile(r"(?P<file>.+?)(, sheet (?P<sheet>.+?))?(, row (?P<row>\d[\d, and]*))?")


def counted(count: int, noun: str, nouns: str = "") -> str:
    """`1 row`, `2 rows`."""
    return plural(count, f"{{count}} {noun}", f"{{count}} {nouns or noun + 's'}")


def listed(names: Iterable[str], most: int = 6, joiner: str = "and") -> str:
    """`A, B and C`; past `most` names, `A, B and 7 more`."""
    items = list(map(isolated, names))
    if len(items) > most:
        items[most - 1 :] = [Message("{count:,} more", count=len(items) - most + 1)]
    if len(items) < 2:
        return joined(items)
    english = f"{', '.join(items[:-1])} {joiner} {items[-1]}"
    return made(english, f"{{{joiner}}}", {joiner: tuple(items)})


def in_quotes(text: str) -> str:
    """Words of the user's, which are never translated."""
    return Message("'{text}'", text=text)


def place_in_words(source: str) -> str:
    """The `source` column's form, `FILE, sheet NAME, row N`, as a message."""
    return source if isinstance(source, Message) else _in_words(source)


@lru_cache(maxsize=100)
def _in_words(source: str) -> str:
    if not (parts := _SOURCE.fullmatch(source)):
        return source
    sheet = parts["sheet"] and Message("sheet {name}", name=verbatim(parts["sheet"]))
    row = parts["row"] and Message("row {number}", number=parts["row"])
    return joined([parts["file"], sheet, row], ", ")


def suggestion(word: str, known: Iterable[str]) -> str:
    """` Did you mean 'X'?` where a known word is close, otherwise nothing."""
    by_folded = {name.casefold(): name for name in known}
    close = get_close_matches(word.casefold(), by_folded, n=1, cutoff=0.75)
    return Message(" Did you mean '{word}'?", word=by_folded[close[0]]) if close else ""


@lru_cache(maxsize=100_000)
def natural_order(name: str) -> str:
    """A sort key that puts L2 before L10."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(12), name.casefold())


def isolated(name: str) -> str:
    """An Arabic name in an English sentence must not turn the sentence round."""
    if isinstance(name, Message) or name.isascii():
        return name
    is_right_to_left = any(unicodedata.bidirectional(letter) in ("R", "AL") for letter in name)
    return f"\u200e\u2067{name}\u2069\u200e" if is_right_to_left else name
