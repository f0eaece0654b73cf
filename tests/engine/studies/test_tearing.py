from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import relengine
from relengine.model.elements import Branch, Bus, Generator, Load, Switch
from relengine.model.project import Project
from relengine.progress import SILENT
from relengine.simulation.system import PowerSystem
from relengine.simulation.tearing.feeds import Feeding
from relengine.simulation.tearing.trees import Trees
from relengine.studies.network.tearing import STUDY
from relengine.studies.network.tearing.printed import is_the_papers_case
from relengine.topology.scheme import switches_as_branches
from tests.engine.studies.every_state import every_state, small_network
from tests.support import case_named
from tools.validation.abdallah import gap_at_bus_2


@cache
def rbts():
    return relengine.to_dict(relengine.run(case_named("rbts"), "tearing"))


def test_the_papers_table_1_is_matched():
    first, second = rbts()["tables"]["virtual_lines"]
    keys = ("availability", "failure_rate", "frequency")
    assert (first["bus"], second["bus"]) == ("1", "2")
    assert [first[k] for k in keys] == pytest.approx([0.940429, 29.40316, 27.6516], rel=2e-6)
    # The paper's second line is that far from its own steps.
    assert [second[k] for k in keys] == pytest.approx([0.978675, 29.429586, 28.802], rel=6e-5)


def test_the_papers_table_2_stands_beside_ours_on_its_own_case_alone():
    table = rbts()["tables"]["printed"]
    assert [row["printed"] for row in table] == [2.52633, 10.43242, 1.82512, 3.13957, 11.74721]
    assert "The paper prints other figures" in rbts()["summary"]
    assert gap_at_bus_2() == pytest.approx((2.506, 2.680), abs=5e-4)  # As the table's note says.
    project = case_named("rbts")
    for changed in (
        replace(project[Branch].row("L9"), repair_h=20.0),
        replace(project[Generator].row("G1"), failure_rate=7.0),
        replace(project[Load].row("D3"), bus="4"),
    ):
        case = project.putting(changed).case
        assert not is_the_papers_case(Trees(case, PowerSystem.of(case)))


def torn(project):
    system = PowerSystem.of(switches_as_branches(project.case))
    trees = Trees(project.case, system)
    return trees.names, trees.above, trees.tearing, Feeding(trees).feeds


@settings(max_examples=20, deadline=None, derandomize=True)
@given(st.sampled_from(["rbts", "rts79", 0, 1, 2, 3]), st.randoms(use_true_random=True))
def test_the_order_of_rows_and_the_direction_of_lines_change_nothing(name, random):
    project = case_named(name) if isinstance(name, str) else small_network(name)
    kinds = Bus, Branch, Switch, Generator, Load
    rows = [row for kind in kinds for row in project[kind]]
    random.shuffle(rows)
    for at, row in enumerate(rows):
        if isinstance(row, Branch | Switch) and random.random() < 0.5:
            rows[at] = replace(row, from_bus=row.to_bus, to_bus=row.from_bus)
    shuffled = project.with_tables(*(Project()[kind] for kind in kinds)).putting(*rows)
    assert torn(shuffled) == torn(project)


def test_the_true_frequencies_of_rbts_are_those_of_all_its_states():
    rights = {"D2": 1.991e-12, "D3": 2.94084, "D4": 4.660e-6, "D5": 0.00227840, "D6": 1.00157}
    for load, right in rights.items():
        index = rbts()["loads"][load]["lolf"]
        assert index["low"] <= right * (1 + 5e-6) and right * (1 - 5e-6) <= index["high"]
        assert index["high"] - index["low"] < 1e-5


def test_a_short_feed_is_held_and_goes_in_series_with_the_next():
    feeds = [feed for feed in rbts()["tables"]["feeds"] if feed["bus"] == "6"]
    assert [(f["elements"], f["mw"]) for f in feeds] == [
        (["L2", "L8", "L9"], 11),
        (["L6", "L5", "L9"], 9),
    ]
    rates = np.array([5, 1, 1, 1.5, 1, 1])
    chance = 0.940430 * 0.978698 * np.prod(876 / (876 + rates))
    right = chance * (29.40320 + 29.42794 + rates.sum())
    assert rbts()["loads"]["D6"]["tearing_frequency"]["value"] == pytest.approx(right, rel=2e-6)


@pytest.mark.parametrize("seed", range(12))
def test_the_true_frequency_is_that_of_every_passage_and_no_feed_breaks_a_rating(seed):
    project = small_network(seed, derated=False)
    system = PowerSystem.of(switches_as_branches(project.case))
    result = STUDY.run(project.case, STUDY.settings({}), SILENT)
    is_on, chances, shed_mw = every_state(system)
    is_short, bits = shed_mw[:, 0] > 0, 1 << np.arange(len(system.events))[::-1]
    often = np.zeros(system.owner_count)
    for at, bit in enumerate(bits):
        after = np.arange(len(is_on)) ^ bit
        if (next_one := system.successors[at]) >= 0:
            after |= bits[next_one] * is_on[:, at]
        rates = np.where(is_on[:, at], system.repair_rates[at], system.failure_rates[at])
        often += (chances * rates) @ (is_short & ~is_short[after])
    for load, right in zip(system.grid.loads, often[1:], strict=True):
        assert result.loads[load.id]["lolf"].value == pytest.approx(right, abs=1e-12)

    trees = Trees(project.case, system)
    assert len(trees.above) == len(trees.nodes) - len(trees.virtual)
    carried = {}
    for feed in Feeding(trees).feeds:
        for line in feed.path:
            carried[feed.round, line] = carried.get((feed.round, line), 0) + feed.mw
    assert all(mw <= line.rating_mw + 1e-9 for (_, line), mw in carried.items())
    assert "Tearing leaves out the common modes M. The true figures do not." in result.warnings


def test_a_large_network_has_its_true_frequency_sampled():
    result = relengine.run(case_named("rts79"), "tearing")
    assert result.system["lolf"].basis == "sampled"
    assert result.system["lolf"].value == pytest.approx(19.6315, rel=3e-3)
    assert len(result.tables["tearing_lines"].rows) == 38 - (24 - 10)


def test_outage_rates_alone_give_availabilities_and_no_frequency():
    result = relengine.run(case_named("three-bus"), "tearing")
    own = result.loads["D3"]
    assert "no repair time" in own["tearing_frequency"].reason and own["lolf"].value is None
    chance = 0.9995 * 0.9941 * 0.9944 * 0.9956
    assert own["tearing_unavailability"].value == pytest.approx(1 - chance)


def test_a_load_that_no_feed_covers_has_no_figure_and_a_warning():
    project = case_named("three-bus")
    weak = project.putting(replace(project[Branch].row("C5"), rating_mw=50.0))
    result = relengine.run(weak.putting(Load(id="E", bus="1", peak_mw=0.0)), "tearing")
    assert result.loads["D3"]["tearing_unavailability"].value is None
    assert any("No feed of the method covers D3" in warning for warning in result.warnings)
