"""Adding log files to a case's history: the one procedure of the window, commands and scripts."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from relengine.formats.sheet import Sheet
from relengine.model.project import Case
from relengine.model.records import Outage
from relengine.operations.causes import with_causes_listed
from relengine.operations.merging import Merge, merge_log
from relengine.operations.names import alike_names, suggested_ids
from relengine.operations.period import is_outgrown, with_open_end
from relengine.progress import SILENT, Progress, Share, in_turn, paced
from relengine.sheets.logs.reading import LogReading, check_names, read_log
from relengine.sheets.logs.recipe import Recipe, remembering

LogFile = tuple[Path, Sequence[Sheet]]


@dataclass(frozen=True)
class LogImport:
    """While a reading holds an error, there is a question to answer before `case` is used."""

    case: Case
    """With the logs in its history, and the answers remembered. New rows have no id yet."""
    readings: list[LogReading]
    merge: Merge
    matched_names: dict[str, str]
    """The logs' names that were taken for another by their spelling."""
    period_grew: bool


def import_logs(
    case: Case,
    files: Sequence[LogFile],
    recipe: Recipe,
    *,
    take_corrections: bool = False,
    keeps_rows: bool = True,
    progress: Progress = SILENT,
) -> LogImport:
    """`keeps_rows` keeps each row's cells as text, which only a history that is saved needs."""
    merge = Merge(case)
    readings = []
    matched_names: dict[str, str] = {}
    for (path, sheets), share in in_turn(files, progress):
        reading = read_log(path, sheets, recipe, merge.case, Share(share, 0, 0.8), keeps_rows)
        if matches := _matches_by_spelling(case, reading):
            del reading  # Or a long log would be in memory twice.
            matched_names |= matches
            with_matches = replace(recipe, names=matches | dict(recipe.names))
            again = Share(share, 0.8, 0.95)
            reading = read_log(path, sheets, with_matches, merge.case, again, keeps_rows)
        with paced(Share(share, 0.95, 1), len(merge.case[Outage]) / 50_000 + 1):
            merge_log(merge, reading, take_corrections)
        merge.case = remembering(merge.case, reading.signature, reading.recipe, reading.date_order)
        readings.append(reading)
    check_names(readings, recipe)
    period_grew = is_outgrown(case, merge.case)
    imported = with_open_end(merge.case) if period_grew else merge.case
    return LogImport(with_causes_listed(imported), readings, merge, matched_names, period_grew)


def _matches_by_spelling(case: Case, reading: LogReading) -> dict[str, str]:
    """Names spelled like an element, a matched name, a name of the history, or a commoner one."""
    counts = reading.words("names")
    answered = reading.recipe.names
    fresh = [name for name in counts if name not in answered]
    matches = suggested_ids(case, fresh)
    known = case[Outage].coded("element")[0]
    open_names = [name for name in fresh if name not in matches and not case.find(name)]
    commonest_first = sorted(open_names, key=lambda name: -counts[name])
    for first, *others in alike_names(dict.fromkeys([*answered, *known, *commonest_first])):
        meant = answered.get(first, first)
        matches |= {name: meant for name in others if name in open_names and name not in known}
    return matches
