"""The user's answers about a log. What they leave open is worked out, or asked."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from relengine.model.times import DateOrder

ROLES = {
    "element": "Element",
    "start": "Start",
    "end": "End",
    "duration": "Duration",
    "kind": "Kind",
    "cause": "Cause",
    "event": "Event",
    "status": "Status",
    "available_mw": "MW available",
    "lost_mw": "MW lost",
}
LEAVE_OUT = "leave out"


@dataclass(frozen=True, kw_only=True)
class Recipe:
    columns: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """Each role's columns, by header or by letter. Two are joined; none means it has none."""
    date_order: DateOrder | None = None
    kinds: Mapping[str, str] = field(default_factory=dict)
    """From the log's own word to `forced`, `planned` or LEAVE_OUT."""
    names: Mapping[str, str] = field(default_factory=dict)
    """From the log's name to the element's id."""
