"""Each vertex's rates and times, for the studies that follow faults and switching."""

from dataclasses import dataclass

import numpy as np

from relengine.arrays import Floats
from relengine.grid.network import Network
from relengine.model.elements import Generator, Switch
from relengine.model.outage_data import DEFAULT_SWITCHING_H, inherited
from relengine.model.project import Case

_COLUMNS = (
    "failure_rate",
    "active_failure_rate",
    "repair_h",
    "switching_h",
    "maintenance_rate",
    "maintenance_h",
    "stuck_probability",
)


@dataclass(frozen=True)
class Rates:
    failure_rate: Floats
    active_rate: Floats
    """The part that is short circuits, which trip the protection."""
    repair_h: Floats
    switching_h: Floats
    """Never more than the repair time."""
    maintenance_rate: Floats
    maintenance_h: Floats
    stuck_probability: Floats

    @property
    def passive_rate(self) -> Floats:
        return self.failure_rate - self.active_rate

    @staticmethod
    def of(case: Case, network: Network) -> "Rates":
        table = np.zeros((len(network.ids), len(_COLUMNS)))
        for vertex, part in network.parts.items():
            own = {n: value for n in _COLUMNS if (value := getattr(part, n, None)) is not None}
            data = {"switching_h": DEFAULT_SWITCHING_H} | inherited(case, part) | own
            if network.has_switchgear and not isinstance(part, Switch | Generator):
                data["active_failure_rate"] = data.get("failure_rate", 0.0)
            table[vertex] = [data.get(name, 0.0) for name in _COLUMNS]
        rate, active_rate, repair_h, switching_h, *rest = table.T
        return Rates(
            rate, np.minimum(active_rate, rate), repair_h, np.minimum(switching_h, repair_h), *rest
        )
