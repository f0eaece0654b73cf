import pytest

from relengine import InputError, Project, check
from relengine.model.edits.aligning import align, distribute
from relengine.model.edits.arranging import move_elements, rotate_elements
from relengine.model.edits.cells import delete_rows, set_cells, set_element_cells
from relengine.model.edits.placing import add_element, delete_elements
from relengine.model.edits.wiring import insert_in_wire, join
from relengine.model.elements import Bus, EquipmentType
from relengine.model.outage_data import origin_of, outage_data, value_of
from relengine.model.records import Outage
from relengine.model.symbols import Point, Symbol
from relengine.studies.registry import STUDIES
from tests.support import case_named, with_clean_log


def drawn(*categories):
    project = Project()
    for position, category in enumerate(categories):
        project, _ = add_element(project, category, Point(0, 100 * position))
    return project


def buses(project, element):
    return project.case.element(element).buses


def test_a_new_line_has_typical_data_that_follow_its_voltage_and_length():
    project = drawn("busbar", "line")
    project = join(project, buses(project, "L1")[0], "BB1")
    project = set_element_cells(project, ["BB1"], "kv", "220")
    project = set_element_cells(project, ["L1"], "length_km", "100")
    line = project.case.element("L1")
    assert outage_data(project.case, line).failure_rate == pytest.approx(0.287 + 0.214)
    assert origin_of(project.case, line).startswith("Typical: fitted to the IEEE")
    assert {bus.kv for bus in project[Bus]} == {220}
    assert set(project[EquipmentType].positions) == {
        "typical-line-230",
        "typical-busbar-transmission",
    }


def test_a_typed_rate_wins_over_the_type_and_keeps_the_active_share():
    project = set_element_cells(drawn("breaker"), ["CB1"], "failure_rate", "0,5")
    breaker = project.case.element("CB1")
    assert value_of(project.case, breaker, "active_failure_rate") == 0.25
    assert origin_of(project.case, breaker).startswith("Rate: As entered. Repair time: Typical")


def test_a_voltage_stops_at_a_transformer():
    project = set_element_cells(case_named("kafr-el-sheikh"), ["BB11A"], "kv", 22)
    assert [project[Bus].row(bus).kv for bus in ("V2L", "T1L", "T1H")] == [22, 22, 66]


def test_joining_keeps_the_bar_whichever_comes_first():
    project = drawn("busbar", "load")
    for pair in ((buses(project, "LD1")[0], "BB1"), ("BB1", buses(project, "LD1")[0])):
        joined = join(project, *pair)
        assert buses(joined, "LD1") == ("BB1",)
        assert list(joined[Bus].positions) == ["BB1"]


@pytest.mark.parametrize(
    ("one", "other", "hint"),
    [
        ("BB66A", "BB66B", "breaker or a disconnector"),
        ("L1R", "V1S", "transformer"),
        ("L1S", "L1R", "two ends of L1"),
        ("L1S", "L1S", "already"),
    ],
)
def test_senseless_wires_are_refused_with_a_hint(one, other, hint):
    with pytest.raises(InputError, match=hint):
        join(case_named("kafr-el-sheikh"), one, other)


def test_a_device_on_a_wire_splits_the_bus_and_its_deletion_leaves_a_gap():
    project = drawn("infeed", "load")
    project = join(project, *buses(project, "S1"), *buses(project, "LD1"))
    project, breaker = add_element(project, "breaker", Point(0, 50))
    project = insert_in_wire(project, breaker, buses(project, "S1")[0])
    assert buses(project, breaker) == (*buses(project, "S1"), *buses(project, "LD1"))
    assert check(project) == []
    assert "no source" in check(delete_elements(project, [breaker]))[0].message
    assert "connected to nothing" in check(delete_elements(project, [breaker]))[1].message


def test_deleting_everything_leaves_nothing():
    project = drawn("busbar", "transformer", "unit")
    project = join(project, buses(project, "T1")[0], "BB1")
    assert delete_elements(project, ["BB1", "T1", "G1"]) == Project()


def test_renaming_takes_references_drawing_and_history_along():
    project = set_element_cells(with_clean_log(), ["BB66A"], "id", "قضيب 1")
    assert buses(project, "DS-66") == ("قضيب 1", "BB66B")
    assert project[Symbol].get("قضيب 1").length > 0
    assert project[Outage].cells("element").count("قضيب 1") == 8


@pytest.mark.parametrize(
    ("column", "raw", "message"),
    [
        ("id", "BB1", "Duplicate id"),
        ("id", "", "filled in"),
        ("to_bus", "BB11", "Did you mean 'BB1'"),
        ("repair_h", "long", r"branches, row 1 \(L1\), column repair_h: 'long' is not a number"),
    ],
)
def test_bad_cells_are_refused(column, raw, message):
    with pytest.raises(InputError, match=message):
        set_cells(case_named("single-bus"), "branches", {(1, "name"): "fine", (0, column): raw})


def test_a_type_in_use_cannot_be_deleted():
    with pytest.raises(InputError, match="in use by CB1"):
        delete_rows(drawn("breaker"), "types", [0])


def test_only_what_a_study_reads_changes_its_fingerprint():
    project, study = case_named("kafr-el-sheikh"), STUDIES["cut-sets"]

    def fingerprint(changed, **settings):
        return study.fingerprint(changed.case, study.settings(settings))

    same = [move_elements(project, ["L1"], 10, 0), delete_rows(project, "causes", [0])]
    assert {fingerprint(other) for other in same} == {fingerprint(project)}
    assert fingerprint(set_element_cells(project, ["L1"], "repair_h", 11)) != fingerprint(project)
    assert fingerprint(project, order=2) != fingerprint(project)


def test_a_line_in_ohms_follows_its_length_and_voltage_until_per_unit_is_typed():
    project = set_element_cells(case_named("kafr-el-sheikh"), ["L1"], "x_ohm_per_km", "0,4")
    assert project.case.element("L1").x_pu == pytest.approx(0.4 * 15 / 43.56)
    project = set_element_cells(project, ["L1"], "length_km", 30)
    project = set_element_cells(project, ["BB66A"], "kv", 132)
    assert project.case.element("L1").x_pu == pytest.approx(0.4 * 30 / 174.24)
    line = set_element_cells(project, ["L1"], "x_pu", 0.2).case.element("L1")
    assert (line.x_pu, line.x_ohm_per_km, line.r_pu) == (0.2, None, 0.069)


def test_a_transformer_in_mva_and_percent():
    changes = {(1, "rated_mva"): 40, (1, "impedance_percent"): 13, (1, "resistance_percent"): 5}
    transformer = set_cells(case_named("kafr-el-sheikh"), "branches", changes).case.element("T1")
    assert (transformer.r_pu, transformer.x_pu) == pytest.approx((0.125, 0.3))


def test_a_three_winding_transformer_is_three_sound_branches_round_a_star_that_fails():
    project = drawn("three-winding transformer")
    windings = list(project.table("branches"))
    assert [(w.to_bus, w.type) for w in windings] == [("T1", "")] * 3
    project = set_element_cells(project, [windings[0].from_bus], "kv", 220)
    assert outage_data(project.case, project.case.element("T1")).repair_h == 768
    assert delete_elements(project, ["T1M"]) == Project()


def test_aligning_and_spacing():
    project = case_named("kafr-el-sheikh")
    column = align(project, ["V1", "M1", "F1"], "", axis=1)
    assert {column[Symbol].row(i).y for i in ("V1", "M1", "F1")} == {520}
    even = distribute(project, ["V1", "M1", "F2"], "", axis=0)
    assert [even[Symbol].row(i).x for i in ("V1", "M1", "F2")] == [60, 280, 500]
    turned = project
    for _ in range(4):
        turned = rotate_elements(turned, ["CB-M1", "FD-M1", "DS-M1"])
    assert turned == project
