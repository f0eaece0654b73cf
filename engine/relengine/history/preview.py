"""What importing a log would do, worked out anew after each of the user's answers."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from relengine.files.sheet import Sheet
from relengine.history.merging import Merge, earlier_matches, merge_log
from relengine.history.names import alike_names, suggested_ids
from relengine.history.reading import LogReading, read_log
from relengine.history.recipe import Recipe
from relengine.history.rows import usual_kind
from relengine.history.statistics import outages_table, set_aside_table
from relengine.model.project import Case
from relengine.model.records import Outage, SetAsideRow
from relengine.results.result import ResultTable
from relengine.words import counted, listed


@dataclass(frozen=True)
class ImportPreview:
    reading: LogReading
    merge: Merge
    matches: dict[str, str]
    """From the log's names to the scheme's ids."""
    questions: list[str]
    """These must be answered before the log can be imported."""
    notes: list[str]
    outages: ResultTable
    set_aside: ResultTable

    def element_of(self, name: str) -> str:
        return self.matches.get(name, "")


def preview_import(
    case: Case, path: Path, sheets: Sequence[Sheet], recipe: Recipe, take_corrections: bool
) -> ImportPreview:
    recipe = replace(recipe, names={**earlier_matches(case), **recipe.names})
    reading = read_log(path, sheets, recipe)
    guessed = {n: i for n, i in suggested_ids(case, reading.names).items() if n not in recipe.names}
    if guessed:
        recipe = replace(recipe, names={**guessed, **recipe.names})
        reading = read_log(path, sheets, recipe)
    final = {name: recipe.names.get(name, name) for name in reading.names}
    matches = {name: element for name, element in final.items() if case.find(element)}
    merge = merge_log(case, reading, take_corrections)
    questions = [problem.message for problem in reading.problems if problem.is_error]
    if undecided := [w for w in reading.kind_words if not (recipe.kinds.get(w) or usual_kind(w))]:
        words = listed(repr(word) if word else "an empty cell" for word in undecided)
        questions.append(
            f"Is {words} forced or planned? Say so under Kinds, or leave it out there."
        )
    notes = [str(p).replace(str(path), path.name) for p in reading.problems if not p.is_error]
    if guessed:
        pairs = listed((f"'{name}' as {element}" for name, element in guessed.items()), 4)
        notes.append(f"Matched by spelling: {pairs}. You can change this under Names.")
    if unmatched := [name for name in final if name not in matches]:
        notes.append(
            f"{counted(len(unmatched), 'name')} not in the scheme: {listed(unmatched, 5)}. Their "
            "outages are kept. Match them under Names to give the scheme their rates."
        )
    notes += (f"{listed(map(repr, n))} may be one element." for n in alike_names(unmatched)[:3])
    if still_out := sum(outage.end is None for outage in reading.outages):
        notes.append(f"{counted(still_out, 'outage')} with no end, taken as still out.")
    if merge.set_aside:
        notes.append(
            f"{counted(len(merge.set_aside), 'row')} will be set aside; see why in that tab."
        )
    shown = Case(
        [Case()[Outage].adding(reading.outages), Case()[SetAsideRow].adding(merge.set_aside)]
    )
    tables = outages_table(shown), set_aside_table(shown)
    return ImportPreview(reading, merge, matches, questions, notes, *tables)
