"""One table's rows as outages, once its columns are settled. A row in doubt waits for an answer."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from relengine.arrays import Floats
from relengine.formats.sheet import column_letters
from relengine.model.on_demand import OnDemand
from relengine.model.records import FORCED, PLANNED, WITHDRAWN, Outage, SetAsideRow, wording_of
from relengine.model.tables import Table, rows_of
from relengine.model.text import as_text
from relengine.model.times import END_OF_TIME
from relengine.sheets.cells import DAY_S, blame, blocks_of, mapped, read_texts
from relengine.sheets.logs import doubts
from relengine.sheets.logs.contents import sort_of
from relengine.sheets.logs.headers import MOST_COLUMNS
from relengine.sheets.logs.identity import logged_forms
from relengine.sheets.logs.kinds import kind_words, kinds_of
from relengine.sheets.logs.measures import count_losses_once, read_measures
from relengine.sheets.logs.moments import Styles, moment_text
from relengine.sheets.logs.pairing import interval_s, pair_halves, restated
from relengine.sheets.logs.recipe import LEAVE_OUT
from relengine.sheets.logs.rows import (
    RowLedger,
    check_overlaps,
    leave_out_by_marks,
    leave_out_superseded,
)
from relengine.sheets.logs.spans import Spans
from relengine.sheets.rivals import Option, Question
from relengine.sheets.vocabulary import kind_and_rest, mentions
from relengine.words import in_quotes
from relresources.messages import Message


@dataclass(frozen=True)
class SheetReading:
    outages: Table[Outage]
    set_aside: Table[SetAsideRow]
    faulty: list[int]
    """The rows of `set_aside` that could not be read, as against those left out on purpose."""
    words: dict[str, Counter[str]]
    """The log's own `names`, `kinds` and `causes`, with their numbers of rows."""
    kinds: dict[str, str]
    """What each of its words for a kind was taken to mean; empty where that is unknown."""


class SheetReader:
    def __init__(self, ledger: RowLedger, spans: Spans, names: NDArray[Any], source: str) -> None:
        self._ledger = ledger
        self._layout = ledger.layout
        self._spans = spans
        self._names = names
        self._source = source
        self._partners: dict[int, int] = {}
        """For an outage that takes two rows, the other one."""

    def read(
        self, styles: Styles, capacities_mw: Mapping[str, float], keeps_rows: bool
    ) -> SheetReading:
        """`keeps_rows` also keeps each used row's cells as text, which a project needs."""
        ledger = self._ledger
        spans = self._spans
        names = self._names
        recipe = self._layout.recipe
        self._leave_out_the_rest()
        leave_out_by_marks(ledger, spans.start)
        leave_out_superseded(ledger, names, spans.start, styles.date_order)
        doubts.ask_about_times(ledger, spans, styles)
        self._join_rows()
        self._check_times()
        words = kind_words(self._layout.roles.get("kind", []), len(names))
        is_outage = ledger.usable()
        is_outage[list(self._partners.values())] = False
        meanings = kinds_of(self._layout, set(words[is_outage]))
        kinds = self._kinds(words, meanings, is_outage)
        causes = (
            self._texts("cause") if self._layout.roles.get("cause") else mapped(words, _cause_in)
        )
        elements = _renamed(names, recipe.names)
        columns = {
            "element": elements,
            "start": spans.start,
            "end": spans.end,
            "kind": kinds,
            "cause": _renamed(causes, recipe.causes),
            "event": self._texts("event"),
            "station": self._texts("station"),
            **read_measures(ledger, elements, capacities_mw),
        }
        is_derating = columns["available_mw"] > 0
        check_overlaps(ledger, names, spans, is_outage & ~is_derating)
        doubts.ask_about_long_rows(ledger, spans, names, is_outage & ~is_derating, kinds == FORCED)
        doubts.ask_about_cancellations(ledger, spans, is_outage & (kinds == PLANNED))
        is_daily = doubts.daily_rows(ledger, spans)
        usable = ledger.usable()
        for row, partner in self._partners.items():  # The two stand or fall together.
            if not usable[row]:
                place = self._layout.places([row])[0]
                ledger.left_out[partner] = Message(
                    "It goes with {place}, which is set aside.", place=place
                )
        used = np.flatnonzero(usable & is_outage)
        count_losses_once(self._layout, columns, used)
        counts = {"names": names[is_outage], "kinds": words[is_outage], "causes": causes[is_outage]}
        return SheetReading(
            self._outages(columns, used, is_daily[used], keeps_rows),
            *self._set_aside(kinds),
            {topic: Counter(values.tolist()) for topic, values in counts.items()},
            meanings if self._layout.roles.get("kind") else {},
        )

    def _texts(self, role: str) -> NDArray[Any]:
        return read_texts([c.cells for c in self._layout.roles.get(role, ())], len(self._names))

    def _leave_out_the_rest(self) -> None:
        layout = self._layout
        ledger = self._ledger
        ledger.faults |= self._spans.faults
        headed = {heading.number for heading in layout.headings}
        for row in np.flatnonzero(np.isnan(self._spans.start) & np.isnan(self._spans.end)).tolist():
            texts = list(filter(None, map(as_text, layout.rows[row])))
            has_times = any(sort_of(c) in ("moment", "clock") for c in layout.rows[row] if c)
            has_times |= any(re.search(r"\d[/-]\d\d?[/-]\d", text) for text in texts)
            is_aside = len(texts) < 3 or any(mentions(text, "total") for text in texts)
            if layout.numbers[row] in headed or (is_aside and not has_times):
                ledger.left_out[row] = "It is a heading, a total or a remark: it has no times."
            ledger.faults.setdefault(row, "It has no start.")
        blame(ledger.faults, self._names == "", "It names no element.")
        if layout.header.rows:
            for column in layout.columns[len(layout.header.titles) :]:
                is_filled = mapped(column.cells, lambda cell: bool(as_text(cell)), bool)
                slipped = "It has more cells than the header, so its columns may have slipped."
                blame(ledger.faults, is_filled, slipped)

    def _join_rows(self) -> None:
        """An out row and an in row are one outage; so are an open row and the same with its end."""
        ledger = self._ledger
        spans = self._spans
        if not (spans.has_ends or "ends" in self._layout.recipe.answers):
            step_s = interval_s(self._names, spans.start)
            if step_s is None:
                raise doubts.no_ends()
            spans.end = spans.start + step_s
            self._layout.notes.append(
                Message(
                    "It has no ends, so each row is taken as {step_s:,} minutes out, from its time "
                    "on.",
                    step_s=step_s // 60,
                )
            )
        self._partners = restated(self._names, spans.start, spans.end, ledger.usable())
        unjoined = ledger.usable()
        unjoined[list(self._partners.values())] = False
        closing, unclosed = pair_halves(self._names, spans.start, spans.end, unjoined)
        spans.end[list(closing)] = spans.end[list(closing.values())]
        self._partners |= closing
        for row in unclosed:
            ledger.faults[row] = "Its element goes out again before any row brings it back."

    def _check_times(self) -> None:
        faults = self._ledger.faults
        start = self._spans.start
        end = self._spans.end
        has_no_start = np.isnan(start)
        has_no_start[list(self._partners.values())] = False
        blame(faults, has_no_start, "It has an end, but no start and no open outage to close.")
        blame(
            faults,
            end < start,
            lambda row: Message(
                "It ends ('{end}') before it starts ('{start}').",
                end=moment_text(end[row]),
                start=moment_text(start[row]),
            ),
        )
        blame(
            faults,
            _as_times(end) >= np.datetime64(END_OF_TIME),
            lambda row: Message("'{time}' is not a date of our time.", time=moment_text(end[row])),
        )
        if "ends" not in self._layout.recipe.answers:
            unknown = "It starts and ends on one date with no times, so its length is unknown."
            blame(faults, (end == start) & (start % DAY_S == 0), unknown)

    def _kinds(
        self, words: NDArray[Any], meanings: dict[str, str], is_outage: NDArray[np.bool_]
    ) -> NDArray[Any]:
        ledger = self._ledger
        kinds = mapped(words, lambda word: meanings.get(word, FORCED))
        blame(ledger.faults, is_outage & (kinds == ""), lambda row: _unknown_kind(words[row]))
        blame(
            ledger.left_out,
            kinds == LEAVE_OUT,
            lambda row: Message("You chose to leave out the kind '{word}'.", word=words[row]),
        )
        unknown = Counter(words[is_outage & (kinds == "")].tolist())
        for word, _ in unknown.most_common(1):
            labels = {"Forced": FORCED, "Planned": PLANNED, "Leave out": LEAVE_OUT}
            options = [Option(label, {"kinds": {word: kind}}) for label, kind in labels.items()]
            if len(unknown) > 1:
                label = Message("All {count:,} unknown words mean forced", count=len(unknown))
                options.append(Option(label, {"kinds": dict.fromkeys(unknown, FORCED)}))
            what = in_quotes(word) if word else "an empty cell"
            ledger.questions.append(
                Question(Message("Is {what} forced or planned?", what=what), options)
            )
        ledger.doubted += unknown.total()
        return kinds

    def _sources(self, rows: NDArray[np.intp], partners: Mapping[int, int]) -> OnDemand:
        numbers = np.asarray(self._layout.numbers, np.int32)
        second_numbers = np.zeros_like(numbers)
        second_numbers[list(partners)] = numbers[list(partners.values())]
        write = partial(_source_texts, self._source, self._layout.table.is_turned)
        return OnDemand(write, numbers[rows], second_numbers[rows])

    def _content(self, row: int) -> str:
        """Its cells as text, and those of the outage's other row."""
        text = self._row_text(row)
        return (
            f"{text}  +  {self._row_text(self._partners[row])}" if row in self._partners else text
        )

    def _row_text(self, row: int) -> str:
        return " | ".join(filter(None, map(as_text, self._layout.rows[row][:MOST_COLUMNS])))

    def _outages(
        self,
        columns: dict[str, NDArray[Any]],
        used: NDArray[np.intp],
        is_daily: NDArray[np.bool_],
        keeps_rows: bool,
    ) -> Table[Outage]:
        cells: dict[str, Any] = dict(columns)
        if self._layout.recipe.names:
            cells["name"] = self._names
        if len(used) < len(self._names):
            cells = {name: rows_of(values, used) for name, values in cells.items()}
        cells["source"] = self._sources(used, self._partners)
        if keeps_rows:
            rows = chain.from_iterable(blocks_of(used.data))
            cells["content"] = np.fromiter(map(self._content, rows), object, len(used))
        if self._partners or is_daily.any():
            cells["rows"] = 1.0 + np.isin(used, list(self._partners))
        if is_daily.any():
            cells = _day_by_day(cells, is_daily)
        cells |= {side: _as_times(cells[side]) for side in ("start", "end")}
        names = cells.pop("name", cells["element"])
        logged = names, cells["start"], cells["end"], cells["kind"]
        return Table.of(Outage.spec, cells | {"as_logged": OnDemand(logged_forms, *logged)})

    def _set_aside(self, kinds: NDArray[Any]) -> tuple[Table[SetAsideRow], list[int]]:
        reasons = self._ledger.faults | self._ledger.left_out
        rows = sorted(reasons)
        times = (_as_times(each[rows]) for each in (self._spans.start, self._spans.end))
        withdrawn = self._ledger.layout.withdrawn & self._ledger.left_out.keys()
        wordings = {reason: wording_of(reason) for reason in set(reasons.values())}
        cells: dict[str, Any] = {
            "source": self._sources(np.array(rows, np.intp), {}).written(),
            "reason": [reasons[row] for row in rows],
            "wording": [wordings[reasons[row]] for row in rows],
            "code": [WITHDRAWN if row in withdrawn else "" for row in rows],
            "content": list(map(self._row_text, rows)),
            "as_logged": logged_forms(self._names[rows], next(times), next(times), kinds[rows]),
        }
        faulty = [at for at, row in enumerate(rows) if row not in self._ledger.left_out]
        return Table.of(SetAsideRow.spec, cells), faulty


def _renamed(texts: NDArray[Any], renamings: Mapping[str, str]) -> NDArray[Any]:
    return mapped(texts, lambda text: renamings.get(text, text)) if renamings else texts


def _source_texts(
    source: str, is_turned: bool, numbers: NDArray[Any], second_numbers: NDArray[Any]
) -> NDArray[Any]:
    """`log.csv, row 2`; or `log.csv, row 2 and 3`, where the second number is not 0."""

    def label(number: int) -> int | str:
        return column_letters(number - 1) if is_turned else number

    opening = f"{source}, {'column' if is_turned else 'row'}"
    texts = (
        f"{opening} {label(first)}" + (" and " + str(label(second)) if second else "")
        for first, second in zip(numbers.data, second_numbers.data, strict=True)
    )
    return np.fromiter(texts, object, len(numbers))


def _day_by_day(
    cells: dict[str, NDArray[Any]], is_daily: NDArray[np.bool_]
) -> dict[str, NDArray[Any]]:
    """A daily row is an outage on each of its days, from the start's time to the end's."""
    lasted_s = np.where(is_daily, np.nan_to_num(cells["end"] - cells["start"]), 0)
    later_days = (lasted_s // DAY_S * (lasted_s % DAY_S > 0)).astype(int)
    rows = np.repeat(np.arange(len(is_daily)), later_days + 1)
    day = np.arange(len(rows)) - np.searchsorted(rows, rows)
    cells = {name: values[rows] for name, values in cells.items()}
    cells["start"] += DAY_S * day
    cells["end"] -= DAY_S * (later_days[rows] - day)
    cells["rows"][day > 0] = 0
    return cells


def _as_times(seconds: Floats) -> NDArray[Any]:
    moments = np.nan_to_num(seconds).astype("int64").astype("M8[s]")
    return np.where(np.isnan(seconds), np.datetime64("NaT", "s"), moments)


def _cause_in(word: str) -> str:
    """Of `Forced: tree contact`, and of a word such as `Storm` that is no kind."""
    kind, rest = kind_and_rest(word)
    return rest if kind or len(rest) > 3 else ""


def _unknown_kind(word: str) -> str:
    what = Message("Its kind, '{word}', is", word=word) if word else "Its kind is empty, so it is"
    return Message("{what} not known to be forced or planned.", what=what)
