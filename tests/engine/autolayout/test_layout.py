from itertools import pairwise

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from relengine import Project
from relengine.autolayout import laid_out_anew, with_drawing
from relengine.autolayout.clashes import clashes
from relengine.model.edits.arranging import move_elements
from relengine.model.edits.bays.building import StationPlan, add_bay, add_station
from relengine.model.elements import Branch, Bus, Generator, Load, Switch
from relengine.model.geometry import bar_ends, net_of
from relengine.model.symbols import SCHEMES, Symbol
from relengine.model.topology import terminals_on
from relresources import examples
from tests.engine.studies.test_cut_sets_brute_force import schemes
from tests.support import case_named

CASES = list(examples())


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


def test_a_breaker_and_a_half_has_upright_diameters_between_its_bars():
    project = laid_out_anew(case_named("breaker-and-a-half"))
    at = {symbol.element: symbol.centre for symbol in project[Symbol]}
    for diameter in (["CB1", "N1", "CB2", "N3", "CB3"], ["CB4", "N4", "CB5", "N2", "CB6"]):
        assert len({at[key].x for key in diameter}) == 1
        assert all(at[a].y < at[b].y for a, b in pairwise(["S1", "BB1", *diameter, "BB2", "T1"]))


def test_a_ring_stands_in_one_row_and_is_closed_from_below():
    project = laid_out_anew(case_named("ring-bus"))
    y = {symbol.element: symbol.y for symbol in project[Symbol]}
    assert len({y[key] for key in ("N1", "N2", "N3", "N4")}) == 1
    assert sorted(y[f"CB{n}"] - y["N1"] for n in range(1, 5)) == [0, 0, 0, 60]
    assert y["S1"] == y["S2"] < y["N1"] < y["T1"] == y["T2"]


@settings(max_examples=60, deadline=None)
@given(
    st.sampled_from(["ring", "breaker-and-a-half"]),
    st.sampled_from([name for name in SCHEMES if name != "h"]),
    st.booleans(),
    st.tuples(st.integers(1, 5), st.integers(0, 4), st.integers(1, 5)),
)
def test_a_ring_or_breaker_and_a_half_lays_out_beside_any_scheme(one, other, is_high, numbers):
    high, low = (SCHEMES[name] for name in ((one, other) if is_high else (other, one)))
    bays = dict(zip(("lines", "transformers", "feeders"), numbers, strict=True))
    plan = StationPlan(name="A", scheme=high, low_scheme=low, **bays)
    assert_well_drawn(laid_out_anew(add_station(Project(), plan)))


@settings(max_examples=150, deadline=None)
@given(
    st.booleans(),
    st.lists(
        st.tuples(st.sampled_from(["infeed", "load", "X", "Y", "A"]), st.booleans()),
        min_size=3,
        max_size=8,
    ),
)
def test_so_does_one_whose_circuits_lead_anywhere(is_ring, circuits):
    rows = [Bus(id=bar, failure_rate=1.0, repair_h=1.0) for bar in "ABXY"]
    taps = [f"J{n}" for n in range(len(circuits))]
    for tap, (kind, is_bar) in zip(taps, circuits, strict=True):
        rows.append(Bus(id=tap, failure_rate=float(is_bar and is_ring), repair_h=1.0))
        if kind in "XYA":
            rows.append(Branch(id=f"E{tap}", from_bus=tap, to_bus=kind))
        else:
            cells = {"id": f"E{tap}", "bus": tap}
            rows.append(Load(**cells) if kind == "load" else Generator(**cells, kind=kind))
    diameters = [["A", *taps[n : n + 2], "B"] for n in range(0, len(taps), 2)]
    for string in [[*taps, taps[0]]] if is_ring else diameters:
        for a, b in pairwise(string):
            rows.append(Switch(id=f"CB{a}{b}", kind="breaker", from_bus=a, to_bus=b))
    assert_well_drawn(with_drawing(Project().putting(*rows)))


@pytest.mark.parametrize("lines", [2, 3, 4])
def test_a_breaker_and_a_half_laid_out_anew_takes_a_diameter_for_a_new_bay(lines):
    scheme = SCHEMES["breaker-and-a-half"]
    plan = StationPlan(name="A", scheme=scheme, low_scheme=scheme, lines=lines)
    project = laid_out_anew(add_station(Project(), plan))
    grown, ids = add_bay(project, "BB1", "line")
    assert sum(key.startswith("CB") for key in ids) == 3
    for bar, kind in (("BB1", "line"), ("BB3", "feeder"), ("BB1", "transformer")):
        grown, _ = add_bay(grown, bar, kind)
        assert_well_drawn(grown)


def test_a_double_busbar_with_its_own_infeeds_still_has_upright_bays():
    rows = [Bus(id=bar, failure_rate=1.0, repair_h=1.0) for bar in "AB"]
    rows += [Generator(id=f"G{bar}", kind="infeed", bus=bar) for bar in "AB"]
    for bay in "123":
        rows += [Bus(id=bay), Generator(id=f"G{bay}", kind="infeed", bus=bay)]
        rows += [Switch(id=f"S{bay}{bar}", from_bus=bay, to_bus=bar) for bar in "AB"]
    project = with_drawing(Project().putting(*rows))
    assert_stacked(project, "A", "B")
    assert all(project[Symbol].row(bay).y < project[Symbol].row("A").y for bay in "123")
