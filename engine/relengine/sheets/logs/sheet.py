"""One sheet's rows as outages. No row vanishes: each is used, joined to another, or set aside."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from relengine.model.columns import Habits
from relengine.model.records import FORCED, PLANNED, Outage, SetAsideRow
from relengine.model.tables import Table
from relengine.model.text import Raw, as_text
from relengine.model.times import END_OF_TIME
from relengine.sheets.cells import (
    Faults,
    Floats,
    blame,
    carried_down,
    mapped,
    read_floats,
    read_texts,
)
from relengine.sheets.logs.contents import sort_of
from relengine.sheets.logs.crosschecks import contradictions
from relengine.sheets.logs.doubts import column_doubts
from relengine.sheets.logs.identity import CANCELLED, logged_forms
from relengine.sheets.logs.kinds import flag_kind, is_nothing, is_yes, kind_words
from relengine.sheets.logs.layout import Layout, quoted
from relengine.sheets.logs.moments import DAY_S, Question, Styles, as_moment
from relengine.sheets.logs.pairing import interval_s, pair_halves
from relengine.sheets.logs.recipe import LEAVE_OUT, ROLES, Recipe
from relengine.sheets.logs.roles import MEASURES, is_in_another_unit, units_per_mw, without_unit
from relengine.sheets.logs.spans import read_spans
from relengine.sheets.vocabulary import kind_and_rest, mentions
from relengine.words import counted, listed


class NoEnds(Question):
    """Beside a sheet of outages, such a sheet is more likely a list of equipment."""


@dataclass(frozen=True)
class SheetReading:
    outages: Table[Outage]
    set_aside: Table[SetAsideRow]
    faulty: list[int]
    """The rows of `set_aside` that could not be read, as against those left out on purpose."""
    notes: list[str]
    contradictions: list[str]
    """Where the sheet says otherwise than what was read."""
    words: dict[str, Counter[str]]
    """The log's own `names`, `kinds` and `causes`, with their numbers of rows."""
    kinds: dict[str, str]
    """What each of its words for a kind was taken to mean; empty where that is unknown."""


class SheetReader:
    def __init__(self, layout: Layout, recipe: Recipe, styles: Styles, source: str) -> None:
        self._layout, self._recipe, self._styles, self._source = layout, recipe, styles, source
        self._length = len(layout.numbers)
        self._faults: Faults = {}
        self._left_out: Faults = {}
        self._notes = list(layout.guesses)

    def read(self, keeps_rows: bool) -> SheetReading:
        """`keeps_rows` also keeps each used row's cells as text, which a project needs."""
        start, end = read_spans(self._layout, self._styles, self._faults, self._notes)
        is_timed = ~(np.isnan(start) & np.isnan(end))
        names = self._names(is_timed)
        self._leave_out_the_rest(names, is_timed)
        end = self._with_interval_ends(names, start, end)
        closing = self._join_halves(names, start, end)
        is_closing = np.isin(np.arange(self._length), list(closing.values()))
        blame(
            self._faults,
            np.isnan(start) & is_timed & ~is_closing,
            "It has an end, but no start and no open outage to close.",
        )
        blame(self._faults, end < start, lambda row: _backward(start[row], end[row]))
        blame(
            self._faults,
            _as_times(end) >= np.datetime64(END_OF_TIME),
            lambda row: f"'{as_text(as_moment(end[row]))}' is not a date of our time.",
        )
        unknown_length = "It starts and ends on one date with no times, so its length is unknown."
        blame(self._faults, (end == start) & (start % DAY_S == 0), unknown_length)
        words = kind_words(self._layout.roles.get("kind", []), self._length)
        causes = self._texts("cause")
        is_outage = self._usable() & ~is_closing
        meanings = {word: self._kind_of(word) for word in set(words[is_outage])}
        kinds = mapped(words, lambda word: meanings.get(word, FORCED))
        if "cause" not in self._layout.roles:
            causes = mapped(
                words, lambda word: "" if not (found := kind_and_rest(word))[0] else found[1]
            )
        blame(self._faults, is_outage & (kinds == ""), lambda row: _unknown_kind(words[row]))
        blame(
            self._left_out,
            kinds == LEAVE_OUT,
            lambda row: f"You chose to leave out the kind '{words[row]}'.",
        )
        columns = {
            "element": mapped(names, lambda name: self._recipe.names.get(name, name)),
            "start": _as_times(start),
            "end": _as_times(end),
            "kind": kinds,
            "cause": mapped(causes, lambda cause: self._recipe.causes.get(cause, cause)),
            "event": self._texts("event"),
            "station": self._texts("station"),
            **{role: self._measure(role) for role in MEASURES},
        }
        for opening, row in closing.items():  # The two halves stand or fall together.
            if opening in self._faults or opening in self._left_out:
                self._left_out[row] = (
                    f"It closes {self._layout.places([opening])[0]}, which is set aside."
                )
        columns["as_logged"] = logged_forms(names, columns["start"], columns["end"], kinds)
        used = np.flatnonzero(self._usable() & ~is_closing)
        counts = {"names": names[is_outage], "kinds": words[is_outage], "causes": causes[is_outage]}
        return SheetReading(
            self._outages(columns, used, closing, keeps_rows),
            *self._set_aside(columns["as_logged"]),
            self._notes + column_doubts(self._layout, self._recipe, start, end),
            contradictions(self._layout, start, end, used),
            {topic: Counter(values.tolist()) for topic, values in counts.items()},
            meanings if "kind" in self._layout.roles else {},
        )

    def _texts(self, role: str) -> NDArray[Any]:
        return read_texts(
            [column.cells for column in self._layout.roles.get(role, ())], self._length
        )

    def _usable(self) -> NDArray[np.bool_]:
        usable = np.ones(self._length, dtype=bool)
        usable[[*self._faults, *self._left_out]] = False
        return usable

    def _names(self, is_timed: NDArray[np.bool_]) -> NDArray[Any]:
        """From its columns, from the cell above, or from the sheet's name."""
        layout = self._layout
        if "element" not in layout.roles:
            return np.full(self._length, layout.sheet.name.strip(), dtype=object)
        columns = [
            self._filled_down(mapped(column.cells, as_text), is_timed)
            for column in layout.roles["element"]
        ]
        return (
            columns[0]
            if len(columns) == 1
            else read_texts([c.tolist() for c in columns], self._length)
        )

    def _filled_down(self, names: NDArray[Any], is_timed: NDArray[np.bool_]) -> NDArray[Any]:
        """Names written only where they change. A log that repeats its names has just lost some."""
        is_gap = (names == "") & is_timed
        if (gaps := int(is_gap.sum())) < 2:
            return names
        written = names[names != ""]
        is_habit = gaps >= max(3, len(names) / 20)
        repeats = ((names[1:] == names[:-1]) & (names[1:] != "")).sum()
        if len(set(written)) < len(written) and not (is_habit and 10 * repeats <= gaps):
            return names
        self._notes.append(f"{counted(gaps, 'row')} with no name, taken as the element above.")
        return np.where(is_gap, carried_down(names, names == ""), names)

    def _leave_out_the_rest(self, names: NDArray[Any], is_timed: NDArray[np.bool_]) -> None:
        layout = self._layout
        statuses = self._texts("status")
        is_cancelled = mapped(statuses, lambda status: bool(mentions(status, "cancelled")), bool)
        blame(self._left_out, is_cancelled, lambda row: f"{CANCELLED} '{statuses[row]}'.")
        headed = {heading.number for heading in layout.headings}
        for row in np.flatnonzero(~is_timed).tolist():
            texts = list(filter(None, map(as_text, layout.rows[row])))
            has_no_times = not any(sort_of(c) in ("moment", "clock") for c in layout.rows[row] if c)
            is_aside = len(texts) < 3 or any(mentions(text, "total") for text in texts)
            if layout.numbers[row] in headed or (
                is_aside
                and has_no_times
                and not any(re.search(r"\d[/-]\d\d?[/-]\d", text) for text in texts)
            ):
                self._left_out[row] = "It is a heading, a total or a remark: it has no times."
            self._faults.setdefault(row, "It has no start.")
        blame(self._faults, names == "", "It names no element.")
        for column in layout.columns[len(layout.header.titles) :] if layout.header.rows else ():
            slipped = "It has more cells than the header, so its columns may have slipped."
            blame(
                self._faults, mapped(column.cells, lambda cell: bool(as_text(cell)), bool), slipped
            )

    def _with_interval_ends(self, names: NDArray[Any], start: Floats, end: Floats) -> Floats:
        if self._layout.roles.keys() & {"end", "duration"} or not np.isnan(end).all():
            return end
        if (step := interval_s(names, start)) is None:
            raise NoEnds("Say which column holds the end, or the duration.")
        self._notes.append(
            f"It has no ends, so each row is taken as {step // 60:,} minutes out, from its time on."
        )
        return start + step

    def _join_halves(self, names: NDArray[Any], start: Floats, end: Floats) -> dict[int, int]:
        closing, unclosed = pair_halves(names, start, end, self._usable())
        for opening, row in closing.items():
            end[opening] = end[row]
        for row in unclosed:
            self._faults[row] = "Its element goes out again before any row brings it back."
        return closing

    def _kind_of(self, word: str) -> str:
        columns = self._layout.roles.get("kind")
        if not columns:
            return FORCED
        if self._recipe.kinds.get(word):
            return self._recipe.kinds[word]
        if len(columns) == 1 and (ticked := flag_kind(columns[0])):
            return ticked if is_yes(word) else PLANNED if ticked == FORCED else FORCED
        return kind_and_rest(word)[0]

    def _measure(self, role: str) -> Floats:
        if role not in self._layout.roles:
            return np.full(self._length, np.nan)
        column = self._layout.roles[role][0]
        cells, per_mw = column.cells, units_per_mw(column)
        if role != "customers" and is_in_another_unit(column):
            self._notes.append(
                f"Column {quoted(column)} is not in MW, but its numbers are taken as MW."
            )
        habits, spec = Habits(self._layout.sheet.decimal_mark(set(cells))), Outage.spec.column(role)

        def amount(cell: Raw) -> float:
            bare = without_unit(as_text(cell)) if isinstance(cell, str) else cell
            if isinstance(bare, str) and is_nothing(bare):
                return np.nan
            names_mw = as_text(bare) != as_text(cell)
            return float(cast(float, spec.parse(bare, habits))) / (1 if names_mw else per_mw)

        if role == "available_mw":  # It decides whether the row is an outage or a derating.
            return read_floats(cells, amount, self._faults)
        unread: Faults = {}
        amounts = read_floats(cells, amount, unread)
        if places := self._layout.places(sorted(unread)):
            self._notes.append(
                f"The outage counts, but '{ROLES[role]}' is left empty, in {listed(places, 5)}. "
                f"{unread[min(unread)]}"
            )
        return amounts

    def _sources(self, rows: list[int]) -> list[str]:
        return [f"{self._source}, {place}" for place in self._layout.places(rows)]

    def _row_texts(self, rows: list[int]) -> list[str]:
        columns = zip_longest(*(self._layout.rows[row] for row in rows))
        texts = zip(*(mapped(cells, as_text).tolist() for cells in columns), strict=True)
        return [" | ".join(filter(None, cells)) for cells in texts]

    def _outages(
        self,
        columns: dict[str, NDArray[Any]],
        used: NDArray[np.intp],
        closing: dict[int, int],
        keeps_rows: bool,
    ) -> Table[Outage]:
        rows = used.tolist()
        sources = self._sources(rows)
        contents = self._row_texts(rows) if keeps_rows else [""] * len(rows)
        for at, row in enumerate(rows if closing else ()):
            if row in closing:
                sources[at] += f" and {self._layout.places([closing[row]])[0].split()[1]}"
                contents[at] += f"  +  {self._row_texts([closing[row]])[0]}" * keeps_rows
        cells: dict[str, Any] = {name: values[used] for name, values in columns.items()}
        cells |= {
            "source": sources,
            "content": contents,
            "rows": 1.0 + np.isin(used, list(closing)),
        }
        return Table.of(Outage.spec, cells)

    def _set_aside(self, as_logged: NDArray[Any]) -> tuple[Table[SetAsideRow], list[int]]:
        reasons = self._faults | self._left_out
        rows = sorted(reasons)
        cells: dict[str, Any] = {
            "source": self._sources(rows),
            "reason": [reasons[row] for row in rows],
            "content": self._row_texts(rows),
            "as_logged": as_logged[rows],
        }
        return Table.of(SetAsideRow.spec, cells), [
            at for at, row in enumerate(rows) if row not in self._left_out
        ]


def _as_times(seconds: Floats) -> NDArray[Any]:
    return np.where(
        np.isnan(seconds),
        np.datetime64("NaT", "s"),
        np.nan_to_num(seconds).astype("int64").astype("M8[s]"),
    )


def _backward(start_s: float, end_s: float) -> str:
    return (
        f"It ends ('{as_text(as_moment(end_s))}') before it starts "
        f"('{as_text(as_moment(start_s))}')."
    )


def _unknown_kind(word: str) -> str:
    what = f"Its kind, '{word}', is" if word else "Its kind is empty, so it is"
    return f"{what} not known to be forced or planned."
