"""The element that each of a log's names most likely means. A tie gets no suggestion.

Kind, voltage and number rule candidates out: feeder 1 is never feeder 2. The words rank the rest.
"""

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cache

from relengine.model.details import details_of
from relengine.model.project import Case
from relengine.model.text import ascii_digits
from relengine.operations.matching.candidates import Candidate, candidates_of
from relengine.operations.matching.terms import NameTerms, kind_words, likeness, terms_of
from relengine.operations.names import JOINER, suggested_ids

_LINES = {"line", "cable", "feeder"}
_SWITCHES = {"breaker", "disconnector", "fuse"}
_AND = r"\s*(?:&|\+|,|;|\band\b|(?<![^\W\d])و(?=\s|\d|ال))\s*"
_NUMBER = r"(?:(?:no\.?|#|رقم)\s*)?(?:\d+|(?<![^\W\d])[a-dأب]\b)"
_LIST_OF_NUMBERS = re.compile(rf"{_NUMBER}(?:{_AND}{_NUMBER})+(?![\d/]|\s*kv)", re.IGNORECASE)
_LEAST_LEAD = 0.08
_MOST_NAMES = 300

Likenesses = Mapping[str, Mapping[str, float]]
"""For each word of a log's name, the scheme's words that are like it."""


def suggested_elements(case: Case, names: Iterable[str]) -> dict[str, str]:
    """By name, where there is one. A name of several elements gets their ids, joined."""
    names = list(names)[:_MOST_NAMES]
    if not names:
        return {}
    scheme = _Scheme(case)
    found = suggested_ids(case, names)
    for name in (name for name in names if name not in found):
        parts = _parts_of(ascii_digits(name))
        ids = [part if case.find(part) else scheme.best_for(part) for part in parts]
        if all(ids) and len(set(ids)) == len(ids):
            found[name] = JOINER.join(ids)
        elif (
            not _LIST_OF_NUMBERS.search(name) and not any(ids) and (whole := scheme.best_for(name))
        ):
            found[name] = whole
    return found


def _parts_of(name: str) -> list[str]:
    """`Transf. no.1 & no.2` is `Transf. no.1` and `Transf. no.2`."""
    if numbers := _LIST_OF_NUMBERS.search(name):
        before = name[: numbers.start()]
        after = name[numbers.end() :]
        each = re.split(_AND, numbers[0], flags=re.IGNORECASE)
        return [f"{before} {number} {after}" for number in each]
    parts = re.split(rf"{_AND}|(?<=\d)/(?=[a-z])", name, flags=re.IGNORECASE)
    return parts if all(terms_of(part).numbers for part in parts) else [name]


class _Scheme:
    def __init__(self, case: Case) -> None:
        self._candidates = list(candidates_of(case))
        self._by_word: dict[str, list[Candidate]] = defaultdict(list)
        self._by_number: dict[str, set[str]] = defaultdict(set)
        for candidate in self._candidates:
            for word in candidate.words:
                self._by_word[word].append(candidate)
            for number in candidate.numbers:
                self._by_number[number].add(candidate.id)
        self._voltages = frozenset().union(*(candidate.kv for candidate in self._candidates))
        self._title_words = terms_of(details_of(case).title).words.difference(kind_words())
        self._words_like = cache(self._find_words_like)

    def best_for(self, name: str) -> str:
        terms = terms_of(name)
        like = {word: self._words_like(word) for word in terms.words}
        # The station's own name tells none of its elements from another.
        of_title = {
            word
            for word in terms.words
            if not like[word] and any(likeness(word, known) for known in self._title_words)
        }
        terms = replace(terms, words=terms.words - of_title)
        if not terms.words:
            return ""
        candidates = self._candidates
        if places := terms.words.difference(kind_words()):
            sharing = (c for word in places for known in like[word] for c in self._by_word[known])
            candidates = list({candidate.id: candidate for candidate in sharing}.values())
        for reading in self._readings(terms):
            fitting = candidates
            for number in reading.numbers:
                fitting = [c for c in fitting if c.id in self._by_number[number]]
            scores = sorted((_score(reading, c, like), c.id) for c in fitting)
            *_, (second, _), (first, best) = [(0.0, ""), (0.0, ""), *scores]
            if first:
                return best if first - second >= _LEAST_LEAD else ""
        return ""

    def _find_words_like(self, word: str) -> dict[str, float]:
        return {known: share for known in self._by_word if (share := likeness(word, known))}

    def _readings(self, terms: NameTerms) -> list[NameTerms]:
        """A number that fits nothing may be a voltage without its unit."""
        voltages = {n for n in terms.numbers if n.isdecimal() and float(n) in self._voltages}
        if not voltages:
            return [terms]
        kv = terms.kv.union(map(float, voltages))
        return [terms, replace(terms, numbers=terms.numbers - voltages, kv=kv)]


def _score(name: NameTerms, candidate: Candidate, like: Likenesses) -> float:
    """0 if it cannot be meant."""
    if not _is_of_kind(name, candidate) or (candidate.kv and not name.kv <= candidate.kv):
        return 0.0
    said = {known for word in name.words for known in like[word]}
    ends_named = [_is_named(end, said, name.numbers) for end in candidate.ends]
    by_number = _fit_of_numbers(name, candidate, all(ends_named))
    if by_number is None:
        return 0.0

    words = candidate.words
    fits = {
        word: max((share for known, share in like[word].items() if known in words), default=0.0)
        for word in name.words
    }
    unsaid = candidate.own.words - said - {candidate.kind, candidate.own.kind}
    strays = {word for word, share in fits.items() if not share} - {name.kind} - {"busbar"}
    if name.kind in _LINES:
        strays -= _LINES
    # One unknown word is forgiven, where the name has all the words of the element's own.
    is_named_in_full = not unsaid and candidate.own.words.difference(kind_words())
    if strays and not (len(strays) == 1 and is_named_in_full and not like[min(strays)]):
        return 0.0

    score = 10 + sum(fits.values()) + by_number - 0.4 * len(unsaid) + 0.3 * sum(ends_named)
    if not name.kind and candidate.kind in (*_SWITCHES, "busbar"):
        score -= 1  # A bay's bare name means its line or transformer.
    if name.side and candidate.own.side:
        score += 3 if name.side == candidate.own.side else -3
    elif name.side and candidate.kv:
        level = math.log10(max(candidate.kv))
        score += level if name.side == "high" else -level
    return score


def _is_named(end: NameTerms, words: set[str], numbers: frozenset[str]) -> bool:
    """By a word of its place; or by its number, if it is a bus that has nothing else."""
    if place := end.words.difference(kind_words()):
        return not place.isdisjoint(words)
    return end.kind in ("", "busbar") and bool(end.numbers) and end.numbers <= numbers


def _is_of_kind(name: NameTerms, candidate: Candidate) -> bool:
    if name.kind == "busbar" and "section" in name.words:
        return candidate.kind in (*_SWITCHES, "busbar")
    if name.kind in _LINES:
        return candidate.kind in _LINES
    return name.kind in ("", candidate.kind)


def _fit_of_numbers(name: NameTerms, candidate: Candidate, are_ends_named: bool) -> float | None:
    """None if they rule it out. The numbers of its ends may stand beside its own, or for it."""
    of_voltage = {f"{kv:g}" for kv in candidate.kv}
    own = candidate.own.numbers or candidate.of_id.numbers - of_voltage
    of_places = candidate.nearby_numbers.union(*(end.numbers for end in candidate.ends))
    if name.numbers == own:
        return 1.0
    if not name.numbers:
        return 0.0
    if own and own <= name.numbers <= own | of_places:
        return 0.8
    rest = name.numbers - of_places
    is_serial = candidate.own == candidate.of_id or candidate.own.numbers <= of_places
    if are_ends_named and (not rest or (is_serial and rest == {candidate.turn})):
        return 0.5
    return None
