"""A component's rates and times, for the studies that follow faults and switching."""

from operator import itemgetter
from typing import NamedTuple

from relengine.model.elements import Branch, Bus, Component
from relengine.model.outage_data import DEFAULT_SWITCHING_H, inherited
from relengine.model.project import Case


class Rates(NamedTuple):
    failure_rate: float
    active_failure_rate: float
    """The part that is short circuits, which trip the protection."""
    repair_h: float
    switching_h: float
    maintenance_rate: float
    maintenance_h: float
    stuck_probability: float

    @staticmethod
    def of(case: Case, part: Component, has_switchgear: bool) -> "Rates":
        data = _DEFAULTS | inherited(case, part)
        cells = vars(part)
        for name in Rates._fields:
            if (own := cells.get(name)) is not None:
                data[name] = own
        if has_switchgear and isinstance(part, Bus | Branch):
            data["active_failure_rate"] = data["failure_rate"]
        data["active_failure_rate"] = min(data["active_failure_rate"], data["failure_rate"])
        return Rates._make(_IN_ORDER(data))


_DEFAULTS = dict.fromkeys(Rates._fields, 0.0) | {"switching_h": DEFAULT_SWITCHING_H}
_IN_ORDER = itemgetter(*Rates._fields)
