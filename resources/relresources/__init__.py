"""The data that ship with relgui: examples, fonts, icons and typical rates."""

import tomllib
from functools import cache
from pathlib import Path
from typing import NamedTuple

__all__: list[str] = []

FOLDER = Path(__file__).parent


class Example(NamedTuple):
    title: str
    summary: str
    study: str = ""
    """The one that it opens with, if not the usual one for such a case."""
    moment: str = ""
    """At which the Now tab shows it first, if its log has a day worth seeing."""


@cache
def examples() -> dict[str, Example]:
    listing = tomllib.loads((FOLDER / "examples" / "index.toml").read_text(encoding="utf-8"))
    return {name: Example(**entry) for name, entry in listing.items()}


def example_folder(name: str) -> Path:
    return FOLDER / "examples" / name
