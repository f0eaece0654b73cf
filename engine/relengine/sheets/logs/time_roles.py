"""Which columns give the start, the end and the duration."""

from datetime import date
from itertools import pairwise

from relengine.model.text import Raw
from relengine.sheets.cells import mapped
from relengine.sheets.logs.captions import month_in, year_in
from relengine.sheets.logs.contents import Column, halves_of
from relengine.sheets.logs.durations import units_in
from relengine.sheets.logs.layout import DATE_PARTS, Layout, part_in, quoted
from relengine.sheets.vocabulary import means, mentions, phrase, rank_as

_TIME_CUES = ("start", "end", "time", "date", "year", "month", "day", "minutes", "actual")


def find_duration(layout: Layout) -> None:
    """Its header must say so, or its cells look like `160 - 51`. Its units may be apart."""
    free = layout.free()
    found = [column for column in free if _may_be_duration(column, free)]
    best = min(map(_standing, found), default=0)
    found = [column for column in found if _standing(column) == best]
    by_unit = sorted(found, key=lambda column: units_in(column.title), reverse=True)
    parts: list[Column] = []
    for larger, smaller in pairwise(by_unit):
        if parts[-1:] in ([], [larger]) and _is_remainder(larger, smaller):
            parts += [smaller] if parts else [larger, smaller]
    layout.give("duration", parts or found[:1])


def _may_be_duration(column: Column, columns: list[Column]) -> bool:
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


def _is_remainder(larger: Column, smaller: Column) -> bool:
    """As the minutes over whole hours are; not the same duration again in another unit."""
    units = units_in(larger.title), units_in(smaller.title)
    return (
        all(len(each) == 1 for each in units)
        and units[0] > units[1]
        and all(number.is_integer() for number in larger.numbers)
        and max(smaller.numbers, default=0) < units[0][0] / units[1][0]
    )


def _standing(column: Column) -> int:
    """0 for what happened, 2 for what was meant to, and 1 where the header does not say."""
    if mentions(column.title, "second_best"):
        return 2
    return 0 if mentions(column.title, "actual") else 1


def find_times(layout: Layout) -> None:
    """Sides come from the headers. Columns that name none are shared out from left to right."""
    for at, side in enumerate(("start", "end")):
        if chosen := layout.roles.get(side):
            layout.roles[side] = [_halves(c)[at] if c.sort == "range" else c for c in chosen]
    free = [c for c in layout.free() if not mentions(c.title, "not_outage_time")]
    free = [part for column in free for part in _parted(column)]
    timed = _without_helpers([c for c in free if c.part or (c.side and _may_be_time(c, free))])
    sides = _named_sides(layout, timed)
    named = {side for side in sides if sides[side] or side in layout.roles}
    plain = [column for column in timed if not column.side]
    if named:  # `Permit date` gives way to `Date`.
        bare = {column.part for column in plain if not _other_words(column)}
        plain = [c for c in plain if not _other_words(c) or c.part not in bare]
    if not named and len(stamps := [c for c in plain if c.part == "moment" and c.has_times]) == 1:
        plain = stamps  # A trading day beside a full time stamp adds nothing.
    last = "start"
    for column in timed:
        if column.side:
            last = column.side
        elif column in plain:
            fitting = (
                s for s in dict.fromkeys((last, "end", "start")) if not _clashes(column, sides[s])
            )
            is_first = column.part in DATE_PARTS or not named
            is_first = is_first and not _clashes(column, sides["start"])
            last = "start" if is_first else next(fitting, "")
            sides.get(last, []).append(column)
            last = last or "start"
    is_single = not sides["end"]
    for side, columns in sides.items():
        layout.give(side, columns, is_guess=side not in named and not is_single)


def _named_sides(layout: Layout, timed: list[Column]) -> dict[str, list[Column]]:
    """Of rivals for one time, the actual one wins, and then the one whose header says no more."""

    def doubt(column: Column) -> tuple[bool, int, int]:
        return column.sort is None, _standing(column), _other_words(column)

    sides: dict[str, list[Column]] = {"start": [], "end": []}
    tied: dict[str, Column] = {}
    for column in sorted((column for column in timed if column.side), key=doubt):
        taken = sides[column.side]
        rival = next((other for other in taken if _clashes(column, [other])), None)
        if rival is None:
            taken.append(column)
        elif column.side not in layout.roles and column.part == rival.part:
            if doubt(column) == doubt(rival) and column.cells != rival.cells:
                tied.setdefault(column.side, column)
            layout.passed_over.add(column.position)
            layout.guesses.append(
                f"Column {quoted(rival)} is taken as the {column.side}, and not {quoted(column)}."
            )
    if len(tied) == 2:
        layout.doubt = (
            f"It has a second start and end, in {quoted(tied['start'])} and {quoted(tied['end'])}. "
            "Say which columns hold the start and the end."
        )
    return {side: sorted(found, key=lambda c: c.position) for side, found in sides.items()}


def _other_words(column: Column) -> int:
    """How many words of its header are not about time."""
    words = [word for word in phrase(column.title).split() if len(word) > 2]
    return sum(not any(mentions(word, cue) for cue in _TIME_CUES) for word in words)


def _parted(column: Column) -> list[Column]:
    """A column that holds two things, as two columns."""
    if column.sort == "range":
        return _halves(column)
    if means(column.title, "month") and column.sample and all(year_in([c]) for c in column.sample):
        return [
            Column(column.position, part, mapped(column.cells, lambda c, f=find: f([c])).tolist())  # type: ignore[misc]
            for part, find in (("month", month_in), ("year", year_in))
        ]
    return [column]


def _halves(column: Column) -> list[Column]:
    """The starts and the ends of a column of `08:00-10:30`."""
    pairs: dict[Raw, tuple[Raw, Raw]] = {
        # What cannot be parted stands as the start, so that its row is set aside by name.
        cell: (isinstance(cell, str) and halves_of(cell)) or (cell, None)
        for cell in set(column.cells)
    }
    return [
        Column(column.position, f"{side} time", [pairs[cell][at] for cell in column.cells])
        for at, side in enumerate(("start", "end"))
    ]


def _without_helpers(timed: list[Column]) -> list[Column]:
    """A month or a year beside whole dates is there for filtering, and may be a fiscal one."""
    dated = [column for column in timed if column.part == "moment" and column.side != "end"]
    if not dated:
        return timed
    # But Excel gives `4/1` the year in which it was typed, and then the column of years is right.
    years = {cell.year for cell in dated[0].sample if isinstance(cell, date)}
    helpers = ("month", "day") if len(years) == 1 else ("month", "day", "year")
    return [column for column in timed if column.side or column.part not in helpers]


def _may_be_time(column: Column, columns: list[Column]) -> bool:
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


def _clashes(column: Column, others: list[Column]) -> bool:
    """Whether they give its part of the date and time already."""
    covers = {"moment": {"month", "day"}, "day and month": {"month", "day"}}

    def gives(each: Column) -> set[str]:
        return covers.get(part_in(each), {part_in(each)}) | (
            {"clock", "year"} if each.has_times else set()
        )

    return any(gives(column) & gives(other) for other in others)
