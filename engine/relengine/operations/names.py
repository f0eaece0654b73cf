"""Matching a log's names to the scheme. Only spelling is forgiven: FD-V1 is never FD-V2."""

import re
from collections import defaultdict
from collections.abc import Iterable

from relengine.model.project import Case
from relengine.model.text import folded


def spelling_key(name: str) -> tuple[str, ...]:
    """Equal for `FD-V1`, `fd v1` and `FDV1`; different for `T1-1` and `T11`."""
    return tuple(re.findall(r"\d+|\D+", re.sub(r"(?<=\D) | (?=\D)", "", folded(name))))


def suggested_ids(case: Case, names: Iterable[str]) -> dict[str, str]:
    """For each name that is no id, the one component whose id or name is spelled like it."""
    owners: dict[tuple[str, ...], set[str]] = defaultdict(set)
    for component in case.components():
        for spelling in filter(None, map(spelling_key, (component.id, component.name))):
            owners[spelling].add(component.id)
    found = {name: owners[spelling_key(name)] for name in names if case.find(name) is None}
    return {name: min(ids) for name, ids in found.items() if len(ids) == 1}


def alike_names(names: Iterable[str]) -> list[list[str]]:
    """Groups of names that differ only in spelling."""
    groups = defaultdict(list)
    for name in names:
        groups[spelling_key(name) or name].append(name)
    return [group for group in groups.values() if len(group) > 1]
