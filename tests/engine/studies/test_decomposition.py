from dataclasses import replace
from itertools import product

import numpy as np
import pytest

import relengine
from relengine.model.elements import Branch, Bus, Generator, Load
from relengine.model.project import Project
from relengine.model.records import CommonMode
from relengine.problems import InputError
from relengine.progress import SILENT, Progress, Stopped
from relengine.simulation.decomposition.search import BoxSearch
from relengine.simulation.decomposition.space import Space
from relengine.simulation.system import Assumptions, PowerSystem
from relengine.studies.network.decomposition import STUDY
from relengine.topology.scheme import switches_as_branches
from tests.engine.studies.every_state import every_state, small_network
from tests.engine.studies.quick_runs import project_for
from tests.support import case_named


def run(project, **settings):
    return relengine.run(project, "decomposition", settings)


def holds(index, truth, slack=1e-9):
    low, high = (index.value,) * 2 if index.basis == "exact" else (index.low, index.high)
    return low - slack <= truth <= high + slack


def test_three_bus_has_the_reports_critical_states_and_one_more_unacceptable_state():
    tables = relengine.to_dict(run(case_named("three-bus")))["tables"]
    critical = sorted(tables["critical_states"], key=lambda r: r["element"][1])
    upper, lower = ([row[key] for row in critical] for key in ("upper", "lower"))
    assert (upper, lower) == ([1, 1, 1, 0, 1], [1, 1, 0, 0, 1])
    assert sum((np.array(s) < lower).any() for s in product((0, 1), repeat=5)) == 28
    cuts = {row["outage"]: row for row in tables["unacceptable_states"]}
    assert len(cuts) == 29 and cuts["C3 + C4"]["curtailed_mw"] == pytest.approx(200)
    assert cuts["C3 + C4"]["probability"] == pytest.approx(0.0000514, abs=5e-8)
    assert cuts["C5"]["elements"] == ["C3", "C5"]
    risk_mwh = sum(row["risk_mwh"] for row in tables["minimum_cuts"])
    assert risk_mwh == pytest.approx(8760 * 2.110163)


@pytest.mark.parametrize("seed", range(12))
def test_the_truth_lies_within_the_bounds_at_every_step_and_they_close_on_it(seed):
    system = PowerSystem.of(switches_as_branches(small_network(seed, profiles=seed % 3).case))
    _, chances, shed_mw = every_state(system)
    lolp, edns_mw = (chances @ v.mean(axis=1) for v in (shed_mw[..., 0] > 0, shed_mw[..., 0]))
    search = BoxSearch(Space(system))
    search.run(0, 10**6, SILENT)
    for bounds in search.history:
        assert bounds.lolp[0] - 1e-12 <= lolp <= bounds.lolp[1] + 1e-12
        assert bounds.edns_mw[0] - 2e-6 <= edns_mw <= bounds.edns_mw[1] + 2e-6
    assert search.bounds.lolp == pytest.approx((lolp, lolp))
    assert search.bounds.edns_mw == pytest.approx((edns_mw, edns_mw), abs=2e-6)


@pytest.mark.parametrize(
    ("seed", "profiles"), [*((n, n % 2) for n in range(18, 24)), *((n, 2) for n in range(8))]
)
def test_each_loads_truth_lies_within_its_bounds_when_few_states_are_judged(
    seed, profiles, monkeypatch
):
    monkeypatch.setattr(PowerSystem, "batch_size", 1)
    monkeypatch.setattr("relengine.simulation.decomposition.unacceptable._LISTED_BATCHES", 4)
    project = small_network(seed, profiles)
    result = STUDY.run(project.case, STUDY.settings({"max_boxes": 6}), SILENT)
    system = PowerSystem.of(switches_as_branches(project.case))
    _, chances, shed_mw = every_state(system)
    owners = [result.system, *(result.loads[load.id] for load in system.grid.loads)]
    for at, own in enumerate(owners):
        assert holds(own["lolp"], chances @ (shed_mw[..., at] > 0).mean(axis=1))
        assert holds(own["edns_mw"], chances @ shed_mw[..., at].mean(axis=1), 2e-6)


def test_each_load_of_two_areas_with_two_profiles_is_closely_bounded():
    project = case_named("two-areas")
    bounded = run(project, max_boxes=100).loads
    given = {"flow": "transport", "workers": 1, "precision": 0.03}
    for load, own in relengine.run(project, "composite", given).loads.items():
        index, sampled = bounded[load]["eens_mwh"], own["eens_mwh"]
        assert index.low <= sampled.high and sampled.low <= index.high, load
        assert index.high - index.low < 8, load  # Of 26 MWh in all.
        assert index.low > 0.7 * sampled.value or sampled.value < 5, load


def test_one_profile_of_many_levels_gives_each_loads_exact_share_and_the_cuts():
    result = relengine.run(project_for("decomposition"), "decomposition")
    half = result.system["eens_mwh"].value / 2
    assert result.loads["DA"]["eens_mwh"].value == pytest.approx(half)
    assert result.tables["minimum_cuts"].rows


def test_rbts_by_load_and_its_principal_element():
    result = run(case_named("rbts"), load="peak", epsilon=1e-5)
    assert result.system["unclassified_probability"].value <= 1e-5
    assert holds(result.system["lolp"], 0.00952157, 5e-9)
    for load, lolp in {"D3": 0.00838253, "D5": 1.30032e-6, "D6": 0.00114179}.items():
        index = result.loads[load]["lolp"]
        assert holds(index, lolp, 5e-9) and index.high - index.low < 2e-5
    principal = {row[0]: row[-1] for row in result.tables["principal_elements"].rows}
    assert principal["D6"][0] == "L9" and "L9" not in principal["D3"]


@pytest.mark.parametrize(
    ("name", "load", "lolp", "edns_mw"),
    [
        ("rbts", "hourly", 11.0687 / 8736, 132.603 / 8736),
        ("rts79", "peak", 0.0846488, 14.70173),
        ("rts79", "hourly", 10.5080 / 8736, 1300.04 / 8736),
    ],
)
def test_the_test_systems_lie_within_their_bounds(name, load, lolp, edns_mw):
    search = BoxSearch(Space(PowerSystem.of(case_named(name).case, Assumptions(load=load))))
    search.run(0, 3000, SILENT)
    for (low, high), truth in zip(search.bounds[1:3], (lolp, edns_mw), strict=True):
        assert 0.5 * truth < low <= truth * (1 + 1e-5) and truth * (1 - 1e-5) <= high < 20 * truth


@pytest.mark.parametrize("note", ["Load points", "boxes"])
def test_stop_keeps_the_bounds_so_far(note):
    class Stopping(Progress):
        def report(self, fraction, text=""):
            if note in text:
                raise Stopped

    settings = STUDY.settings({"load": "peak", "epsilon": "1e-4"})
    result = STUDY.execute(case_named("rbts").case, settings, Stopping())
    assert result.subject == "stopped early" and "You stopped it early" in result.warnings[0]
    assert result.system["lolp"].low < 0.00952157 < result.system["lolp"].high


def two_lines():
    line = {"from_bus": "A", "to_bus": "B", "x_pu": 0.1, "failure_rate": 1.5, "repair_h": 10.0}
    return Project().putting(
        Bus(id="A"),
        Bus(id="B"),
        Generator(id="S", kind="infeed", bus="A"),
        *(Branch(id=name, rating_mw=100.0, **line) for name in ("L1", "L2")),
        Load(id="D", bus="B", peak_mw=80.0),
    )


def test_a_common_mode_counts():
    mode = CommonMode(id="M", elements=("L1", "L2"), failure_rate=0.15, repair_h=16.0)
    assert run(two_lines()).system["lolp"].value == pytest.approx(2.92205e-6, rel=1e-5)
    result = run(two_lines().putting(mode))
    assert result.system["lolp"].value == pytest.approx(2.76819e-4, rel=1e-5)
    assert result.tables["principal_elements"].rows[0][-1] == ("M",)


def test_one_load_point_has_what_the_normal_flow_leaves():
    """The other load puts 30 MW on each line, so one line has 70 MW for the 80."""
    project = two_lines().putting(other := Load(id="E", bus="B", peak_mw=60.0))
    result, q = run(project, load_point="D"), 15 / 8775
    assert list(result.loads) == ["D"] and "D alone" in result.warnings[-1]
    assert result.system["lolp"].value == pytest.approx(1 - (1 - q) ** 2)
    assert result.system["edns_mw"].value == pytest.approx(2 * q * (1 - q) * 10 + q * q * 80)
    with pytest.raises(InputError, match="load_point: 'E' is not a load in service"):
        run(project.putting(replace(other, in_service=False)), load_point="E")


def test_a_line_that_is_just_full_is_not_blamed_for_a_lack_of_units():
    project = two_lines().putting(Generator(id="S", bus="A", capacity_mw=200.0))
    first = relengine.to_dict(run(project, load_scale=3))["tables"]["minimum_cuts"][0]
    assert (first["elements"], first["curtailed_mw"]) == (["S"], 40)


def test_a_network_in_which_nothing_fails_is_exact():
    perfect = (replace(b, failure_rate=None, repair_h=None) for b in two_lines()[Branch])
    project = two_lines().putting(*perfect)
    assert run(project).summary == "No loss of load occurs: LOLE and EENS are zero."
    short = run(project, load_scale=3).system["edns_mw"]
    assert (short.value, short.basis) == (pytest.approx(40), "exact")
