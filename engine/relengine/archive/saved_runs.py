"""Runs kept in the project's archive. One that cannot be read is kept too, as it came."""

from collections import defaultdict
from contextlib import suppress
from dataclasses import replace
from datetime import datetime
from typing import NamedTuple

from relengine.model.archive import LONGEST_CELL, RunPart
from relengine.model.project import Archive
from relengine.parallel.address import without_address
from relengine.problems import InputError
from relengine.results.result import Result
from relengine.results.stored_form import DAMAGED, LATER, STORED_FORMAT, unpacked
from relengine.studies.registry import STUDIES

MOST_UNNAMED = 20
_MOST_CHARACTERS = 40_000_000
_FULL = "The saved runs fill the room that a project has for them. Remove some, and run again."


class SavedRun(NamedTuple):
    key: str
    name: str
    made: datetime | None
    study: str
    result: Result | None
    fault: str = ""
    """Why there is no result."""


def saved_runs(archive: Archive) -> list[SavedRun]:
    """The latest first."""
    runs = [_read(parts) for parts in reversed(_by_run(archive).values())]
    return sorted(runs, key=lambda run: run.made or datetime.min, reverse=True)


def saved_keys(archive: Archive) -> set[str]:
    return set(_by_run(archive))


def with_run(archive: Archive, key: str, study: str, made: datetime, text: str) -> Archive:
    """`text` is the packed result. The oldest runs that have no name make room for it."""
    runs = _by_run(archive)
    spare = [old for old, parts in runs.items() if not parts[0].name and not _is_later(parts[0])]
    sizes = {old: sum(len(part.data) for part in parts) for old, parts in runs.items()}
    while len(spare) >= MOST_UNNAMED or sum(sizes.values()) + len(text) > _MOST_CHARACTERS:
        if not spare:
            raise InputError(_FULL)
        del sizes[spare[0]]
        archive = without_run(archive, spare.pop(0))
    head = RunPart(run=key, made=made.isoformat(" "), study=study, format=str(STORED_FORMAT))
    parts = (
        replace(head, part=number, data=text[at : at + LONGEST_CELL])
        for number, at in enumerate(range(0, len(text), LONGEST_CELL), 1)
    )
    return archive.with_tables(archive[RunPart].adding(parts))


def without_run(archive: Archive, key: str) -> Archive:
    table = archive[RunPart]
    return archive.with_tables(table.without([at for at, p in enumerate(table) if p.run == key]))


def with_run_named(archive: Archive, key: str, name: str) -> Archive:
    table = archive[RunPart]
    named = {at: replace(part, name=name) for at, part in enumerate(table) if part.run == key}
    return archive.with_tables(table.replacing(named))


def _by_run(archive: Archive) -> dict[str, list[RunPart]]:
    runs = defaultdict(list)
    for part in archive[RunPart]:
        runs[part.run].append(part)
    return runs


def _is_later(part: RunPart) -> bool:
    return part.format.isdecimal() and float(part.format) > STORED_FORMAT


def _read(parts: list[RunPart]) -> SavedRun:
    head = parts[0]
    made = None
    with suppress(ValueError):
        made = datetime.fromisoformat(head.made).replace(tzinfo=None)
    run = SavedRun(head.run, head.name, made, head.study, None)
    if _is_later(head):
        return run._replace(fault=LATER)
    try:
        result = unpacked("".join(p.data for p in sorted(parts, key=lambda p: p.part or 0)))
    except InputError as error:
        return run._replace(fault=error.problems[0].message)
    if result.study not in STUDIES:
        return run._replace(fault=LATER)
    return run._replace(result=_shareable(result)) if made else run._replace(fault=DAMAGED)


def _shareable(result: Result) -> Result:
    """Whoever wrote the file, no address in it is called, shown or printed."""
    settings = without_address(result.settings)
    hidden = [value for name, value in result.settings.items() if value != settings[name]]
    if not hidden:
        return result
    inputs = (
        replace(table, rows=[row for row in table.rows if not any(v in row for v in hidden)])
        for table in result.inputs
    )
    return replace(result, settings=settings, inputs=tuple(inputs))
