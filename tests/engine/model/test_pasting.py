"""Pasted cells and elements keep the figures that they were copied with."""

from dataclasses import replace

import pytest

from relengine import Project
from relengine.autolayout.clashes import clashes
from relengine.model.edits.bays.building import StationPlan, add_bay, add_station
from relengine.model.edits.cells import set_cells
from relengine.model.edits.copying import copy_of, cut_of, duplicate, paste
from relengine.model.edits.new_rows import paste_cells
from relengine.model.edits.placing import add_element, delete_elements
from relengine.model.elements import Branch, Bus, EquipmentType, Load, Switch
from relengine.model.outage_data import outage_data, value_of
from relengine.model.stations import keys_on
from relengine.model.symbols import SCHEMES, Point, Symbol


def with_line(**cells):
    line = Branch(id="L1", from_bus="A", to_bus="B", **cells)
    kind = EquipmentType(id="t", failure_rate=0.5, repair_h=8.0)
    return Project().putting(Bus(id="A", kv=100.0), Bus(id="B", kv=100.0), kind, line)


def test_a_figure_pasted_back_unchanged_still_follows_its_type():
    columns = ["failure_rate", "repair_h"]
    line = paste_cells(with_line(type="t"), "branches", [0], columns, [["0,5", "9"]])[Branch][0]
    assert (line.failure_rate, line.repair_h) == (None, 9.0)


@pytest.mark.parametrize(("x_pu", "ohms"), [("0.08", 0.4), ("0.5", None)])
def test_a_per_unit_value_overrules_only_ohms_that_it_disagrees_with(x_pu, ohms):
    project = set_cells(with_line(length_km=10.0), "branches", {(0, "x_ohm_per_km"): "0.4"})
    line = paste_cells(project, "branches", [0], ["length_km", "x_pu"], [["20", x_pu]])[Branch][0]
    assert (line.x_ohm_per_km, line.x_pu) == (ohms, pytest.approx(float(x_pu)))


def test_a_pasted_element_keeps_its_rate_where_its_type_has_another():
    source = add_station(Project(), StationPlan(name="A"))
    transformer = source[Branch].row("T1")
    other = replace(source[EquipmentType].row(transformer.type), failure_rate=9.0)
    pasted, _ = paste(Project().putting(other), copy_of(source, ["T1"], "A"), Point(0, 0), "")
    rate = value_of(pasted.case, pasted[Branch][0], "failure_rate")
    assert rate == value_of(source.case, transformer, "failure_rate") != 9.0


def test_what_is_cut_comes_back_whole_and_only_a_second_paste_is_renamed():
    project = add_station(Project(), StationPlan(name="A"))
    bar = replace(project[Bus].row("BB1"), slack=True)
    project, keys = project.putting(bar), ["BB1", "DS-L1A", "CB-L1"]
    cut = cut_of(project, keys, "A")
    once, _ = paste(delete_elements(project, keys), cut, Point(0, 0), "A")
    assert once[Bus].row("BB1") == bar
    assert once[Switch].row("DS-L1A") == project[Switch].row("DS-L1A")
    twice, ids = paste(once, cut, Point(2000, 0), "A")
    assert {"BB3", "DS-L3A", "CB-L3"} <= set(ids)
    assert not twice[Bus].row("BB3").slack


def test_a_fresh_id_steps_over_one_that_the_same_paste_keeps():
    source = add_station(Project(), StationPlan(name="A"))
    target = Project().putting(Bus(id="T1"))
    pasted, _ = paste(target, copy_of(source, ["T1", "T2"], "A"), Point(0, 0), "")
    assert {b.id: b.name for b in pasted[Branch]} == {"T2": "Transformer 2", "T3": "Transformer 3"}


def test_a_paste_keeps_a_typical_type_that_the_user_chose_for_another_voltage():
    source = add_station(Project(), StationPlan(name="A"))
    source = source.putting(replace(source[Switch].row("CB-L1"), type="typical-disconnector"))
    copied, _ = duplicate(source, ["CB-L1"], "A")
    assert copied[Switch][-1].type == "typical-disconnector"


@pytest.mark.parametrize("kind", ["line", "transformer", "feeder"])
@pytest.mark.parametrize("scheme", [name for name in SCHEMES if name != "h"])
def test_a_copied_station_takes_a_bay_as_its_original_does(scheme, kind):
    plan = StationPlan(name="A", scheme=SCHEMES[scheme], low_scheme=SCHEMES[scheme], lines=3)
    source = add_station(Project(), plan)
    both, keys = duplicate(source, keys_on(source, "A"), "A")
    bar = next(key for key in keys if key.startswith("BB"))
    grown, ids = add_bay(both, bar, kind)
    assert len(ids) == len(add_bay(source, "BB1", kind)[1])
    assert all(grown[Bus].row(bus.id) == bus for bus in source[Bus])
    assert not any(source[Bus].get(bus) for i in ids for bus in grown.case.element(i).buses)
    assert list(clashes(grown)) == []


def pasted_branch(**cells):
    cells = {"id": "X", "from_bus": "A", "to_bus": "B"} | cells
    project = paste_cells(with_line(), "branches", [], list(cells), [list(cells.values())])
    return project.case, project[Branch].row("X")


@pytest.mark.parametrize("kind", ["line", "cable", "transformer"])
def test_a_pasted_row_has_the_data_of_a_drawn_element(kind):
    drawn, key = add_element(Project(), kind, Point(0, 0))
    drawn = set_cells(drawn, "buses", {(0, "kv"): "100", (1, "kv"): "100"})
    expected = outage_data(drawn.case, drawn[Branch].row(key))
    assert outage_data(*pasted_branch(kind=kind)) == expected
    assert expected.failure_rate


def test_typical_data_never_override_what_was_pasted():
    data = outage_data(*pasted_branch(failure_rate="7"))
    assert (data.failure_rate, data.repair_h) == (7, 10)
    assert pasted_branch(failure_rate="7", repair_h="3")[1].type == ""
    assert outage_data(*pasted_branch(forced_outage_rate="0.2")).unavailability == 0.2
    assert pasted_branch(length_km="55")[1].length_km == 55
    assert pasted_branch(type="typical-line-400")[1].type == "typical-line-400"


def test_a_pasted_bus_is_a_busbar_unless_its_rate_is_left_empty():
    bar = paste_cells(Project(), "buses", [], ["id", "kv"], [["A", "11"]])[Bus][0]
    joint = paste_cells(Project(), "buses", [], ["id", "failure_rate"], [["A", ""]])[Bus][0]
    assert (bar.type, joint.type) == ("typical-busbar-11", "")


def test_deleting_two_joints_leaves_each_load_a_bus():
    joints = [Bus(id="N1"), Bus(id="N2")]
    loads = [Load(id=f"D{n}", bus=f"N{n}") for n in (1, 2)]
    symbols = [Symbol(element=load.id, x=100 * at, y=0) for at, load in enumerate(loads)]
    project = delete_elements(Project().putting(*joints, *loads, *symbols), ["N1", "N2"])
    assert sorted(load.bus for load in project[Load]) == sorted(bus.id for bus in project[Bus])
