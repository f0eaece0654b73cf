from itertools import pairwise

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from relengine import Project
from relengine.layout import laid_out_anew, with_drawing
from relengine.layout.clashes import clashes
from relengine.model.edits.arranging import move_elements
from relengine.model.edits.bays.building import StationPlan, add_bay, add_station
from relengine.model.elements import Branch, Bus, Generator, Load, Switch
from relengine.model.geometry import bar_ends, net_of
from relengine.model.symbols import SCHEMES, Symbol
from relengine.model.topology import terminals_on
from relresources import examples
from tests.engine.studies.test_cut_sets_brute_force import schemes
from tests.support import case_named

CASES = [*examples(), "rts79", "rbts-bus2", "double-busbar", "three-bus"]


def assert_well_drawn(project):
    assert list(clashes(project)) == []
    assert all(project[Symbol].get(device.id) for device in project.case.devices())
    for bus, terminals in terminals_on(project.case, project[Bus].positions).items():
        for wire in net_of(project, bus, terminals).wires.values():
            assert all(a.x == b.x or a.y == b.y for a, b in pairwise(wire))


@pytest.mark.parametrize("name", CASES)
def test_every_case_opens_and_lays_out_with_nothing_overlapping(name):
    assert_well_drawn(with_drawing(case_named(name)))
    assert_well_drawn(laid_out_anew(case_named(name)))


@settings(max_examples=150)
@given(schemes())
def test_so_does_any_small_scheme(rows):
    assert_well_drawn(with_drawing(Project().putting(*rows)))


def test_a_coupler_clears_the_wires_of_a_point_beside_it():
    rows = [Bus(id="B0"), *(Bus(id=f"B{n}", failure_rate=1.0, repair_h=1.0) for n in range(1, 6))]
    for n, (a, b) in enumerate(["01", "12", "03", "04", "15", "11", "11", "13", "13", "23", "24"]):
        ends = {"id": f"E{n}", "from_bus": f"B{a}", "to_bus": f"B{b}"}
        rows.append(Switch(**ends, normally_open=True) if n in (2, 9) else Branch(**ends))
    rows += [Generator(id="G0", bus="B2"), Load(id="D", bus="B5")]
    assert_well_drawn(with_drawing(Project().putting(*rows)))


def test_an_overlap_is_found():
    project = move_elements(case_named("single-bus"), ["CB2"], -280, 0)
    assert {"CB1", "CB2"} in map(set, clashes(project))


def test_sources_stand_above_and_loads_below():
    project = laid_out_anew(case_named("kafr-el-sheikh"))
    y = {symbol.element: symbol.y for symbol in project[Symbol]}
    assert y["GRID"] < y["BB66A"] == y["BB66B"] < y["BB11A"] < min(y[d.id] for d in project[Load])
    assert project[Bus].row("DRAIN7").y > project[Bus].row("BB11A").y  # The seeds' y is upward.


def test_rows_added_in_a_spreadsheet_are_drawn_and_the_rest_stays():
    before = case_named("single-bus")
    after = with_drawing(before.putting(Generator(id="G9", bus="BB1"), Load(id="D9", bus="BB1")))
    assert list(after[Symbol])[:-2] == list(before[Symbol])
    assert_well_drawn(after)


def assert_stacked(project, upper, lower):
    """One bar above the other, and every bay's wire runs straight to its bar."""
    top, bottom = (bar_ends(project[Symbol].row(bar)) for bar in (upper, lower))
    assert [end.moved(0, 40) for end in top] == list(bottom)
    for bar, terminals in terminals_on(project.case, [upper, lower]).items():
        for terminal, wire in net_of(project, bar, terminals).wires.items():
            assert terminal.element == "CB-C" or len({point.x for point in wire}) == 1


def test_a_double_busbar_has_one_bar_above_the_other():
    assert_stacked(laid_out_anew(case_named("double-busbar")), "BBA", "BBB")


@pytest.mark.parametrize("lines", [2, 5])
@pytest.mark.parametrize("scheme", ["double-busbar", "transfer", "double-breaker"])
def test_a_station_laid_out_anew_keeps_its_stacked_bars_and_takes_bays(scheme, lines):
    plan = StationPlan(name="A", scheme=SCHEMES[scheme], low_scheme=SCHEMES[scheme], lines=lines)
    built = add_station(Project(), plan)
    project = laid_out_anew(built)
    assert_stacked(project, "BB1", "BB2")
    assert_stacked(project, "BB3", "BB4")
    for bar, kind in (("BB1", "line"), ("BB3", "feeder"), ("BB1", "transformer")):
        project, ids = add_bay(project, bar, kind)
        assert len(ids) == len(add_bay(built, bar, kind)[1])
        assert_well_drawn(project)


@settings(max_examples=100)
@given(
    st.lists(
        st.tuples(st.sampled_from(["infeed", "unit", "load", "A", "B", "C"]), st.booleans()),
        min_size=3,
        max_size=8,
    ),
    st.integers(0, 4),
)
@example([("infeed", False), *[("infeed", True)] * 3], 3)
def test_any_double_busbar_is_drawn_with_nothing_overlapping(circuits, coupler_switches):
    rows = [Bus(id=bar, failure_rate=1.0, repair_h=1.0) for bar in "ABC"]
    for n, (kind, has_selectors) in enumerate(circuits):
        bus = f"J{n}" if has_selectors else "AB"[n % 2]
        if has_selectors:
            rows += [Bus(id=bus), *(Switch(id=f"S{n}{b}", from_bus=bus, to_bus=b) for b in "AB")]
        if kind in "ABC":
            rows.append(Branch(id=f"E{n}", from_bus=bus, to_bus=kind))
        else:
            cells = {"id": f"E{n}", "bus": bus}
            rows.append(Load(**cells) if kind == "load" else Generator(**cells, kind=kind))
    joints = [f"K{n}" for n in range(1, coupler_switches)]
    rows += [Bus(id=joint) for joint in joints]
    for one, other in pairwise(["A", *joints, "B"] if coupler_switches else []):
        rows.append(Switch(id=f"X{one}", from_bus=one, to_bus=other))
    assert_well_drawn(with_drawing(Project().putting(*rows)))
