"""A case as a folder with one CSV file a table."""

import re
import secrets
import shutil
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import count
from pathlib import Path

from relengine.formats.csv_text import read_csv, write_csv
from relengine.formats.safely import NOT_WRITTEN, explained, file_error, flush, move
from relengine.formats.sheet import Sheet
from relengine.formats.signatures import TEXT_SUFFIXES, WORKBOOK_SUFFIXES, is_lock_file
from relengine.formats.spellings import spec_loosely_named, spec_named
from relengine.formats.table_sheets import has_columns_of
from relengine.problems import InputError, Problem
from relresources.messages import Message

_SCRATCH = "~relgui-tables-"


def read_folder(folder: Path) -> tuple[list[Sheet], list[Problem]]:
    """With a warning for each file that looks like a missing table, and is not read."""
    sheets: list[Sheet] = []
    warnings: list[Problem] = []
    with explained(folder):
        files = sorted([*_csv_files(folder), *_stranded(folder)], key=lambda path: path.name)
        others = sorted(set(folder.iterdir()) - set(files))
    for path in files:
        try:
            sheets.append(read_csv(path))
        except InputError as error:
            if spec_loosely_named(path.stem):
                raise
            warnings += (replace(problem, severity="warning") for problem in error.problems)
    present = {spec_loosely_named(sheet.name) for sheet in sheets}
    for path in (path for path in others if path.is_file() and not _is_hidden(path)):
        spec = spec_loosely_named(path.stem)
        suffix = path.suffix.lower()
        if spec is None or spec in present or suffix not in (*TEXT_SUFFIXES, *WORKBOOK_SUFFIXES):
            continue
        with suppress(InputError):  # Excel's Unicode text is a .txt, but so are people's notes.
            if suffix in TEXT_SUFFIXES and has_columns_of(spec, sheet := read_csv(path)):
                sheets.append(sheet)
                continue
        message = Message(
            "It is not read. If it is a table of this case, save it as {name}.csv.", name=spec.name
        )
        warnings.append(Problem(message, "warning", file=str(path)))
    return sheets, warnings


def staying_names(folder: Path) -> list[str]:
    """Of the text files that a save leaves in it, such as `Load data.csv` and `loads.txt`."""
    with explained(folder, NOT_WRITTEN):
        files = list(folder.iterdir()) if folder.is_dir() else []
    return [p.stem for p in files if p.suffix.lower() in TEXT_SUFFIXES and not _is_our_table(p)]


def table_files(folder: Path) -> list[Path]:
    """Those that a save replaces."""
    return [path for path in _csv_files(folder) if _is_our_table(path)]


def write_folder(folder: Path, sheets: Sequence[Sheet]) -> None:
    """Replace a case's tables, all or none. In a folder that is no case, nothing is replaced."""
    files: dict[str, Sheet] = {}
    for sheet in sheets:
        files[_file_name(sheet.name, list(files))] = sheet
    with explained(folder, NOT_WRITTEN):
        folder.mkdir(parents=True, exist_ok=True)
        _tidy(folder)
        present = _csv_files(folder)
        outdated = [
            p for p in present if _is_our_table(p) or p.name.lower() in map(str.lower, files)
        ]
        if outdated and not any(path.name.lower() == "buses.csv" for path in present):
            raise file_error(
                folder,
                Message(
                    "It is not a case, and its {name} would be lost. Choose another folder.",
                    name=outdated[0].name,
                ),
            )
        # Not a TemporaryDirectory: on Windows, files moved out of one stay private to their owner.
        scratch = folder / f"{_SCRATCH}{secrets.token_hex(4)}"
        new = scratch / "new"
        old = scratch / "old"
        try:
            new.mkdir(parents=True)
            old.mkdir()
            for name, sheet in files.items():
                write_csv(new / name, sheet)
                flush(new / name)
            moves = [(path, old / path.name) for path in outdated]
            moves.append((old, scratch / "replaced"))  # From here on the new tables are the case.
            _move_all([*moves, *((new / name, folder / name) for name in files)])
        finally:
            _tidy(folder)


def _file_name(sheet_name: str, taken: list[str]) -> str:
    """One that Windows allows, that is not hidden, and that no other sheet has."""
    stem = re.sub(r'[<>:"/\\|?*\x00-\x1f]|^\.|^~(?=\$)', "_", sheet_name)
    names = ((stem if n == 1 else f"{stem} ({n})") + ".csv" for n in count(1))
    return next(name for name in names if name.lower() not in map(str.lower, taken))


def _is_our_table(path: Path) -> bool:
    return path.suffix.lower() == ".csv" and spec_named(path.stem) is not None


def _stranded(folder: Path) -> list[Path]:
    """The tables that a killed save had moved out, or had yet to move in."""
    places = (
        scratch / ("new" if (scratch / "replaced").exists() else "old")
        for scratch in folder.glob(f"{_SCRATCH}*")
    )
    return [path for place in places if place.is_dir() for path in _csv_files(place)]


def _tidy(folder: Path) -> None:
    for path in _stranded(folder):
        move(path, folder / path.name)
    with suppress(OSError):
        flush(folder)
    for scratch in folder.glob(f"{_SCRATCH}*"):
        shutil.rmtree(scratch, ignore_errors=True)


def _csv_files(folder: Path) -> list[Path]:
    files = (path for path in folder.iterdir() if path.suffix.lower() == ".csv" and path.is_file())
    return sorted(path for path in files if not _is_hidden(path))


def _is_hidden(path: Path) -> bool:
    return path.name.startswith(".") or is_lock_file(path)


def _move_all(moves: list[tuple[Path, Path]]) -> None:
    for done, (source, target) in enumerate(moves):
        try:
            move(source, target)
        except OSError:
            for undo_source, undo_target in reversed(moves[:done]):
                move(undo_target, undo_source)
            raise
