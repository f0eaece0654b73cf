"""Pasted cells and elements keep the figures that they were copied with."""

from dataclasses import replace

import pytest

from relengine import Project
from relengine.model.edits.bays.building import StationPlan, add_station
from relengine.model.edits.cells import set_cells
from relengine.model.edits.copying import copy_of, paste
from relengine.model.edits.new_rows import paste_cells
from relengine.model.elements import Branch, Bus, EquipmentType
from relengine.model.outage_data import value_of
from relengine.model.symbols import Point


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
