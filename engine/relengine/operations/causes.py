"""Grouping a log's own causes into the standard list."""

import tomllib
from dataclasses import replace
from functools import cache, lru_cache

from rapidfuzz import fuzz

from relengine.model.project import Case
from relengine.model.records import NOT_GROUPED, STANDARD_CAUSES, Cause, Outage
from relengine.sheets.vocabulary import phrase
from relresources import FOLDER

_MOST_LISTED_CAUSES = 200
_LEAST_STEM = 5


@cache
def _phrases() -> dict[str, list[str]]:
    listing = tomllib.loads((FOLDER / "cause-words.toml").read_text(encoding="utf-8"))
    return {standard: list(map(phrase, words)) for standard, words in listing.items()}


@lru_cache(maxsize=50_000)
def suggested_cause(cause: str) -> str:
    """Which relay operated, or which phase was faulted, tells no cause."""
    if cause.casefold() in STANDARD_CAUSES:
        return cause.casefold()
    spaced = f" {phrase(cause)} "
    for standard, phrases in _phrases().items():
        if any((f" {p}" if len(p) >= _LEAST_STEM else f" {p} ") in spaced for p in phrases):
            return standard
    long_words = [word for word in spaced.split() if len(word) > 6]
    for standard, phrases in _phrases().items():
        if any(
            fuzz.ratio(word, known, score_cutoff=88) for word in long_words for known in phrases
        ):
            return standard
    return NOT_GROUPED


def standard_cause(case: Case, cause: str) -> str:
    """The user's choice, or else the suggestion."""
    listed = case[Cause].get(cause)
    return listed.standard_cause if listed else suggested_cause(cause)


def with_causes_listed(case: Case) -> Case:
    """So that the user can say how each counts. Free text has too many to list."""
    causes = sorted(filter(None, case[Outage].coded("cause")[0]))
    if len(causes) > _MOST_LISTED_CAUSES:
        return case
    unlisted = (cause for cause in causes if case[Cause].get(cause) is None)
    rows = (Cause(cause=cause, standard_cause=suggested_cause(cause)) for cause in unlisted)
    return case.with_tables(case[Cause].putting(rows))


def with_causes_suggested(case: Case) -> Case:
    """Those that are listed but not grouped get their suggestions too."""
    case = with_causes_listed(case)
    ungrouped = (row for row in case[Cause] if row.standard_cause == NOT_GROUPED)
    rows = (replace(row, standard_cause=suggested_cause(row.cause)) for row in ungrouped)
    return case.with_tables(case[Cause].putting(rows))
