"""The words of outage logs, kept as data in `log-vocabulary.toml`."""

import re
import tomllib
from functools import cache, lru_cache
from typing import Any

from relengine.model.records import FORCED, PLANNED, RESERVE
from relengine.model.text import folded
from relresources import FOLDER


@cache
def _vocabulary() -> dict[str, Any]:
    return tomllib.loads((FOLDER / "log-vocabulary.toml").read_text(encoding="utf-8"))


@lru_cache(maxsize=20_000)
def phrase(text: str) -> str:
    """Its words in one spelling: `OutDatetime` is `out datetime`, and `الفصل` is `فصل`."""
    spaced = folded(re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", text))
    words = re.sub(r"\b([dr]e) (?=energi)", r"\1", spaced).split()  # Apart, `de` is "from".
    return " ".join(word[2:] if word.startswith("ال") and len(word) > 3 else word for word in words)


@cache
def words_for(meaning: str) -> frozenset[str]:
    return frozenset(map(phrase, _vocabulary()["words"][meaning]))


@cache
def marks_for(meaning: str) -> frozenset[str]:
    return frozenset(_vocabulary()["marks"][meaning])


@cache
def zone_offsets_h() -> dict[str, float]:
    return dict(_vocabulary()["zones"])


def means(text: str, meaning: str) -> bool:
    return phrase(text) in words_for(meaning)


def mentions(text: str, meaning: str) -> frozenset[str]:
    """The words of that meaning that the text holds."""
    return words_for(meaning).intersection(phrase(text).split())


def says(text: str, meaning: str) -> bool:
    """Whether it holds one of the words, or of the phrases."""
    return bool(_pattern_for(meaning).search(phrase(text)))


@cache
def _pattern_for(meaning: str) -> re.Pattern[str]:
    return re.compile(rf"\b(?:{'|'.join(words_for(meaning))})\b")


@cache
def telling_words(meaning: str) -> frozenset[str]:
    """A text that `says` it holds one of these: the longest word of each phrase."""
    return frozenset(max(each.split(), key=len) for each in words_for(meaning))


def rank_as(header: str, role: str) -> int | None:
    """How surely the header names the role: 0 is surest, and None is not at all."""
    known = _phrases_of(role)
    spaced = f" {phrase(header)} "
    ranks = (
        rank
        for rank, each in enumerate(known)
        if f" {each} " in spaced or each.replace(" ", "") == spaced.strip()
    )
    rank = next(ranks, None)
    return None if rank is None else 2 * rank + (spaced.strip() != known[rank])


@cache
def _phrases_of(role: str) -> list[str]:
    return list(map(phrase, _vocabulary()["roles"][role]))


def is_role_word(text: str, role: str) -> bool:
    """Whether it names the role and says nothing more."""
    return phrase(text) in _phrases_of(role)


def is_header_word(text: str) -> bool:
    cues = ("start", "end", "time", "year", "month", "day", "date", "plain_kind")
    is_role = any(rank_as(text, role) is not None for role in _vocabulary()["roles"])
    return len(text) < 60 and (is_role or any(mentions(text, cue) for cue in cues))


def kind_and_rest(text: str) -> tuple[str, str]:
    """`Forced: tree contact` is forced, with its cause. An unknown word gives no kind."""
    head, rest = [*re.split(r"\s*(?:[:;(]| - )\s*", text, maxsplit=1), ""][:2]
    words = [word for word in phrase(head).split() if word not in words_for("beside_kind")]
    if words[1:] and words[0] in words_for("not") and words_for(PLANNED).issuperset(words[1:]):
        return FORCED, rest.removesuffix(")")
    for kind in (FORCED, PLANNED, RESERVE):
        known = words_for(kind)
        if phrase(head) in known or " ".join(words) in known or (words and known.issuperset(words)):
            return kind, rest.removesuffix(")")
    return "", text
