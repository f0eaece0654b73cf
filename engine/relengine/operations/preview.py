"""What importing logs would do, worked out anew after each of the user's answers."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from relengine.model.project import Case
from relengine.model.records import Outage, SetAsideRow
from relengine.model.tables import joined_tables
from relengine.model.text import as_text
from relengine.operations.corrections import told
from relengine.operations.importing import LogFile, LogImport, import_logs
from relengine.operations.matching.candidates import element_labels
from relengine.operations.matching.suggestions import suggested_elements
from relengine.operations.merging import Merge
from relengine.operations.names import is_in_scheme
from relengine.operations.statistics import as_result_table
from relengine.progress import SILENT, Progress, Share, paced
from relengine.results.result import Field, ResultTable, table_of_columns
from relengine.sheets.logs.reading import LogReading
from relengine.sheets.logs.recipe import Recipe
from relengine.sheets.logs.views import SheetView, views_of
from relengine.sheets.rivals import Option
from relengine.words import counted, listed
from relresources.messages import Message, joined

_TRIALS_S = 20  # Each answer that is offered is tried on the whole log.


@dataclass(frozen=True)
class ImportPreview:
    case: Case
    """With the logs in its history, and the answers remembered."""
    account: str
    views: list[SheetView]
    words: dict[str, Counter[str]]
    """The logs' own `names`, `kinds` and `causes`."""
    meanings: dict[str, dict[str, str]]
    """What each of those words is taken to mean."""
    questions: list[str]
    """These must be answered before the logs can be imported."""
    options: Sequence[Option]
    """The answers to the first of them."""
    asked_view: str
    """The title of the view that it is about."""
    recipe: Recipe
    """With the answers that the project remembers."""
    notes: list[str]
    outages: ResultTable
    set_aside: ResultTable
    changes: ResultTable
    suggestions: dict[str, str]
    """For names that the scheme lacks, the elements that they most likely mean."""
    element_labels: dict[str, str]
    is_routine: bool
    """A known layout with nothing new in it, which needs no look."""


def preview_import(
    case: Case,
    files: Sequence[LogFile],
    recipe: Recipe,
    take_corrections: bool | None,
    progress: Progress = SILENT,
) -> ImportPreview:
    """`take_corrections` is None until the user has said."""
    reading = Share(progress, 0, 0.9)
    imported = import_logs(
        case, files, recipe, take_corrections=bool(take_corrections), progress=reading
    )
    with paced(Share(progress, 0.9, 1), _TRIALS_S):
        return _preview_of(case, imported, take_corrections)


def _preview_of(case: Case, imported: LogImport, take_corrections: bool | None) -> ImportPreview:
    merge = imported.merge
    readings = imported.readings
    guessed = imported.matched_names
    words = {
        topic: sum((r.words(topic) for r in readings), Counter[str]())
        for topic in ("names", "kinds", "causes")
    }
    names = {name: readings[-1].recipe.names.get(name, name) for name in words["names"]}
    kinds = {
        word: kind
        for reading in readings
        for sheet in reading.sheets
        for word, kind in sheet.kinds.items()
    }
    unsettled = len(merge.differing) if take_corrections is None else 0
    questions, options, asked_view = _questions(readings)
    if unsettled:
        questions.append(
            Message(
                "The file differs from the history on {outages}. Which is right? See Changes.",
                outages=counted(unsettled, "outage"),
            )
        )
    outages = joined_tables(Outage.spec, [reading.outages for reading in readings])
    set_aside = joined_tables(SetAsideRow.spec, merge.set_aside)
    strangers = [name for name, element in names.items() if not is_in_scheme(case, element)]
    notes = [str(p) for r in readings for p in r.problems if not p.is_error]
    notes += _notes(
        guessed,
        strangers if len(list(case.elements())) else [],
        int(np.isnat(outages.array("end")).sum()),
        len(set_aside),
    )
    account = merge.account
    if imported.period_grew:
        account += " The history's period grows to take them in."
    is_known = set(case[Outage].coded("element")[0]).issuperset(names[name] for name in strangers)
    is_clean = not (
        questions or guessed or any(sheet.faulty for r in readings for sheet in r.sheets)
    )
    return ImportPreview(
        imported.case,
        account,
        [view for reading in readings for view in views_of(reading)],
        {
            topic: counts if topic != "kinds" or kinds else Counter()
            for topic, counts in words.items()
        },
        {
            "names": {
                name: element
                for name, element in names.items()
                if element != name or case.find(name)
            },
            "kinds": kinds,
            "causes": dict(readings[-1].recipe.causes),
        },
        questions,
        options,
        asked_view,
        readings[0].recipe,
        notes,
        as_result_table(outages, "element start end kind cause source"),
        as_result_table(set_aside, "source reason content"),
        _changes(merge),
        suggested_elements(case, sorted(strangers, key=lambda name: -words["names"][name])),
        element_labels(case),
        is_known and is_clean and all(reading.is_familiar for reading in readings),
    )


def _questions(readings: list[LogReading]) -> tuple[list[str], Sequence[Option], str]:
    """All of them; and the answers to the first, with the title of its table."""
    asked = [(reading, question) for reading in readings for question in reading.questions]
    errors = [p.without_folder for reading in readings for p in reading.problems if p.is_error]
    if not asked:
        return errors, (), ""
    reading, first = asked[0]
    texts = [joined([r.path.name, q.text], ": ") if len(readings) > 1 else q.text for r, q in asked]
    table = next((each for each in reading.layouts if each.is_asked), reading.layouts[0])
    return [*texts, *errors], reading.with_outcomes(first).options, reading.source_of(table)


def _notes(
    guessed: dict[str, str], strangers: list[str], still_out: int, set_aside: int
) -> list[str]:
    pairs = listed(
        (
            Message("'{name}' as {element}", name=name, element=element)
            for name, element in guessed.items()
        ),
        4,
    )
    notes = {
        Message(
            "Matched by spelling: {pairs}. You can change this under Names.", pairs=pairs
        ): guessed,
        Message(
            "{names} not in the scheme: {strangers}. Their outages are kept. Match them under "
            "Names to give the scheme their rates.",
            names=counted(len(strangers), "name"),
            strangers=listed(strangers, 5),
        ): strangers,
        Message(
            "{outages} with no end, taken as still out.", outages=counted(still_out, "outage")
        ): still_out,
        Message(
            "{rows} will be set aside; see why in that tab.", rows=counted(set_aside, "row")
        ): set_aside,
    }
    return [note for note, applies in notes.items() if applies]


def _changes(merge: Merge) -> ResultTable:
    pairs = merge.differing
    return table_of_columns(
        "changes",
        "Changes",
        [
            (Field("element", "Element", holds="text"), [old.element for old, _ in pairs]),
            (Field("start", "Start", holds="text"), [as_text(old.start) for old, _ in pairs]),
            (Field("old", "The history has", holds="text"), [told(old, new) for old, new in pairs]),
            (
                Field("new", "The file has", holds="text"),
                [told(new, old) if new else "no such outage" for old, new in pairs],
            ),
            (Field("source", "Source", holds="text"), [(new or old).source for old, new in pairs]),
        ],
    )
