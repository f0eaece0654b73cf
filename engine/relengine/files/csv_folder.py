"""A case as a folder with one CSV file a table."""

import re
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path

from relengine.files.csv_text import read_csv, write_csv
from relengine.files.safely import explained
from relengine.files.sheet import Sheet


def read_folder(folder: Path) -> list[Sheet]:
    with explained(folder):
        return [read_csv(path) for path in _csv_files(folder)]


def write_folder(folder: Path, sheets: Sequence[Sheet], is_table: Callable[[str], bool]) -> None:
    """Replace the folder's tables, all or none. Files that are not ours stay as they are."""
    with explained(folder, "It was not written. "):
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=folder, prefix="~") as scratch:
            new, old = Path(scratch, "new"), Path(scratch, "old")
            new.mkdir()
            old.mkdir()
            for sheet in sheets:
                write_csv(new / (re.sub(r'[<>:"/\\|?*\x00-\x1f]', "_", sheet.name) + ".csv"), sheet)
            outdated = [
                path
                for path in _csv_files(folder)
                if is_table(path.stem) or (new / path.name).exists()
            ]
            moves = [(path, old / path.name) for path in outdated]
            _move_all([*moves, *((path, folder / path.name) for path in new.iterdir())])


def _csv_files(folder: Path) -> list[Path]:
    files = (path for path in folder.iterdir() if path.suffix.lower() == ".csv" and path.is_file())
    return sorted(path for path in files if not path.name.startswith((".", "~$")))


def _move_all(moves: list[tuple[Path, Path]]) -> None:
    for done, (source, target) in enumerate(moves):
        try:
            source.replace(target)
        except OSError:
            for undo_source, undo_target in reversed(moves[:done]):
                undo_target.replace(undo_source)
            raise
