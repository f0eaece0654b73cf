"""What a name says, whatever its order, abbreviations and language."""

import re
import tomllib
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

from rapidfuzz import fuzz, process

from relengine.model.text import ascii_digits
from relengine.sheets.vocabulary import phrase
from relresources import FOLDER

_FIGURES = r"\d+(?:\.\d+)?(?: ?/ ?\d+(?:\.\d+)?)*"
_VOLTAGES = re.compile(
    rf"({_FIGURES}) ?(?:k\.? ?v\b|ك[./]? ?ف\b|كيلو ?فولت)|جهد ?({_FIGURES})", re.IGNORECASE
)
_RATINGS = re.compile(rf"{_FIGURES} ?(?:[mk]va\b|mw\b|م\.? ?ف\.? ?[أا])", re.IGNORECASE)
_DIGRAPHS = {"sh": "S", "ch": "S", "kh": "K", "gh": "j", "th": "t", "dh": "d", "ph": "f", "x": "ks"}
_SOUNDS = str.maketrans(
    "cqgpv" + "بتثجحخدذرزسشصضطظغفقكلمنه",
    "kkjbf" + "bttjhKddrzsSsdtzjfkklmnh",
    "aeiouyw" + "اويعء",
)
_LEAST_LIKENESS = 80


@dataclass(frozen=True)
class NameTerms:
    kind: str = ""
    words: frozenset[str] = frozenset()
    """With its kinds, each in its one spelling."""
    numbers: frozenset[str] = frozenset()
    """And letters that do a number's work, as in `busbar A`."""
    kv: frozenset[float] = frozenset()
    side: str = ""
    """`high` or `low`, of a transformer."""


@cache
def _vocabulary() -> dict[str, Any]:
    return tomllib.loads((FOLDER / "equipment-words.toml").read_text(encoding="utf-8"))


def kind_words() -> list[str]:
    return list(_vocabulary()["kinds"])


@cache
def _meanings(*sections: str) -> dict[str, tuple[str, str]]:
    """For each spelling, its section and its meaning."""
    return {
        phrase(spelling): (section, meaning)
        for section in sections
        for meaning, spellings in _vocabulary()[section].items()
        for spelling in spellings
    }


@cache
def _known() -> dict[str, tuple[str, str]]:
    fillers = {phrase(word): ("fillers", "") for word in _vocabulary()["fillers"]}
    return fillers | _meanings("kinds", "numbers", "sides", "words")


@lru_cache(maxsize=50_000)
def terms_of(name: str) -> NameTerms:
    text = _RATINGS.sub(" ", ascii_digits(name))
    kv = {float(v) for found in _VOLTAGES.findall(text) for v in "".join(found).split("/")}
    tokens = re.findall(r"\d+|[^\W\d_]+", phrase(_VOLTAGES.sub(" ", text)))
    found: dict[str, set[str]] = {
        section: set() for section in ("fillers", "kinds", "numbers", "sides", "words")
    }
    while tokens:
        token = tokens.pop(0)
        following = tokens[0] if tokens else ""
        if following and f"{token} {following}" in _known():
            token = f"{token} {tokens.pop(0)}"
        if token.isdecimal():
            found["numbers"].add(token.lstrip("0") or "0")
        elif following.isdecimal() and token in _meanings("initials"):
            found["kinds"].add(_meanings("initials")[token][1])
        else:
            section, meaning = _meaning_of(token)
            found[section].add(meaning)
    return NameTerms(
        kind=next((kind for kind in kind_words() if kind in found["kinds"]), ""),
        words=frozenset(found["words"] | found["kinds"]),
        numbers=frozenset(found["numbers"]),
        kv=frozenset(kv),
        side=min(found["sides"], default=""),
    )


@lru_cache(maxsize=50_000)
def _meaning_of(token: str) -> tuple[str, str]:
    """A long word may be misspelled by a letter."""
    if token in _known():
        return _known()[token]
    spellings = _meanings("kinds", "words")
    if len(token) > 6 and (
        near := process.extractOne(token, list(spellings), scorer=fuzz.ratio, score_cutoff=87)
    ):
        return spellings[near[0]]
    return "words", token


@lru_cache(maxsize=100_000)
def sound_of(word: str) -> str:
    """Its consonants, alike in Arabic and in any Latin spelling: `Desouq` and `دسوق` are `dsk`."""
    for letters, sound in _DIGRAPHS.items():
        word = word.replace(letters, sound)
    return re.sub(r"(.)\1+", r"\1", word.translate(_SOUNDS)).removesuffix("h")


def likeness(word: str, known: str) -> float:
    """From 0 to 1. `word` may be `known` cut short, misspelled, or in the other script."""
    if word == known:
        return 1.0
    if word in _vocabulary()["kinds"] or known in _vocabulary()["kinds"]:
        return 0.0
    least_sounds = 3 if word.isascii() == known.isascii() else 2
    if len(sound_of(word)) >= least_sounds and sound_of(word) == sound_of(known):
        return 0.9
    if len(word) >= 3 and known.startswith(word):
        return 0.85
    if word in _vocabulary()["words"] and known in _vocabulary()["words"]:
        return 0.0
    return (
        0.9 * fuzz.ratio(word, known, score_cutoff=_LEAST_LIKENESS) / 100 if len(word) > 4 else 0.0
    )
