"""A cluster's address is this user's own. No result carries it, and no file supplies it."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, TypeVar

S = TypeVar("S")
ADDRESS = "scheduler"
_PASSED_ON = "study_settings"
"""Of a study that runs another, as `NAME=VALUE; NAME=VALUE`."""


def without_address(values: Mapping[str, Any]) -> dict[str, Any]:
    """Of a study's settings by name."""
    values = dict(values)
    if ADDRESS in values:
        values[ADDRESS] = ""
    if isinstance(pairs := values.get(_PASSED_ON), str):
        kept = (pair for pair in pairs.split(";") if pair.partition("=")[0].strip() != ADDRESS)
        values[_PASSED_ON] = ";".join(kept).strip()
    return values


def shareable(settings: S) -> S:
    """A study's settings as others may see them."""
    return replace(settings, **without_address(vars(settings)))  # type: ignore[type-var]
