"""The DC schedule is balanced by the plant that a power flow takes as the slack."""

import numpy as np
import pytest

from relengine.flows.ac.network import AcNetwork
from relengine.flows.ac.schedule import PeakSchedule
from relengine.flows.schedule import Schedule
from relengine.model.elements import Branch, Bus, Generator, Load, Switch
from relengine.model.project import Project
from relengine.simulation.system import Assumptions, PowerSystem


def island(mark, slacks, peak_mw=145):
    """A large and a small plant, each scheduled at 50 MW, feed one load over lossless lines."""
    large, small, town = (f"{name}{mark}" for name in ("large", "small", "town"))
    return (
        *(Bus(id=bus, slack=bus in slacks) for bus in (large, small, town)),
        *(Branch(id=f"L-{bus}", from_bus=bus, to_bus=town, x_pu=0.1) for bus in (large, small)),
        Generator(id=f"G{mark}1", bus=large, capacity_mw=150, dispatch_mw=50),
        Generator(id=f"G{mark}2", bus=small, capacity_mw=100, dispatch_mw=50),
        Load(id=f"D{mark}", bus=town, peak_mw=peak_mw),
    )


BEHIND_A_BREAKER = (
    Bus(id="bar", slack=True),
    Switch(id="CB", from_bus="bar", to_bus="small", failure_rate=0.1, repair_h=10),
)


@pytest.mark.parametrize(
    ("rows", "expected_mw"),
    [
        pytest.param(island("", ["small"]), [50, 95], id="marked"),
        pytest.param(island("", []), [95, 50], id="none marked"),
        pytest.param(island("", ["town"]), [95, 50], id="marked, with no unit"),
        pytest.param(island("", ["large", "small"]), [95, 50], id="two marked"),
        pytest.param((*island("", []), *BEHIND_A_BREAKER), [50, 95], id="behind a breaker"),
        pytest.param((*island("a", []), *island("b", ["smallb"], 80)), [95, 50, 50, 30], id="two"),
    ],
)
def test_each_island_is_balanced_by_its_slack_in_dc_as_in_ac(rows, expected_mw):
    system = PowerSystem.of(Project().putting(*rows).case, Assumptions(load="peak"))
    intact = system.states(np.zeros((1, len(system.events)), bool))
    assert Schedule(system.grid, system.intact).of(intact)[0][0] == pytest.approx(expected_mw)
    # The AC solver stops within 1 kW.
    assert PeakSchedule.of(AcNetwork(system.grid)).output_mw == pytest.approx(expected_mw, abs=1e-3)
