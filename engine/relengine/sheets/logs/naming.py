"""Rival readings of which columns name the element, and the tests that choose among them."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial, reduce
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from relengine.arrays import Flags
from relengine.formats.sheet import is_blank
from relengine.model.text import as_text
from relengine.model.times import month_number
from relengine.sheets.cells import carried_down, mapped, read_texts
from relengine.sheets.logs.captions import element_column, heading_column, station_column
from relengine.sheets.logs.contents import OFF_SHEET, LogColumn
from relengine.sheets.logs.layout import LogLayout, by_name, quoted
from relengine.sheets.logs.pairing import overlapping_share
from relengine.sheets.logs.recipe import options_on
from relengine.sheets.logs.spans import Spans, is_dates_alone
from relengine.sheets.rivals import Option, Question, Rival, settle
from relengine.sheets.vocabulary import is_role_word, kind_and_rest, means, mentions, phrase, says
from relengine.words import counted, listed
from relresources.messages import Message, joined

_LEAST_ROWS = 20  # In fewer, each element may well fail just once.
_UNLIKELY = 4
_LEAST_PARTED = 0.15  # A tie line or two may well be listed under both its regions.


@dataclass(eq=False)
class ElementNames:
    """One reading of whose outage each row is."""

    columns: list[LogColumn]
    spans: Spans
    kept: Flags
    note: str = ""

    @cached_property
    def texts(self) -> NDArray[Any]:
        is_timed = ~(np.isnan(self.spans.start) & np.isnan(self.spans.end))
        parts = [self._filled_down(mapped(c.cells, as_text), is_timed) for c in self.columns]
        return (
            parts[0] if len(parts) == 1 else read_texts([p.tolist() for p in parts], len(is_timed))
        )

    @cached_property
    def counts(self) -> Counter[str]:
        return Counter(filter(None, self.texts[self.kept].tolist()))

    @property
    def repeat(self) -> bool:
        return len(self.counts) <= 0.95 * self.counts.total()

    @cached_property
    def overlap(self) -> float:
        return overlapping_share(
            *(a[self.kept] for a in (self.texts, self.spans.start, self.spans.end))
        )

    def _filled_down(self, names: NDArray[Any], is_timed: Flags) -> NDArray[Any]:
        """Names written only where they change. A log that repeats its names has just lost some."""
        is_gap = (names == "") & is_timed
        if (gaps := int(is_gap.sum())) < 2:
            return names
        written = names[names != ""]
        is_habit = gaps >= max(3, len(names) / 20)
        repeats = ((names[1:] == names[:-1]) & (names[1:] != "")).sum()
        if len(set(written)) < len(written) and not (is_habit and 10 * repeats <= gaps):
            return names
        self.note = Message(
            "{rows} with no name, taken as the element above.", rows=counted(gaps, "row")
        )
        return np.where(is_gap, carried_down(names, names == ""), names)


def settle_element(layout: LogLayout, spans: Spans, kept: Flags) -> ElementNames:
    stations = [c for c in layout.free() if _may_name(c) and not is_role_word(c.title, "element")]
    # `Feeder of the substation` is a feeder.
    pure = [column for column in stations if not by_name([column], "element")]
    layout.give("station", [by_name(pure, "station") or by_name(stations, "station")])
    if name := layout.recipe.element:
        layout.roles["element"] = [_constant(layout, name)]
    if layout.roles.get("element"):
        return ElementNames(layout.roles["element"], spans, kept)
    rivals = list(_rivals(layout, spans, kept & ~np.isnan(spans.start)))

    if layout.recipe.answers.get("element") and (
        own := [r for r in rivals if "columns" not in r.option.answer]
    ):
        rivals = [replace(own[0], needs_consent=False)]

    def betters(names: ElementNames, doubt: int = _UNLIKELY - 1) -> Iterator[ElementNames]:
        """Those that could be the names, if these are not."""
        others = (rival.reading for rival in rivals if rival.doubt <= (doubt,))
        return (
            each for each in others if each is not names and each.repeat and len(each.counts) > 1
        )

    def names_repeat(names: ElementNames) -> bool:
        """Not each once, as the numbers of reports; nor one alone, as the name of the grid."""
        last = names.columns[-1]
        is_titled = is_role_word(last.title, "element")
        is_short = names.counts.total() < _LEAST_ROWS and not _count_up(names.counts)
        if is_titled and (is_short or last.position == OFF_SHEET):
            return True
        if not names.repeat and not by_name([last], "element"):
            return names.counts.total() < 5 and not any(betters(names, _UNLIKELY))
        return (names.repeat and len(names.counts) > 1) or not any(betters(names))

    def seldom_overlap(names: ElementNames) -> bool:
        return names.overlap < 0.2 or all(
            2 * each.overlap >= names.overlap for each in betters(names)
        )

    def are_alike(first: ElementNames, second: ElementNames) -> bool:
        """An id and a description part the rows in the same way."""
        pairs = set(zip(first.texts[first.kept], second.texts[first.kept], strict=True))
        return len(pairs) == len(first.counts) == len(second.counts) > 1 or all(
            a == b for a, b in pairs
        )

    names = settle(
        "Which column holds the element?", rivals, [names_repeat, seldom_overlap], are_alike
    )
    layout.roles["element"] = names.columns
    return names


def _rivals(layout: LogLayout, spans: Spans, kept: Flags) -> Iterator[Rival[ElementNames]]:
    """By the headers, or else the headings, the sheet's name or the cells."""

    def rival(
        columns: list[LogColumn], doubt: int, asks: bool, note: str = ""
    ) -> Rival[ElementNames]:
        option = layout.option(joined(map(quoted, columns), " + "), element=columns)
        if columns[-1].position == OFF_SHEET:
            name = as_text(columns[-1].cells[-1])
            option = Option(
                Message("All are of one element, '{name}'", name=name), {"element": name}
            )
            if not layout.is_alone or len(set(columns[-1].cells)) > 1:
                (option,) = options_on("element")
        return Rival(option, partial(ElementNames, columns, spans, kept, note), (doubt,), asks)

    free = [column for column in layout.free() if column.texts]
    named = _by_headers(layout, free)
    free = [c for c in free if all(c.position != each.position for each in named)]
    own_name = _without_period(layout.sheet.name)
    is_own_sheet = not layout.is_alone and not layout.table.is_part and names_an_element(own_name)
    is_own_sheet &= own_name == layout.sheet.name.strip() or _is_like_an_id(own_name)
    if named:
        yield rival(named, 0, False)
        for group in (c for c in free if _may_complete(c, named[-1])):
            if _parted_share(group, named) > _LEAST_PARTED:
                yield rival(sorted([group, *named], key=lambda c: c.position), 0, False)
        if not is_role_word(named[-1].title, "element"):  # Other headers may hint as much.
            hinted = (c for c in free if c.sort == "text" and _by_header([c]))
            yield from (rival(_with_groups(layout, [c], []), 0, False) for c in hinted)
    elif headed := element_column(layout):
        named = [headed]
        note = "No column names the element, so each takes the heading above it."
        yield rival(named, 0, False, note)
    elif is_own_sheet:
        named = [_constant(layout, own_name)]
        yield rival(named, 0, False)
    worded = [c for c in free if c.sort == "text" and _may_name(c) and _is_filled(c)]
    # With no other names, those under `Plant` are the elements'.
    stations = [c for c in layout.roles.get("station", ()) if c.sort == "text" and not named]
    # With neither names nor ends, it is more likely a matrix of hours, by day and element.
    if (spans.has_ends or not is_dates_alone(spans.start)) and (
        not named or (named[-1].position != OFF_SHEET and layout.is_alone)
    ):
        name = layout.sheet.name.strip()
        is_name = names_an_element(name) and _is_like_an_id(name)
        is_sure = layout.is_alone and is_name and not (worded or stations or named)
        note = Message(
            "No column names the element, so it is taken from the name '{name}'.", name=name
        )
        name = name if names_an_element(name) or not layout.is_alone else layout.file_name
        yield rival([_constant(layout, name)], _UNLIKELY, not is_sure, note)
    for column in (*worded, *stations, *layout.roles.get("cause", ())):
        is_likely = column.share(_is_like_an_id) > 0.5 or is_role_word(column.title, "element")
        is_cause = column in layout.roles.get("cause", ())
        note = Message(
            "Column {column} is taken as the element, by what it holds.", column=quoted(column)
        )
        columns = [column] if column in stations else _with_groups(layout, [column], [])
        doubt = _UNLIKELY if is_cause or not is_likely else 1 + (column in stations)
        yield rival(columns, doubt, bool(named) or doubt == _UNLIKELY, note)


def _constant(layout: LogLayout, name: str) -> LogColumn:
    return LogColumn(OFF_SHEET, "element", [name] * len(layout.numbers))


def _by_headers(layout: LogLayout, free: list[LogColumn]) -> list[LogColumn]:
    # Under `Equipment` there may be only `Line` and `Transformer`, with the name beside it.
    classes = [c for c in free if c.share(lambda text: is_role_word(text, "element")) > 0.8]
    types = [c for c in free if mentions(c.title, "plain_kind") and by_name([c], "element")]
    numbers = [c for c in free if _is_a_number_in_a_name(c)]
    ends = [c for c in free if c.sort == "text" and c.side and mentions(c.title, "line_end")]
    others = [c for c in free if c not in (*classes, *numbers, *ends)]
    if {column.side for column in ends} == {"start", "end"} and not _by_header(others):
        return [*ends, *numbers]
    if named := _by_header([column for column in free if column not in classes]):
        groups = types + classes if named in numbers else classes
        return _with_groups(layout, [_with_alternatives(named, free)], groups)
    if numbers and (types or classes):
        return _with_groups(layout, [(types or classes)[0], numbers[0]], [])
    return []


def tell_stations_apart(found: dict[LogLayout, ElementNames]) -> None:
    """`TR1` on one station's sheet, or under its heading, is not `TR1` of another."""
    tables = [
        layout
        for layout, names in found.items()
        if not (layout.roles.get("station") or layout.recipe.columns.get("element"))
        and (names.columns[-1].position != OFF_SHEET or len(names.counts) > 1)
    ]
    for find in (station_column, _heading_column, _sheet_column):
        places = {layout: column for layout in tables if (column := find(layout))}
        places_of: dict[str, set[str]] = defaultdict(set)
        starts_at: dict[str, list[float]] = defaultdict(list)
        for layout, column in places.items():
            rows = zip(found[layout].texts, column.cells, found[layout].spans.start, strict=True)
            for name, place, start in rows:
                if name and place and not np.isnan(start):
                    places_of[name].add(str(place))
                    starts_at[str(place)].append(start)
        shared = [name for name, own in places_of.items() if len(own) > 1]
        if not shared:
            continue
        answer = "apart" if find is station_column else tables[0].recipe.answers.get("stations")
        may_be_periods = find is _sheet_column or any(re.search(r"\d", p) for p in starts_at)
        is_likely = len(shared) > _LEAST_PARTED * len(places_of)
        if not answer and is_likely and not (may_be_periods and _are_periods(starts_at.values())):
            where = listed(map(repr, sorted(places_of[shared[0]])))
            asked = Message(
                "'{shared}' stands under {where}. Is it one element?", shared=shared[0], where=where
            )
            raise Question(asked, options_on("stations"))
        if answer == "apart":
            note = "Names recur among the stations, so each takes its station's."
            for layout, column in places.items():
                layout.roles["station"] = [column]
                columns = [column, *found[layout].columns]
                found[layout] = replace(found[layout], columns=columns, note=note)
            return


def _heading_column(layout: LogLayout) -> LogColumn | None:
    return None if layout.roles["element"][-1].position == OFF_SHEET else heading_column(layout)


def _sheet_column(layout: LogLayout) -> LogColumn | None:
    """A sheet that is named for neither a period nor a kind may be a station's."""
    name = layout.sheet.name.strip()
    is_worded = any(map(str.isalpha, name)) and names_an_element(name) and not layout.is_alone
    is_of_kind = any(column.position == OFF_SHEET for column in layout.roles.get("kind", ()))
    return _constant(layout, name) if is_worded and not is_of_kind else None


def _are_periods(starts: Iterable[list[float]]) -> bool:
    """They follow each other in time or copy each other, while stations' outages mingle."""
    ordered = sorted(starts, key=min)
    return sum(map(len, ordered)) > 6 and all(
        max(first) <= min(second) or 2 * len({*first} & {*second}) > min(len(first), len(second))
        for first, second in pairwise(ordered)
    )


def _without_period(sheet_name: str) -> str:
    """`L1` of `L1 2019`."""
    words = re.split(r"[ _]+", sheet_name)
    kept = [w for w in words if not month_number(w) and not re.fullmatch(r"(19|20)\d\d", w)]
    return sheet_name.strip() if kept == words else " ".join(kept).strip(" -")


def names_an_element(sheet_name: str) -> bool:
    """As against a year, a month or `Sheet1`."""
    words = phrase(sheet_name).split()
    is_period = any(month_number(word) or re.fullmatch(r"(19|20)\d\d", word) for word in words)
    return (
        bool(words)
        and not is_period
        and not (len(sheet_name) > 2 and kind_and_rest(sheet_name)[0])
        and not re.fullmatch(r"(sheet|ورقه|feuil|hoja) ?\d*", " ".join(words))
    )


def _may_complete(column: LogColumn, names: LogColumn) -> bool:
    """A circuit's number, a voltage or a place; or what stands before the names, as stations do."""
    is_before = (
        column.position < names.position
        and column.sort == "text"
        and _may_name(column)
        and not means(column.title, "bare_name")
        and column.share(_is_like_a_place) > 0.8
    )
    is_likely = is_before or bool(mentions(column.title, "qualifier"))
    return _is_a_number_in_a_name(column) or (is_likely and _may_recur(column))


def _parted_share(group: LogColumn, names: Sequence[LogColumn]) -> float:
    """The share of the names that are used in two or more of its groups."""
    is_filled = (group.hashes != 0) & (names[-1].hashes != 0)
    keys = reduce(lambda key, more: 1_000_003 * key + more, (c.hashes[is_filled] for c in names))
    order = np.argsort(keys)
    keys = keys[order]
    groups = group.hashes[is_filled][order]
    is_same_name = keys[1:] == keys[:-1]
    parted = np.unique(keys[1:][is_same_name & (groups[1:] != groups[:-1])])
    return len(parted) / (len(keys) - int(is_same_name.sum()) or 1)


def _by_header(columns: list[LogColumn]) -> LogColumn | None:
    candidates = list(filter(_may_name, columns))
    if (found := by_name(candidates, "element")) is None:
        return None
    if found.share(_is_like_an_id) < 0.2 and (
        not is_role_word(found.title, "element") or means(found.title, "bare_name")
    ):  # `Faulty component` says which part of the `Feeder` failed.
        plain = (c for c in candidates if is_role_word(c.title, "element"))
        return by_name((c for c in plain if c.share(_is_like_an_id) > 0.8), "element") or found
    return found


def _with_alternatives(names: LogColumn, columns: list[LogColumn]) -> LogColumn:
    """Each row's name is under `Line` or under `Transformer`, and the other is left blank."""
    for other in columns:
        if other is not names and is_role_word(other.title, "element") and _may_name(other):
            pairs = zip(names.cells, other.cells, strict=True)
            if all(is_blank(name) or is_blank(cell) for name, cell in pairs):
                pairs = zip(names.cells, other.cells, strict=True)
                names = replace(names, cells=[b if is_blank(a) else a for a, b in pairs])
    return names


def _with_groups(
    layout: LogLayout, names: list[LogColumn], classes: list[LogColumn]
) -> list[LogColumn]:
    """A UNIT1 in many stations needs its station's name too, and a double line its circuit's."""
    for group in reversed([*layout.roles.get("station", []), *classes]):
        if _parted_share(group, names):
            names = [group, *names]
    for column in filter(_is_a_number_in_a_name, layout.free()):
        if mentions(column.title, "circuit") and _parted_share(column, names):
            names = [*names, column]
    return names


def _is_like_an_id(text: str) -> bool:
    return bool(re.search(r"\d", text) and re.search(r"[^\W\d]", text)) and len(text.split()) <= 3


def _count_up(names: Iterable[str]) -> bool:
    """As `K-501`, `K-502` and so on do."""
    numbers = [int(found[1]) for name in names if (found := re.search(r"(\d{1,9})$", name))]
    return len(numbers) > 3 and numbers == list(range(numbers[0], numbers[0] + len(numbers)))


def _is_filled(column: LogColumn) -> bool:
    return len(column.texts) >= min(3, len(column.cells) / 2)


def _is_like_a_place(text: str) -> bool:
    is_other = means(text, "weekday") or says(text, "failure_cause") or kind_and_rest(text)[0]
    return len(text.split()) <= 3 and not is_other


def _may_name(column: LogColumn) -> bool:
    title = re.sub(r"(?i)\d+ ?kV", "", column.title)
    return not column.part and not mentions(title, "not_element")


def _may_recur(column: LogColumn) -> bool:
    return not column.part and 0 < 2 * len(set(column.texts)) <= len(column.texts)


def _is_a_number_in_a_name(column: LogColumn) -> bool:
    """As under `Ckt` or `Unit no.`"""
    words = phrase(column.title).split()
    is_titled = all(
        means(word, "number") or means(word, "circuit") or is_role_word(word, "element")
        for word in words
    )
    is_short = column.share(lambda text: len(text) <= 3) > 0.9
    return bool(words) and is_titled and is_short and _may_recur(column)
