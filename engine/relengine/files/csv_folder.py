"""A case as a folder with one CSV file a table."""

import re
import secrets
import shutil
from collections.abc import Callable, Sequence
from pathlib import Path

from relengine.files.csv_text import read_csv, write_csv
from relengine.files.safely import explained, file_error
from relengine.files.sheet import Sheet


def read_folder(folder: Path) -> list[Sheet]:
    with explained(folder):
        return [read_csv(path) for path in _csv_files(folder)]


def write_folder(folder: Path, sheets: Sequence[Sheet], is_table: Callable[[str], bool]) -> None:
    """Replace a case's tables, all or none. In a folder that is no case, nothing is replaced."""
    files = {re.sub(r'[<>:"/\\|?*\x00-\x1f]', "_", sheet.name) + ".csv": sheet for sheet in sheets}
    with explained(folder, "It was not written. "):
        folder.mkdir(parents=True, exist_ok=True)
        present = _csv_files(folder)
        outdated = [
            p for p in present if is_table(p.stem) or p.name.lower() in map(str.lower, files)
        ]
        if outdated and not any(path.name.lower() == "buses.csv" for path in present):
            raise file_error(
                folder,
                f"It is not a case, and its {outdated[0].name} would be lost. Choose "
                "another folder.",
            )
        # Not a TemporaryDirectory: on Windows, files moved out of one stay private to their owner.
        scratch = folder / f"~{secrets.token_hex(4)}"
        new, old = scratch / "new", scratch / "old"
        try:
            new.mkdir(parents=True)
            old.mkdir()
            for name, sheet in files.items():
                write_csv(new / name, sheet)
            moves = [(path, old / path.name) for path in outdated]
            _move_all([*moves, *((new / name, folder / name) for name in files)])
        finally:
            shutil.rmtree(scratch, ignore_errors=True)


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
