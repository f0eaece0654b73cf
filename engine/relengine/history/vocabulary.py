"""The words of outage logs, kept as data in `log-vocabulary.toml`."""

import tomllib
from functools import cache
from typing import Any

from relengine.model.text import squeezed
from relresources import FOLDER


@cache
def _vocabulary() -> dict[str, Any]:
    return tomllib.loads((FOLDER / "log-vocabulary.toml").read_text(encoding="utf-8"))


def headers_of(role: str) -> list[str]:
    return [squeezed(header) for header in _vocabulary()["headers"][role]]


def split_headers_of(role: str) -> list[list[str]]:
    """The headers of its date column, then those of its time column."""
    return [list(map(squeezed, part)) for part in _vocabulary()["split_headers"].get(role, ())]


@cache
def words_for(meaning: str) -> frozenset[str]:
    return frozenset(map(squeezed, _vocabulary()["words"][meaning]))
