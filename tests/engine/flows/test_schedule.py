"""The DC schedule is balanced by the plant that a power flow takes as the slack."""

from dataclasses import replace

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


@pytest.mark.parametrize(
    "other",
    [
        pytest.param(island("b", [], 145), id="sound"),
        pytest.param(island("b", [], 240), id="beyond its slack"),
        pytest.param(island("b", [], 900), id="with no solution"),
    ],
)
def test_an_island_is_scheduled_as_if_the_others_were_not_there(other):
    def outputs_mw(*rows):
        lossy = (replace(row, r_pu=0.03) if row.id == "L-largea" else row for row in rows)
        system = PowerSystem.of(Project().putting(*lossy).case, Assumptions(load="peak"))
        demand_mw = system.intact.demand_mw.copy()
        demand_mw[0, 0] *= 0.6  # The other stays at its peak.
        state = system.intact._replace(demand_mw=demand_mw)
        network = AcNetwork(system.grid)
        in_ac = PeakSchedule.of(network).in_states(network, state, network.islands(state))
        return in_ac[0, :2], Schedule(system.grid, system.intact).of(state)[0][0, :2]

    alone_ac, alone_dc = outputs_mw(*island("a", []))
    assert alone_dc == pytest.approx([0.6 * 95, 0.6 * 50])
    assert alone_ac[1] == pytest.approx(0.6 * 50) and 0.6 * 97 < alone_ac[0] < 0.6 * 99
    in_ac, in_dc = outputs_mw(*island("a", []), *other)
    assert in_ac == pytest.approx(alone_ac) and in_dc == pytest.approx(alone_dc)
