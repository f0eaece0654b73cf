"""A network file read again over a project."""

from dataclasses import replace
from datetime import datetime

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import relengine
from relengine.autolayout import with_drawing
from relengine.model.checks import structure_problems
from relengine.model.edits.cells import set_element_cells
from relengine.model.elements import Branch, Bus, Generator, Load
from relengine.model.records import Outage
from relengine.model.symbols import Symbol
from relgui.cli import main
from tests.engine.formats.networks import raw_text, written

LINES = [(1, 2, 0.05, 100), (1, 2, 0.08, 80), (2, 3, 0.1, 60), (1, 3, 0.2, 50)]
UNITS = [(1, 150), (1, 50), (3, 20)]


def matpower(folder, lines=LINES, units=UNITS, loads=(0, 90, 10)):
    buses = [
        f"{n} {3 if n == 1 else 2} {mw} 0 0 0 1 1 0 230 1 1.1 0.9" for n, mw in enumerate(loads, 1)
    ]
    tables = {
        "bus": buses,
        "gen": [f"{bus} 0 0 30 -30 1 100 1 {mw} 0" for bus, mw in units],
        "branch": [f"{a} {b} 0 {x} 0 {mw} 0 0 0 0 1" for a, b, x, mw in lines],
    }
    body = "".join(f"mpc.{name} = [{'; '.join(rows)}];\n" for name, rows in tables.items())
    return written(folder, f"function mpc = synthetic\nmpc.baseMVA = 100;\n{body}")


def with_history(project, *ids):
    rows = [
        Outage(element=key, start=datetime(2024, 1, 1), end=datetime(2024, 1, 2)) for key in ids
    ]
    return project.with_tables(project[Outage].adding(rows))


def worked_on(path):
    project = with_drawing(relengine.apply_typical_rates(relengine.load(path))[0])
    return set_element_cells(project, ["L1-2.2", "G1.2"], "failure_rate", 7)


@settings(max_examples=15, derandomize=True, deadline=None)
@given(st.permutations(LINES), st.permutations(UNITS), st.booleans())
def test_the_order_of_rows_and_of_ends_changes_nothing(tmp_path_factory, lines, units, is_turned):
    folder = tmp_path_factory.mktemp("again")
    before = worked_on(matpower(folder))
    lines = [(b, a, *rest) if is_turned else (a, b, *rest) for a, b, *rest in lines]
    after, notes = relengine.apply_network(before, matpower(folder, lines, units))
    assert notes[0] == "The file changes nothing."
    assert after.drawing == before.drawing
    for old, new in zip(before.case.elements(), after.case.elements(), strict=True):
        assert replace(old, as_read="") == replace(new, as_read="")


def test_a_circuit_and_a_unit_put_in_first_take_new_ids(tmp_path):
    before = with_history(worked_on(matpower(tmp_path)), "L1-2")
    path = matpower(tmp_path, [(1, 2, 0.02, 400), *LINES], [(1, 60), *UNITS], (5, 95, 10))
    after, notes = relengine.apply_network(before, path)
    circuits = {b.id: (b.x_pu, b.failure_rate) for b in after[Branch] if b.buses == ("1", "2")}
    assert circuits == {"L1-2": (0.05, None), "L1-2.2": (0.08, 7), "L1-2.3": (0.02, None)}
    assert {g.id: g.capacity_mw for g in after[Generator]} == {
        "G1": 150, "G1.2": 50, "G3": 20, "G1.3": 60,
    }  # fmt: skip
    assert notes[0] == "Added: 3. Changed: 1. Removed: 0. Taken out of service: 0."
    assert "Changed D2: Peak demand: 90 → 95" in notes
    assert (after[Outage], after.drawing) == (before[Outage], before.drawing)
    assert relengine.apply_network(after, path)[0] == after


def test_the_users_edits_stay_unless_the_file_changes_that_cell(tmp_path):
    before = worked_on(matpower(tmp_path))
    before = set_element_cells(before, ["L2-3", "L1-3"], "rating_mw", 33)
    before = set_element_cells(before, ["L2-3"], "id", "Suez")
    before = set_element_cells(before, ["2"], "id", "Cairo")
    before = before.putting(Load(id="Mine", bus="1", peak_mw=1.0))
    relengine.save(before, tmp_path / "case.xlsx")
    lines = [*LINES[:2], (2, 3, 0.11, 60), (1, 3, 0.2, 55), (2, 4, 0.1, 10)]
    path = matpower(tmp_path, lines, loads=(0, 90, 10, 0))
    after, _ = relengine.apply_network(relengine.load(tmp_path / "case.xlsx"), path)
    assert (after[Branch].row("Suez").x_pu, after[Branch].row("Suez").rating_mw) == (0.11, 33)
    assert after[Branch].row("L1-3").rating_mw == 55
    assert after[Branch].row("L2-4").buses == ("Cairo", "4")
    assert after[Load].row("Mine").in_service
    assert with_drawing(after)[Symbol].get("L2-4")


def test_what_has_a_history_is_kept_out_of_service_until_it_returns(tmp_path):
    before = with_history(worked_on(matpower(tmp_path)), "L2-3")
    path = matpower(tmp_path, LINES[:1], UNITS[:2], (0, 90))
    after, notes = relengine.apply_network(before, path)
    assert {e.id for e in after.case.elements() if not e.in_service} == {"3", "L2-3", "L1-2.2"}
    assert not any(map(after.case.find, ["L1-3", "G3", "D3"]))
    assert notes[0] == "Added: 0. Changed: 0. Removed: 3. Taken out of service: 3."
    assert not list(structure_problems(after))
    assert relengine.apply_network(after, path)[0] == after
    again, _ = relengine.apply_network(after, matpower(tmp_path))
    assert again[Branch].row("L2-3") == before[Branch].row("L2-3")
    assert all(element.in_service for element in again.case.elements())


def test_a_unit_of_another_size_is_another_unit_and_twins_are_pointed_out(tmp_path):
    before = with_history(worked_on(matpower(tmp_path, units=[(1, 50), (1, 50), (3, 20)])), "G3")
    after, notes = relengine.apply_network(before, matpower(tmp_path, units=[(1, 50), (3, 400)]))
    assert {g.id: g.capacity_mw for g in after[Generator] if g.in_service} == {
        "G1": 50,
        "G3.2": 400,
    }
    assert any("equal ones has gone" in note and "G1 and G1.2" in note for note in notes)


def test_raw_circuits_go_by_their_ids_and_a_renumbered_bus_by_its_name(tmp_path):
    def raw(south, branch):
        bus = f"1,'North',230,3\n{south},'South',230,1"
        return written(tmp_path, raw_text(bus=bus, branch=branch, load=f"{south},'1',1,1,1,9"))

    before = relengine.load(raw(2, "1,2,'1',0,0.1\n1,2,'2',0,0.2"))
    after, _ = relengine.apply_network(before, raw(2, "1,2,'1',0,0.2\n1,2,'3',0,0.3"))
    assert {b.id: b.x_pu for b in after[Branch]} == {"L1-2": 0.2, "L1-2.3": 0.3}
    after, notes = relengine.apply_network(before, raw(7, "7,1,'1',0,0.1\n1,7,'2',0,0.2"))
    assert notes[0] == "The file changes nothing."
    assert after[Bus].cells("id") == ["1", "2"]


def test_a_project_with_no_record_of_its_file_loses_nothing(tmp_path):
    before = worked_on(matpower(tmp_path))
    before = before.putting(*(replace(e, as_read="") for e in before.case.elements()))
    after, _ = relengine.apply_network(before, matpower(tmp_path, LINES[1:], loads=(0, 99, 10)))
    assert [b.id for b in after[Branch] if not b.in_service] == ["L1-2"]
    assert after[Branch].row("L1-2.2").failure_rate == 7
    assert after[Load].row("D2").peak_mw == 99


def test_a_new_load_takes_its_areas_profile(tmp_path):
    before = set_element_cells(worked_on(matpower(tmp_path)), ["D2", "D3"], "profile", "city")
    after, _ = relengine.apply_network(before, matpower(tmp_path, loads=(5, 90, 10)))
    assert after[Load].row("D1").profile == "city"


def test_the_command(tmp_path, capsys):
    relengine.save(worked_on(matpower(tmp_path)), case := tmp_path / "case.relgui")
    path = matpower(tmp_path, [*LINES, (2, 3, 0.3, 10)])
    assert main(["update", str(case), str(path), "--to", str(case), "--typical-rates"]) == 0
    assert "Added L2-3.2" in capsys.readouterr().out
    assert relengine.load(case)[Branch].row("L2-3.2").type
    with pytest.raises(relengine.InputError, match="not a network file"):
        relengine.apply_network(relengine.load(case), case)
