"""Giving a sheet's columns their roles, by their names and by what they hold."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import zip_longest

from relengine.files.sheet import Sheet, column_letters, is_blank
from relengine.history.reader.contents import Column, Part
from relengine.history.reader.durations import units_in
from relengine.history.reader.headers import MOST_COLUMNS, Header
from relengine.history.recipe import ROLES, Recipe
from relengine.history.vocabulary import kind_and_rest, means, mentions, phrase, rank_as
from relengine.model.text import Raw, as_text, squeezed
from relengine.model.times import month_number

_DATE_PARTS = {"moment", "day and month", "year", "month", "day"}


@dataclass(eq=False)
class Layout:
    sheet: Sheet
    header: Header
    numbers: list[int]
    """The spreadsheet's number of each row of the body."""
    columns: list[Column]
    is_alone: bool
    """No other sheet of its file has anything in it."""
    roles: dict[str, list[Column]] = field(default_factory=dict)
    guesses: list[str] = field(default_factory=list)
    """What was settled by contents or position alone, for the user to check."""
    unknown_columns: list[str] = field(default_factory=list)
    """Those that the recipe names and this sheet lacks."""

    def name_of(self, column: Column) -> str:
        """How a recipe names it: by its header where that is unmistakable."""
        twins = sum(squeezed(other.title) == squeezed(column.title) for other in self.columns)
        return (
            column.title
            if squeezed(column.title) and twins == 1
            else column_letters(column.position)
        )

    def free(self) -> list[Column]:
        taken = {column.position for columns in self.roles.values() for column in columns}
        return [column for column in self.columns if column.position not in taken]

    def give(self, role: str, columns: Iterable[Column | None], is_guess: bool = False) -> None:
        if role not in self.roles and (found := list(filter(None, columns))):
            self.roles[role] = found
            if is_guess:
                names = " with ".join(
                    f"'{c.title}'" if c.title else column_letters(c.position) for c in found
                )
                self.guesses.append(
                    f"Column {names} is taken as the {ROLES[role].lower()}, by what it holds."
                )


def signature_of(header: Header) -> str:
    """The same for next month's sheet."""
    return "|".join(map(squeezed, header.titles)).rstrip("|") or "no header"


def find_layout(sheet: Sheet, header: Header, recipe: Recipe, has_siblings: bool) -> Layout:
    numbers, rows = _body(sheet, header)
    cells = zip_longest(*rows) if rows else ()
    titled = zip_longest(header.titles, cells)
    columns = [
        Column(at, title or "", body or [None] * len(rows))
        for at, (title, body) in enumerate(titled)
    ]
    layout = Layout(sheet, header, numbers, columns, not has_siblings)
    for role, names in recipe.columns.items():
        found = {name: _named(name, columns) for name in names}
        layout.unknown_columns += [name for name, column in found.items() if column is None]
        layout.roles[role] = list(filter(None, found.values()))
    if layout.roles.get("duration"):  # A duration that the user chose beats an end that we guess.
        layout.roles.setdefault("end", [])
    for recognise in (_measures, _state, _kind, _duration, _times, _texts):
        recognise(layout)
    if not (has_siblings and names_an_element(sheet.name)):
        _element_by_contents(layout)
    layout.roles = {role: columns for role, columns in layout.roles.items() if columns}
    return layout


def names_an_element(sheet_name: str) -> bool:
    """As against a year, a month or `Sheet1`."""
    words = phrase(sheet_name).split()
    is_period = any(month_number(word) or re.fullmatch(r"(19|20)\d\d", word) for word in words)
    return (
        bool(words)
        and not is_period
        and not re.fullmatch(r"(sheet|ورقه|feuil|hoja) ?\d*", " ".join(words))
    )


def _body(sheet: Sheet, header: Header) -> tuple[list[int], list[Sequence[Raw]]]:
    """The rows under the header, but for blank ones and repeats of it or of the titles."""
    above = {_spelling(row) for row in sheet.rows[: header.rows.stop] if any(row)}
    openers = {
        next(cell for cell in row if cell) for row in sheet.rows[: header.rows.stop] if any(row)
    }
    numbers, rows = [], []
    for number, row in enumerate(sheet.rows[header.rows.stop :], start=header.rows.stop + 1):
        first = next(filter(None, row), None)
        is_doubtful = (
            first is None or first in openers or (isinstance(first, str) and first.isspace())
        )
        if not is_doubtful or (not all(map(is_blank, row)) and _spelling(row) not in above):
            numbers.append(number)
            rows.append(row if len(row) <= MOST_COLUMNS else row[:MOST_COLUMNS])
    return numbers, rows


def _spelling(row: Sequence[Raw]) -> tuple[str, ...]:
    return tuple(filter(None, map(as_text, row)))


def _named(name: str, columns: list[Column]) -> Column | None:
    by_title = (c for c in columns if squeezed(name) and squeezed(c.title) == squeezed(name))
    by_letter = (c for c in columns if column_letters(c.position) == name.upper())
    return next(by_title, None) or next(by_letter, None)


def _by_name(columns: Iterable[Column], role: str) -> Column | None:
    ranked = [
        (rank, c.position, c) for c in columns if (rank := rank_as(c.title, role)) is not None
    ]
    return min(ranked)[2] if ranked else None


def _measures(layout: Layout) -> None:
    for role in ("available_mw", "lost_mw", "capacity_mw", "customers"):
        layout.give(
            role, [_by_name((c for c in layout.free() if c.sort in ("number", None)), role)]
        )
    layout.give("event", [_by_name(layout.free(), "event")])


def is_state_column(column: Column) -> bool:
    """Whether its rows say that the element goes out, or comes back."""
    out, back = (column.share(lambda text, m=m: means(text, m)) for m in ("goes_out", "comes_back"))  # type: ignore[misc]
    return bool(out and back) and out + back > 0.8


def _state(layout: Layout) -> None:
    free = layout.free()
    layout.give("status", [next(filter(is_state_column, free), None) or _by_name(free, "status")])


def flag_kind(column: Column) -> str:
    """The kind that a tick means, in a column such as `Unplanned?`."""
    is_flag = all(means(text, "yes") or means(text, "no") for text in column.texts)
    return kind_and_rest(column.title.rstrip("?؟ "))[0] if is_flag else ""


def _kind(layout: Layout) -> None:
    free = layout.free()
    shares = {column.position: column.share(lambda text: kind_and_rest(text)[0]) for column in free}
    plain = [c for c in free if means(c.title, "plain_kind")]
    telling = [
        c
        for c in free
        if rank_as(c.title, "status") is None
        and shares[c.position] > 0.6
        and len(c.texts) * 3 > min(len(c.cells), 150)
    ]
    telling.sort(key=lambda c: (c not in plain, rank_as(c.title, "cause") is not None))
    flags = [column for column in free if flag_kind(column)]
    layout.give("kind", [_by_name(free, "kind") or next(iter([*flags, *telling, *plain]), None)])


def _duration(layout: Layout) -> None:
    """Its header must say so, or its cells look like `160 - 51`. Hours and minutes may be apart."""

    def may_be(column: Column) -> bool:
        words = [word for word in phrase(column.title).split() if not units_in(word)]
        if rank_as(" ".join(words), "duration") is not None:
            return column.sort != "moment"
        is_amount = (
            words in ([], ["outage"], ["out"], ["total"])
            and rank_as(column.title, "duration") is not None
        )
        return column.sort == "span" or (is_amount and column.sort == "number")

    found = [column for column in layout.free() if may_be(column)]
    units = [units_in(column.title) for column in found]
    are_parts = len(found) == 2 and all(len(u) == 1 for u in units) and units[0] > units[1]
    are_parts = are_parts and max(found[1].numbers, default=0) < 60
    layout.give("duration", found if are_parts else found[:1])


def _times(layout: Layout) -> None:
    """Sides come from the headers. Columns that name none are shared out from left to right."""
    free = [c for c in layout.free() if not mentions(c.title, "not_outage_time")]
    timed = [c for c in free if c.part or (c.side and _may_be_time(c, free))]
    sides: dict[str, list[Column]] = {"start": [], "end": []}
    for column in (column for column in timed if column.side):
        if not _clashes(column, sides[column.side]):
            sides[column.side].append(column)
    named = {side for side in sides if sides[side] or side in layout.roles}
    plain = [column for column in timed if not column.side]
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
            lone_date = column.part in _DATE_PARTS and not _clashes(column, sides["start"])
            last = "start" if lone_date else next(fitting, "")
            sides.get(last, []).append(column)
            last = last or "start"
    is_single = not sides["end"]
    for side, columns in sides.items():
        layout.give(side, columns, is_guess=side not in named and not is_single)


def _may_be_time(column: Column, columns: list[Column]) -> bool:
    """An `End` that is empty throughout, or a `From` that holds 1430 beside a date."""
    if column.sort is None:
        return all(
            any(mentions(w, cue) for cue in ("start", "end", "time", "date"))
            for w in phrase(column.title).split()
        )
    is_bare = len(phrase(column.title).split()) == 1 and any(
        c.part in _DATE_PARTS and not c.has_times for c in columns
    )
    return is_bare and bool(column.numbers) and max(column.numbers) <= 2400


def part_in(column: Column) -> Part:
    """Of a column that is known to be about time."""
    is_date = column.sort is None and not mentions(column.title, "time")
    return column.part or ("moment" if is_date or column.sort == "text" else "clock")


def _clashes(column: Column, others: list[Column]) -> bool:
    """Whether they give its part of the date and time already."""
    covers = {"moment": {"month", "day"}, "day and month": {"month", "day"}}

    def gives(each: Column) -> set[str]:
        return covers.get(part_in(each), {part_in(each)}) | (
            {"clock", "year"} if each.has_times else set()
        )

    return any(gives(column) & gives(other) for other in others)


def _texts(layout: Layout) -> None:
    layout.give(
        "station",
        [_by_name((c for c in layout.free() if not mentions(c.title, "not_element")), "station")],
    )
    layout.give("cause", [_by_name(layout.free(), "cause")])
    free = layout.free()
    candidates = [
        c for c in free if c.texts and not mentions(c.title, "not_element") and not c.part
    ]
    if "element" in layout.roles or (element := _by_name(candidates, "element")) is None:
        return
    stations = layout.roles.get("station", [])
    # A UNIT1 in many stations needs its station's name too.
    pairs = {
        pair for pair in zip(element.cells, *(s.cells for s in stations), strict=True) if all(pair)
    }
    layout.give(
        "element",
        [*stations, element] if len(pairs) > len({pair[0] for pair in pairs}) else [element],
    )


def _element_by_contents(layout: Layout) -> None:
    """Short names that come back again and again."""

    def likeness(column: Column) -> tuple[float, int]:
        return column.share(
            lambda text: re.search(r"\d", text) and len(text.split()) <= 3
        ), -column.position

    worded = [
        column
        for column in layout.free()
        if column.sort == "text" and not mentions(column.title, "not_element")
    ]
    best = max(worded, key=likeness, default=None)
    layout.give("element", [best] if best and likeness(best)[0] > 0.5 else [], is_guess=True)
