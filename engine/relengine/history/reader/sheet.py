"""One sheet's rows as outages. No row vanishes: each is used, joined to another, or set aside."""

import re
from collections import Counter
from dataclasses import dataclass
from functools import partial
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from relengine.history.identity import CANCELLED, logged_forms
from relengine.history.reader.cells import (
    Faults,
    Floats,
    blame,
    carried_down,
    mapped,
    read_floats,
    read_texts,
)
from relengine.history.reader.contents import sort_of
from relengine.history.reader.durations import duration_s
from relengine.history.reader.layout import Layout, flag_kind, is_state_column
from relengine.history.reader.moments import DAY_S, Question, Styles, as_moment, read_moments
from relengine.history.reader.pairing import interval_s, pair_halves
from relengine.history.recipe import LEAVE_OUT, Recipe
from relengine.history.vocabulary import kind_and_rest, means, mentions
from relengine.model.columns import Habits
from relengine.model.numbers import find_decimal_mark
from relengine.model.records import FORCED, PLANNED, Outage, SetAsideRow
from relengine.model.tables import Table
from relengine.model.text import as_text
from relengine.words import counted

_DITTO_MARKS = ('"', "''", "〃", "//")
_MEASURES = ("available_mw", "capacity_mw", "lost_mw", "customers")


@dataclass(frozen=True)
class SheetReading:
    outages: Table[Outage]
    set_aside: Table[SetAsideRow]
    faulty: list[int]
    """The rows of `set_aside` that could not be read, as against those left out on purpose."""
    notes: list[str]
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
        start, end = self._times()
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
        unknown_length = "It starts and ends on one date with no times, so its length is unknown."
        blame(self._faults, (end == start) & (start % DAY_S == 0), unknown_length)
        words, causes = self._texts("kind"), self._texts("cause")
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
            **{role: self._measure(role) for role in _MEASURES},
        }
        for opening, row in closing.items():  # The two halves stand or fall together.
            if opening in self._faults or opening in self._left_out:
                self._left_out[row] = (
                    f"It closes row {self._layout.numbers[opening]}, which is set aside."
                )
        columns["as_logged"] = logged_forms(names, columns["start"], columns["end"], kinds)
        used = np.flatnonzero(self._usable() & ~is_closing)
        counts = {"names": names[is_outage], "kinds": words[is_outage], "causes": causes[is_outage]}
        return SheetReading(
            self._outages(columns, used, closing, keeps_rows),
            *self._set_aside(columns["as_logged"]),
            self._notes,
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

    def _times(self) -> tuple[Floats, Floats]:
        roles, styles, faults = self._layout.roles, self._styles, self._faults
        named_year = re.search(r"\b(19|20)\d\d\b", self._layout.sheet.name)
        year = int(named_year[0]) if named_year else None
        start, _ = read_moments(roles["start"], [], styles, year, faults)
        end, is_dateless = np.full(self._length, np.nan), False
        if "end" in roles:
            end, is_dateless = read_moments(roles["end"], roles["start"], styles, year, faults)
        if (
            "status" in roles
            and is_state_column(roles["status"][0])
            and not roles.keys() & {"end", "duration"}
        ):
            states = self._texts("status")
            is_out, is_back = (
                mapped(states, partial(means, meaning=m), bool) for m in ("goes_out", "comes_back")
            )
            blame(
                faults,
                ~is_out & ~is_back & ~np.isnan(start),
                lambda row: f"Its state, '{states[row]}', is neither out nor in.",
            )
            return np.where(is_back, np.nan, start), np.where(is_back, start, np.nan)
        if "duration" in roles and (is_dateless or np.isnan(end[~np.isnan(start)]).any()):
            lasted = self._durations(is_needed=np.isnan(end) | is_dateless)
            end = np.where(np.isnan(lasted), end, start + lasted)
        if is_dateless and (overnight := end < start).any():
            self._notes.append(
                f"{counted(int(overnight.sum()), 'row')} with an end before the start, and "
                "one date: taken to end the next day."
            )
            end = end + DAY_S * overnight
        return start, end

    def _durations(self, is_needed: NDArray[np.bool_]) -> Floats:
        parts = []
        for column in self._layout.roles["duration"]:
            cells = [
                c if need and not means(as_text(c), "still_out") else None
                for c, need in zip(column.cells, is_needed.tolist(), strict=True)
            ]
            read = partial(
                duration_s, header=column.title, decimal_mark=find_decimal_mark(set(cells))
            )
            parts.append(read_floats(cells, read, self._faults))
        return np.where(np.isnan(parts).all(axis=0), np.nan, np.nansum(parts, axis=0))

    def _names(self, is_timed: NDArray[np.bool_]) -> NDArray[Any]:
        """From its column, from the cell above, from a heading row, or from the sheet's name."""
        layout = self._layout
        if "element" not in layout.roles:
            first = layout.columns[0].cells
            is_heading = ~is_timed & mapped(
                first, lambda cell: bool(as_text(cell)) and sort_of(cell) == "text", bool
            )
            if is_heading[0]:
                self._notes.append(
                    "No column names the element, so each takes the heading above it."
                )
                for row in np.flatnonzero(is_heading).tolist():
                    self._faults.pop(row, None)
                return carried_down(mapped(first, as_text), ~is_heading)
            self._notes.append(
                f"No column names the element, so it is taken from the name '{layout.sheet.name}'."
            )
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
        """Names written once for each block of rows. A log that repeats its names has no blocks."""
        is_ditto = mapped(names, _DITTO_MARKS.__contains__, bool)
        is_gap = (names == "") & is_timed
        written = names[names != ""]
        in_blocks = is_gap.sum() > 1 and len(set(written)) == len(written)
        if in_blocks:
            self._notes.append(
                f"{counted(int(is_gap.sum()), 'row')} with no name, taken as the element above."
            )
        return np.where(
            is_ditto | (is_gap & in_blocks), carried_down(names, is_ditto | (names == "")), names
        )

    def _leave_out_the_rest(self, names: NDArray[Any], is_timed: NDArray[np.bool_]) -> None:
        layout = self._layout
        statuses = self._texts("status")
        is_cancelled = mapped(statuses, lambda status: bool(mentions(status, "cancelled")), bool)
        blame(self._left_out, is_cancelled, lambda row: f"{CANCELLED} '{statuses[row]}'.")
        for row in np.flatnonzero(~is_timed).tolist():
            texts = [text for column in layout.columns if (text := as_text(column.cells[row]))]
            has_no_times = not any(
                sort_of(c.cells[row]) in ("moment", "clock") for c in layout.columns if c.cells[row]
            )
            is_aside = len(texts) < 3 or any(mentions(text, "total") for text in texts)
            if (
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
            raise Question("Say which column holds the end, or the duration.")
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
        if ticked := flag_kind(columns[0]):
            return ticked if means(word, "yes") else PLANNED if ticked == FORCED else FORCED
        return kind_and_rest(word)[0]

    def _measure(self, role: str) -> Floats:
        if role not in self._layout.roles:
            return np.full(self._length, np.nan)
        cells = self._layout.roles[role][0].cells
        habits = Habits(find_decimal_mark(set(cells)))
        return read_floats(
            cells,
            lambda cell: float(cast(float, Outage.spec.column(role).parse(cell, habits))),
            self._faults,
        )

    def _row_texts(self, rows: list[int]) -> list[str]:
        columns = ([column.cells[row] for row in rows] for column in self._layout.columns)
        texts = zip(*(mapped(cells, as_text).tolist() for cells in columns), strict=True)
        return [" | ".join(filter(None, cells)) for cells in texts]

    def _outages(
        self,
        columns: dict[str, NDArray[Any]],
        used: NDArray[np.intp],
        closing: dict[int, int],
        keeps_rows: bool,
    ) -> Table[Outage]:
        numbers, rows = self._layout.numbers, used.tolist()
        sources = [f"{self._source}, row {numbers[row]}" for row in rows]
        contents = self._row_texts(rows) if keeps_rows else [""] * len(rows)
        for at, row in enumerate(rows if closing else ()):
            if row in closing:
                sources[at] += f" and {numbers[closing[row]]}"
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
            "source": [f"{self._source}, row {self._layout.numbers[row]}" for row in rows],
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
