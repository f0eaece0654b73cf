"""What a later file changes in an outage that the history has, besides its times and kind."""

from dataclasses import replace
from typing import Any

from relengine.model.records import Outage
from relengine.model.text import as_text
from relresources.messages import Message, joined

DETAILS = {
    "cause": "cause",
    "lost_mw": "MW lost",
    "customers": "customers",
    "capacity_mw": "MW capacity",
    "station": "station",
}


def changed_details(old: Outage, new: Outage) -> dict[str, Any]:
    """Where the file's cell is as it was, a difference is the user's own correction."""
    old_cells, new_cells = (outage.content.split(" | ") for outage in (old, new))
    changed = {}
    for name in DETAILS:
        text = as_text(value := getattr(new, name))
        is_as_it_was = old_cells == new_cells or 0 < new_cells.count(text) == old_cells.count(text)
        if text and value != getattr(old, name) and not (old.content and is_as_it_was):
            changed[name] = value
    return changed


def superseded(old: Outage, new: Outage) -> Outage:
    """The file's version, with what the user has added. Its disturbance stays the same."""
    details = {name: getattr(old, name) for name in DETAILS} | changed_details(old, new)
    return replace(new, **details, id=old.id, event=old.event or new.event, at_fault=old.at_fault)


def told(outage: Outage, beside: Outage | None = None) -> str:
    """What sets it apart from the other version, if there is one."""
    parts = [
        joined([label, as_text(getattr(outage, name)) or "none"])
        for name, label in DETAILS.items()
        if beside and getattr(outage, name) != getattr(beside, name)
    ]
    if not (beside and parts and (outage.kind, outage.end) == (beside.kind, beside.end)):
        when = Message(" until {end}", end=as_text(outage.end)) if outage.end else ", still out"
        parts.insert(0, joined([outage.kind, when], ""))
    return joined(parts, ", ")
