"""Rival readings of a table's start, end and duration."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from itertools import pairwise, permutations

from relengine.model.text import Raw
from relengine.sheets.cells import mapped
from relengine.sheets.logs.captions import month_in, with_dates, with_unit, year_in
from relengine.sheets.logs.contents import LogColumn, halves_of
from relengine.sheets.logs.durations import units_in
from relengine.sheets.logs.layout import DATE_PARTS, LogLayout, part_in
from relengine.sheets.logs.spans import Roles
from relengine.sheets.vocabulary import means, mentions, phrase, rank_as
from relresources.messages import Message

_TIME_CUES = ("start", "end", "time", "date", "year", "month", "day", "minutes", "actual")
SIDES = ("start", "end")
_MOST_PAIRS = 12
_MOST_STAMPS = 5


@dataclass(frozen=True)
class TimeRoles:
    roles: Roles
    doubt: tuple[int, ...]
    needs_consent: bool = False


def propose_times(layout: LogLayout) -> list[TimeRoles]:
    """The likeliest first. Each has a start with its date, or an end and a duration."""
    given = {
        side: _split(layout.roles[side], at)
        for at, side in enumerate(SIDES)
        if side in layout.roles
    }
    durations = [layout.roles["duration"]] if "duration" in layout.roles else _durations(layout)
    taken = {column.position for columns in durations for column in columns}
    free = [part for c in layout.free() if c.position not in taken for part in _parted(c)]
    timed = [c for c in free if c.part or (c.side and _may_be_time(c, free))]
    own = _without_helpers([c for c in timed if not mentions(c.title, "not_outage_time")])
    durations = [[with_unit(layout, column) for column in each] for each in durations]
    found = []

    def propose(
        start: list[LogColumn], end: list[LogColumn], doubt: tuple[int, ...], asks: bool
    ) -> None:
        start = with_dates(layout, start)
        end = end if start else with_dates(layout, end)
        for duration in durations[: 1 if start and end else None]:
            dated = set(map(part_in, start or (end if duration else [])))
            if dated & {"moment", "day and month", "day"}:
                found.append(
                    TimeRoles({"start": start, "end": end, "duration": duration}, doubt, asks)
                )

    for start, end in _pairs(own, given):
        doubt = tuple(map(sum, zip(_doubt(start), _doubt(end), strict=True)))
        if start and layout.recipe.columns.get("duration") and "end" not in given:
            end = []  # A duration that the user chose beats an end that we guess.
        propose(start, end, (*doubt, 0), asks=False)
        if start and end and not given and start[-1].position != end[-1].position:
            has_dates = "moment" in map(part_in, end)
            dates = [] if has_dates else [c for c in start if part_in(c) in DATE_PARTS]
            clocks = [c for c in start if c not in dates]
            is_of_alarm = any("on" in phrase(c.title).split() for c in end)  # On, and then off.
            propose([*dates, *end], clocks, (*doubt, 1), asks=not (has_dates or is_of_alarm))
        if start and end and durations[0] and "end" not in given:
            propose(start, [], (*doubt, 2), asks=True)
    stamps = [c for c in timed if c.part == "moment"][:_MOST_STAMPS]
    if len(given) < 2:
        for first, second in permutations(stamps, 2):
            propose(given.get("start", [first]), given.get("end", [second]), (9,), asks=True)
    return sorted(found, key=lambda proposal: (proposal.needs_consent, proposal.doubt))


def _pairs(
    timed: list[LogColumn], given: Roles
) -> Iterator[tuple[list[LogColumn], list[LogColumn]]]:
    """The pair that the headers suggest, and those that they would without its start or its end."""
    pools = [timed]
    for pool in pools:
        sides = _shared_out(pool, given)
        yield sides["start"], sides["end"]
        spare = {part_in(c) for c in pool if c not in sides["start"] + sides["end"] and c.sort}
        for side in (side for side in SIDES if side not in given):
            rest = [c for c in pool if c not in sides[side] or part_in(c) not in spare]
            if rest not in pools and len(pools) < _MOST_PAIRS:
                pools.append(rest)


def _shared_out(timed: list[LogColumn], given: Roles) -> Roles:
    """Sides come from the headers. Columns that name none are shared out from left to right."""
    sides: Roles = {side: list(given.get(side, ())) for side in SIDES}
    for column in sorted((c for c in timed if c.side), key=lambda column: _doubt([column])):
        if column.side not in given and not _clashes(column, sides[column.side]):
            sides[column.side].append(column)
    is_named = any(sides.values())
    plain = [column for column in timed if not column.side]
    if is_named:  # `Permit date` gives way to `Date`.
        bare = {column.part for column in plain if not _other_words(column)}
        plain = [c for c in plain if not _other_words(c) or c.part not in bare]
    elif len(stamps := [c for c in plain if c.has_times]) == 1:
        plain = stamps  # A trading day beside a full time stamp adds nothing.
    last = "start"
    for column in timed:
        last = column.side or last
        if column in plain:
            order = ("start",) if column.part in DATE_PARTS or not is_named else ()
            fitting = (s for s in (*order, last, "end", "start") if s not in given)
            if side := next((s for s in fitting if not _clashes(column, sides[s])), None):
                sides[side].append(column)
                last = side
    return {side: sorted(found, key=lambda c: c.position) for side, found in sides.items()}


def _doubt(columns: list[LogColumn]) -> tuple[int, ...]:
    """An actual time wins over a planned one, and then the one whose header says no more."""
    named = [column for column in columns if column.side] or columns
    return (
        all(column.sort is None for column in columns),
        not any(column.side for column in columns),
        max(map(_standing, named), default=1),
        sum(bool(_other_words(column)) for column in columns),
    )


def _durations(layout: LogLayout) -> list[list[LogColumn]]:
    """Its header must say so, or its cells look like `160 - 51`. Its units may be apart."""
    free = layout.free()
    found = [column for column in free if _may_be_duration(column, free)]
    best = min(map(_standing, found), default=0)
    found = [column for column in found if _standing(column) == best]
    by_unit = sorted(found, key=lambda column: units_in(column.title), reverse=True)
    parts: list[LogColumn] = []
    for larger, smaller in pairwise(by_unit):
        if parts[-1:] in ([], [larger]) and _is_remainder(larger, smaller):
            parts += [smaller] if parts else [larger, smaller]
    return [parts] if parts else [[column] for column in found] or [[]]


def _may_be_duration(column: LogColumn, columns: list[LogColumn]) -> bool:
    if column.sort in ("moment", "range"):
        return False
    title = column.title
    words = [word for word in phrase(title).split() if not units_in(word)]
    words = [word for word in words if not mentions(word, "actual")]
    if rank_as(" ".join(words), "duration") is not None or column.sort == "span":
        return True
    if not column.side and 10 * column.sorts["span"] > len(column.sample):
        return True  # No time of day is above 24:00.
    if column.sort != "number":
        return False
    if not words and any(other.has_times for other in columns):  # `Hour` with `Minute`.
        units = [units_in(c.title) for c in columns if len(phrase(c.title).split()) == 1]
        if [3600] in units and [60] in units and units_in(title) in ([3600], [60]):
            return True
    words = [word for word in words if not means(word, "beside_duration")]
    if not words:
        return rank_as(title, "duration") is not None
    # `Outage time (hrs)` may hold 1430, unless another column gives the time of day.
    is_timed = any(other.has_times or other.sort == "clock" for other in columns)
    return words in (["time"], ["زمن"]) and is_timed and len(units_in(title)) == 1


def _is_remainder(larger: LogColumn, smaller: LogColumn) -> bool:
    """As the minutes over whole hours are; not the same duration again in another unit."""
    units = units_in(larger.title), units_in(smaller.title)
    return (
        all(len(each) == 1 for each in units)
        and units[0] > units[1]
        and all(number.is_integer() for number in larger.numbers)
        and max(smaller.numbers, default=0) < units[0][0] / units[1][0]
    )


def _standing(column: LogColumn) -> int:
    """0 for what happened, 2 for what was meant to, and 1 where the header does not say."""
    if mentions(column.title, "second_best"):
        return 2
    return 0 if mentions(column.title, "actual") else 1


def _split(columns: list[LogColumn], half: int) -> list[LogColumn]:
    """Of the columns that the user gave for the start (0) or for the end (1)."""
    return [p for c in columns for p in ([_halves(c)[half]] if c.sort == "range" else _parted(c))]


def _other_words(column: LogColumn) -> int:
    """How many words of its header are not about time."""
    words = [word for word in phrase(column.title).split() if len(word) > 2]
    return sum(not any(mentions(word, cue) for cue in _TIME_CUES) for word in words)


def _parted(column: LogColumn) -> list[LogColumn]:
    """A column that holds two things, as two columns."""
    if column.sort == "range":
        return _halves(column)
    if means(column.title, "month") and column.sample and all(year_in([c]) for c in column.sample):
        months = mapped(column.cells, lambda cell: month_in([cell])).tolist()
        years = mapped(column.cells, lambda cell: year_in([cell])).tolist()
        return [
            LogColumn(column.position, "month", months),
            LogColumn(column.position, "year", years),
        ]
    return [column]


def _halves(column: LogColumn) -> list[LogColumn]:
    """The starts and the ends of a column of `08:00-10:30`."""
    pairs: dict[Raw, tuple[Raw, Raw]] = {
        # What cannot be parted stands as the start, so that its row is set aside by name.
        cell: (isinstance(cell, str) and halves_of(cell)) or (cell, None)
        for cell in set(column.cells)
    }
    return [
        LogColumn(
            column.position,
            Message("{side} time", side=side),
            [pairs[cell][at] for cell in column.cells],
        )
        for at, side in enumerate(("start", "end"))
    ]


def _without_helpers(timed: list[LogColumn]) -> list[LogColumn]:
    """A month or a year beside whole dates is there for filtering, and may be a fiscal one."""
    dated = [column for column in timed if column.part == "moment" and column.side != "end"]
    if not dated:
        return timed
    # But Excel gives `4/1` the year in which it was typed, and then the column of years is right.
    years = {cell.year for cell in dated[0].sample if isinstance(cell, date)}
    helpers = ("month", "day") if len(years) == 1 else ("month", "day", "year")
    return [column for column in timed if column.side or column.part not in helpers]


def _may_be_time(column: LogColumn, columns: list[LogColumn]) -> bool:
    """An `End` that is empty throughout, or a `From` that holds 1430 beside a date."""
    if column.sort is None:
        return all(
            any(mentions(w, cue) for cue in ("start", "end", "time", "date"))
            for w in phrase(column.title).split()
        )
    if (
        column.sort == "text"
    ):  # Times that cannot be read must not leave their dates to stand alone.
        has_digits = column.share(lambda text: any(map(str.isdigit, text))) > 0.5
        return has_digits and bool(mentions(column.title, "time")) and not _other_words(column)
    is_bare = len(phrase(column.title).split()) == 1 and any(
        c.part in DATE_PARTS and not c.has_times for c in columns
    )
    return is_bare and bool(column.numbers) and max(column.numbers) <= 2400


def _clashes(column: LogColumn, others: list[LogColumn]) -> bool:
    """Whether they give its part of the date and time already."""
    covers = {"moment": {"month", "day"}, "day and month": {"month", "day"}}

    def gives(each: LogColumn) -> set[str]:
        return covers.get(part_in(each), {part_in(each)}) | (
            {"clock", "year"} if each.has_times else set()
        )

    return any(gives(column) & gives(other) for other in others)
