"""Seasonal ratings: the branches as they are rated in a month, and the seasons of a case."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from math import inf

from relengine.model.elements import Branch, Rating
from relengine.model.project import Case
from relengine.model.ranges import months_in
from relengine.problems import Problem
from relresources.messages import Message

Season = tuple[int, ...]
"""Months, from 1."""


def _rows_by_month(case: Case) -> dict[int, list[Rating]]:
    table = case[Rating]
    if _rows_by_month not in table.derived:
        found: dict[int, list[Rating]] = {month: [] for month in range(1, 13)}
        for row in table:
            with suppress(ValueError):  # The checks name the cell.
                for month in months_in(row.months):
                    found[month].append(row)
        table.derived[_rows_by_month] = found
    by_month: dict[int, list[Rating]] = table.derived[_rows_by_month]
    return by_month


def seasons_of(case: Case) -> list[Season]:
    """The months that have the same ratings. With no seasonal ratings there is one season."""
    seasons: dict[tuple[Rating, ...], list[int]] = defaultdict(list)
    for month, rows in _rows_by_month(case).items():
        seasons[tuple(rows)].append(month)
    return [tuple(months) for months in seasons.values()]


def rated_in(case: Case, month: int) -> Case:
    """With that month's ratings all year."""
    if not case[Rating]:
        return case
    rated = []
    for row in _rows_by_month(case)[month]:
        branch = case[Branch].get(row.branch)
        if branch and (row.rating_mw, row.emergency_rating_mw) != (None, None):
            rating_mw = branch.rating_mw if row.rating_mw is None else row.rating_mw
            rated.append(
                replace(branch, rating_mw=rating_mw, emergency_rating_mw=row.emergency_rating_mw)
            )
    return case.with_tables(case[Branch].putting(rated), Case()[Rating])


def limit_mw(branch: Branch, is_emergency: bool) -> float:
    """Infinite where there is none."""
    if is_emergency and branch.emergency_rating_mw is not None:
        return branch.emergency_rating_mw
    return inf if branch.rating_mw is None else branch.rating_mw


def rated_at(case: Case, extreme: Callable[[Iterable[float]], float]) -> Case:
    """With each branch at the `min` or the `max` of its seasons all year."""
    seasons = [rated_in(case, season[0])[Branch] for season in seasons_of(case)]
    rated = []
    for name in sorted(set(case[Rating].cells("branch")) & case[Branch].positions.keys(), key=str):
        own = [branches.row(str(name)) for branches in seasons]
        normal_mw = extreme(limit_mw(branch, False) for branch in own)
        emergency_mw = extreme(limit_mw(branch, True) for branch in own)
        rated.append(
            replace(
                own[0],
                rating_mw=None if normal_mw == inf else normal_mw,
                emergency_rating_mw=None if emergency_mw in (inf, normal_mw) else emergency_mw,
            )
        )
    return case.with_tables(case[Branch].putting(rated), Case()[Rating])


def rating_problems(case: Case) -> Iterator[Problem]:
    taken: dict[str, set[int]] = defaultdict(set)
    for at, row in enumerate(case[Rating]):
        problem = Problem("", "error", Rating.spec.name, at, "months", row.branch)
        try:
            months = set(months_in(row.months))
        except ValueError as error:
            yield replace(problem, message=error.args[0])
            continue
        if not months:
            yield replace(problem, message="Give its months, such as Jun-Aug or 6-8.")
        elif twice := months & taken[row.branch]:
            message = Message(
                "An earlier row rates {branch} in month {month} too.",
                branch=row.branch,
                month=min(twice),
            )
            yield replace(problem, message=message)
        elif row.rating_mw is None and row.emergency_rating_mw is None:
            message = "With no rating, this row changes nothing."
            yield replace(problem, message=message, severity="warning", column="rating_mw")
        taken[row.branch] |= months
