"""Reading a log file: which of its tables hold outages, what they give, and what is to be asked."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice
from pathlib import Path

import numpy as np

from relengine.formats import limits
from relengine.formats.sheet import Sheet
from relengine.model.elements import Generator
from relengine.model.project import Case
from relengine.model.records import PLANNED, Outage, SetAsideRow
from relengine.model.tables import Table, joined_tables
from relengine.model.times import DateOrder
from relengine.problems import InputError, Problem
from relengine.progress import SILENT, Progress, Saying, Share, in_turn, paced
from relengine.sheets.logs.headers import find_header
from relengine.sheets.logs.layout import LogLayout, layout_of, signature_of
from relengine.sheets.logs.recipe import OTHERS, Recipe, recalled
from relengine.sheets.logs.settling import settle_tables
from relengine.sheets.logs.sheet import SheetReader, SheetReading
from relengine.sheets.logs.tables import find_tables
from relengine.sheets.rivals import Option, Question
from relengine.words import counted, in_quotes, listed, place_in_words
from relresources.messages import Message

NO_ROWS = "The sheet has no rows of outages."
_FINDING = "Finding the columns"
_FEW_ROWS = 5
_MOST_QUESTIONS = 3


@dataclass
class LogReading:
    """While `problems` holds an error, or `is_blocked`, the log cannot be used."""

    path: Path
    recipe: Recipe
    signature: str = ""
    is_familiar: bool = False
    """The project has imported a sheet with these headers before."""
    capacities_mw: Mapping[str, float] = field(default_factory=dict)
    found: list[LogLayout] = field(default_factory=list)
    """The file's tables, with no roles."""
    layouts: list[LogLayout] = field(default_factory=list)
    """The same with their roles, as far as those are settled."""
    unread: list[LogLayout] = field(default_factory=list)
    date_order: DateOrder | None = None
    sheets: list[SheetReading] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)
    is_blocked: bool = False
    """Most rows wait for its first question. Otherwise only those that it sets aside do."""

    @property
    def outages(self) -> Table[Outage]:
        return joined_tables(Outage.spec, [sheet.outages for sheet in self.sheets])

    @property
    def set_aside(self) -> Table[SetAsideRow]:
        return joined_tables(SetAsideRow.spec, [sheet.set_aside for sheet in self.sheets])

    def words(self, topic: str) -> Counter[str]:
        return sum((sheet.words[topic] for sheet in self.sheets), Counter())

    def source_of(self, layout: LogLayout) -> str:
        return self.path.name + layout.sheet.place.removeprefix(str(self.path))

    def with_outcomes(self, question: Question) -> Question:
        """Each option with what the file would give."""
        return Question(question.text, map(self._tried, question.options))

    def _tried(self, option: Option) -> Option:
        """Where other questions follow, it takes the first answer to each."""
        trial = self
        answers = [option.answer]
        for answer in answers:
            trial = replace(trial, recipe=trial.recipe.answering(answer), unread=[], problems=[])
            _read(trial, keeps_rows=False)
            if not trial.sheets and len(answers) < _MOST_QUESTIONS:
                answers += (each.answer for q in trial.questions for each in q.options[:1])
        if not trial.sheets and trial.questions:
            return option._replace(outcome="Another question follows.")
        outages = trial.outages
        is_whole = ~(outages.array("available_mw") > 0)
        hours = (outages.array("end") - outages.array("start")) / np.timedelta64(1, "h") * is_whole
        planned_h = np.nansum(hours[outages.array("kind") == PLANNED])
        elements = counted(len(set(outages.cells("element"))), "element")
        outcome = Message(
            "{outages} of {elements}: {out_h:,.1f} h out, {planned_h:,.1f} h of them planned.",
            outages=counted(len(outages), "outage"),
            elements=elements,
            out_h=np.nansum(hours),
            planned_h=planned_h,
        )
        if "date_order" in option.answer and len(outages):  # The hours are seldom what differs.
            starts = outages.array("start").astype("datetime64[D]")
            outcome += Message(" From {first} until {last}.", first=starts.min(), last=starts.max())
        if not is_whole.all():
            outcome += Message(
                " {deratings} among them.", deratings=counted(int((~is_whole).sum()), "derating")
            )
        if lost_mw := np.nansum(outages.array("lost_mw")):
            outcome += Message(" {lost_mw:,.1f} MW lost.", lost_mw=lost_mw)
        if aside := len(trial.set_aside):
            outcome += Message(" {rows} set aside.", rows=counted(aside, "row"))
        if len(answers) > 1:
            outcome += " Another question follows."
        return option._replace(outcome=outcome)


def read_log(
    path: Path,
    sheets: Sequence[Sheet],
    recipe: Recipe,
    case: Case | None = None,
    progress: Progress = SILENT,
    keeps_rows: bool = True,
) -> LogReading:
    """With a `case`, its earlier answers and its units' capacities are used."""
    reading = LogReading(path, recipe)
    named = [name for names in recipe.columns.values() for name in names]
    if _has_too_many_rows(sheets, named):
        reading.problems.append(Problem(limits.TOO_MANY_ROWS, file=str(path)))
        return reading
    with paced(Saying(Share(progress, 0, 0.2), _FINDING), _expected_s(sheets)):
        tables = [table for sheet in sheets for table in find_tables(sheet, named)]
        is_alone = sum(not table.sheet.is_hidden for table in tables) < 2
        reading.found = [layout_of(table, path.stem, is_alone) for table in tables]
    if tables and case is not None:
        largest = max(tables, key=lambda table: (not table.sheet.is_hidden, len(table.sheet.rows)))
        reading.signature = signature_of(largest.header)
        reading.recipe, reading.is_familiar = recalled(case, reading.signature, recipe)
        reading.capacities_mw = {g.id: g.capacity_mw for g in case[Generator] if g.capacity_mw}
    _read(reading, keeps_rows, Share(progress, 0.2, 1))
    return reading


def _expected_s(sheets: Sequence[Sheet]) -> float:
    """Roughly, to go through their rows a few times. It only sets the pace of the progress bar."""
    return sum(len(sheet.rows) for sheet in sheets) / 500_000


def _has_too_many_rows(sheets: Sequence[Sheet], named: list[str]) -> bool:
    """Titles, headers and empty rows do not count."""
    if sum(len(sheet.rows) for sheet in sheets) <= limits.MOST_ROWS:
        return False
    bodies = [(s.rows, header.rows.stop) for s in sheets if (header := find_header(s, named))]
    if sum(len(rows) - top for rows, top in bodies) <= limits.MOST_ROWS:
        return False
    return sum(sum(map(any, islice(rows, top, None))) for rows, top in bodies) > limits.MOST_ROWS


def check_names(readings: list[LogReading], recipe: Recipe) -> None:
    """A slip in the name of a column or a sheet must not leave the reader to its own guess."""
    tables = [layout for reading in readings for layout in reading.found]
    names = [*(n for each in recipe.columns.values() for n in each), *(c for c, _ in recipe.rows)]
    sheets = {OTHERS, *(name for layout in tables for name in (layout.label, layout.sheet.name))}
    faults = []
    if tables and (unknown := [n for n in names if not any(each.named(n) for each in tables)]):
        titles = max(tables, key=lambda layout: len(layout.numbers)).header.titles
        found = listed((in_quotes(title) for title in titles if title), 12)
        faults.append(
            Message(
                "It has no column '{unknown}'. Its columns are {columns}.",
                unknown=unknown[0],
                columns=found,
            )
        )
    faults += (
        Message("It has no sheet '{name}'.", name=name)
        for name in recipe.sheets
        if name not in sheets
    )
    if faults:
        raise InputError(Problem(faults[0], file=str(readings[0].path)))


def _read(reading: LogReading, keeps_rows: bool, progress: Progress = SILENT) -> None:
    reading.layouts = [layout.afresh(reading.recipe) for layout in reading.found]
    reading.sheets = []
    reading.questions = []
    doubted = 0
    try:
        expected_s = 3 * _expected_s([layout.sheet for layout in reading.layouts])
        with paced(Saying(Share(progress, 0, 0.55), _FINDING), expected_s):
            settled, styles = settle_tables(reading.layouts, reading.unread)
        reading.date_order = styles.date_order
        for table, share in in_turn(settled, Share(progress, 0.55, 1)):
            layout = table.ledger.layout
            saying = Saying(share, Message("Reading {name}", name=layout.sheet.name))
            reader = SheetReader(table.ledger, table.spans, table.names, reading.source_of(layout))
            with layout.asking(), paced(saying, (1 + 3 * keeps_rows) * _expected_s([layout.sheet])):
                reading.sheets.append(reader.read(styles, reading.capacities_mw, keeps_rows))
            reading.questions += map(layout.placed, table.ledger.questions)
            doubted += table.ledger.doubted
    except Question as question:
        reading.sheets = []
        reading.questions = [question]
        reading.is_blocked = True
        return
    reading.problems += (
        Problem(note, "warning", file=layout.sheet.place)
        for layout in reading.layouts
        for note in layout.notes
    )
    reading.is_blocked = doubted > sum(len(sheet.outages) for sheet in reading.sheets)
    if not reading.is_blocked:
        reading.problems += _too_little_read(reading)


def _too_little_read(reading: LogReading) -> list[Problem]:
    """Figures from a small part of a log would look like figures for all of it."""
    used = sum(len(sheet.outages) for sheet in reading.sheets)
    faulty = [(sheet.set_aside, row) for sheet in reading.sheets for row in sheet.faulty]
    if faulty and (not used or len(faulty) > max(used, _FEW_ROWS)):
        first = faulty[0][0][faulty[0][1]]
        message = Message(
            "{count:,} of its {used:,} rows cannot be read, so the columns may not be the right "
            "ones. The first is {source}: {reason}",
            count=len(faulty),
            used=used + len(faulty),
            source=place_in_words(first.source),
            reason=first.reason,
        )
        return [Problem(message, file=str(reading.path))]
    return [] if used or len(reading.set_aside) else [Problem(NO_ROWS, file=str(reading.path))]
