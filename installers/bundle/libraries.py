"""Which shared libraries a tree needs, read from the binaries' own import tables."""

import re
import subprocess
from collections.abc import Iterable
from pathlib import Path

_BINARY = re.compile(r"\.(dll|pyd|exe|so(\.\d+)*)$")
_IMPORT = re.compile(r"^\s+(?:NEEDED|DLL Name:)\s+(\S+)$", re.MULTILINE)


def binaries(folder: Path) -> list[Path]:
    return [path for path in folder.rglob("*") if _BINARY.search(path.name) and path.is_file()]


def imports(binary: Path) -> set[str]:
    """In lower case, as Windows ignores it."""
    listing = subprocess.check_output(["objdump", "-p", binary], encoding="latin-1")
    return {name.lower() for name in _IMPORT.findall(listing)}


def needed(users: Iterable[Path], offered: Iterable[Path]) -> set[Path]:
    """Those on offer that the users load, directly or through one another."""
    left = {path.name.lower(): path for path in offered}
    found: set[Path] = set()
    waiting = list(users)
    while waiting:
        more = [left.pop(name) for name in imports(waiting.pop()) if name in left]
        found.update(more)
        waiting += more
    return found


def left_to_the_system(folder: Path) -> set[str]:
    own = binaries(folder)
    return set().union(*map(imports, own)) - {path.name.lower() for path in own}
