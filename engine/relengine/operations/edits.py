"""Edits of the history as a whole."""

from collections.abc import Iterable
from dataclasses import replace

from relengine.model.project import Case
from relengine.model.records import Outage
from relengine.model.text import as_text
from relengine.words import listed
from relresources.messages import joined


def as_disturbances(case: Case, groups: Iterable[list[int]]) -> Case:
    """Give each group of rows one event id."""
    outages = case[Outage]
    changed: dict[int, Outage] = {}
    for group in groups:
        first = outages[group[0]]
        changed |= {
            at: replace(
                outages[at],
                event=f"{first.start:%Y%m%d-%H%M} {first.element}",
            )
            for at in group
        }
    return case.with_tables(outages.replacing(changed))


def described(case: Case, group: list[int]) -> str:
    """A likely disturbance, in one line."""
    outages = [case[Outage][at] for at in group]
    return joined(
        [as_text(outages[0].start), listed(dict.fromkeys(o.element for o in outages), 5)], ": "
    )
