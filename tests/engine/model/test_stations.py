"""The wizard's stations against the cut sets of their textbook forms."""

from dataclasses import replace
from itertools import combinations, pairwise, product
from math import dist

import numpy as np
import pytest

import relengine
from relengine import InputError, Project
from relengine.autolayout import laid_out_anew
from relengine.autolayout.clashes import clashes
from relengine.model.edits.aligning import align, distribute
from relengine.model.edits.arranging import move_elements
from relengine.model.edits.bays.building import (
    BAY_KINDS,
    StationPlan,
    add_bay,
    add_station,
    bar_for_new_bay,
    connect_to_station,
    suggested_plan,
)
from relengine.model.edits.bays.changeover import bay_around, move_to_other_bar
from relengine.model.edits.cells import set_element_cells
from relengine.model.edits.copying import copy_of, cut_of, duplicate, paste
from relengine.model.edits.placing import add_element, add_note, delete_elements
from relengine.model.elements import Branch, Bus, Generator, Load, Switch
from relengine.model.geometry import bar_ends, box_net
from relengine.model.stations import OVERVIEW, home_of, keys_on, mark_of, sheets_of, stations_at
from relengine.model.symbols import SCHEMES, Note, Point, StationBox, Symbol
from relengine.model.topology import Terminal
from relengine.model.typical_figures import typical_note
from tests.support import case_named, live_buses


def station(scheme, low="single", project=None, **numbers):
    plan = StationPlan(
        **{"name": "A", "scheme": SCHEMES[scheme], "low_scheme": SCHEMES[low]} | numbers
    )
    return add_station(project or Project(), plan)


def cuts_of(project, load, order=2):
    result = relengine.to_dict(
        relengine.run(project, "cut-sets", {"order": order, "loads": load, "full_model": "never"})
    )
    return {frozenset(row["elements"]) for row in result["tables"]["cut_sets"]}


def high_side_cuts(scheme):
    """Of transformer 1's supply, in bars, lines and breakers: textbooks leave the rest out."""
    project = station(scheme)
    terminal = project[Branch].row("T1").from_bus
    sound = [replace(s, type="") for s in project[Switch] if s.kind == "disconnector"]
    project = delete_elements(project.putting(Load(id="TAP", bus=terminal), *sound), ["T1", "T2"])
    return cuts_of(project, "TAP")


def sets(text):
    """`A B|C` is every cut of one of A and B with C."""
    cuts = (product(*(part.split() for part in cut.split("|"))) for cut in text.split(","))
    return {frozenset(cut) for each in cuts for cut in each}


TEXTBOOK = {
    "single": "BB1, CB-T1H, L1 CB-L1|L2 CB-L2",
    "sectionalized": "BB1, CB-T1H, L1 CB-L1|L2 CB-L2 BB2 CB-X1",
    "h": "BB1, L1 CB-L1|L2 CB-L2 BB2 CB-X1",
    # Either bar serves, and the transfer bar goes round any one breaker.
    "transfer": "L1|L2, BB1 CB-T1H|BB2",
    "double-busbar": "CB-T1H, BB1|BB2, L1 CB-L1|L2 CB-L2",
    "double-breaker": "L1|L2, BB1 CB-T1HA|BB2 CB-T1HB",
    # Round the ring: L1 on BB4, R3, T1 on BB1, R1, L2 on BB2, R4, T2, R2.
    "ring": "BB1, L1 BB4|L2 BB2, BB4 CB-R3|BB2 CB-R1",
    # T1 shares its diameter with L1: BB1, D1, L1, D2, T1, D3, BB2. L2 is behind D6.
    "breaker-and-a-half": "L1|L2, CB-D2|CB-D3 BB2 CB-D6",
}


@pytest.mark.parametrize("scheme", SCHEMES)
def test_each_scheme_has_its_textbook_cut_sets(scheme):
    assert high_side_cuts(scheme) == sets(TEXTBOOK[scheme])


@pytest.mark.parametrize(("high", "low"), list(product(SCHEMES, list(SCHEMES)[:-1])))
def test_every_station_is_sound_live_and_cleanly_drawn_and_so_are_its_new_bays(high, low):
    project = station(high, low, lines=2 if high == "h" else 3, feeders=3)
    for kind in ["feeder"] if high == "h" else [*BAY_KINDS, *BAY_KINDS]:
        project, drawn = add_bay(project, bar_for_new_bay(project, (), "A", kind), kind)
        assert drawn
    assert relengine.check(project) == []
    assert list(clashes(project)) == []
    assert {load.bus for load in project[Load]} <= live_buses(project.case)


@pytest.mark.parametrize("scheme", list(SCHEMES)[:-1])
@pytest.mark.parametrize(("lines", "transformers", "feeders"), [(1, 0, 1), (1, 1, 1), (2, 3, 7)])
def test_so_are_stations_of_odd_sizes(scheme, lines, transformers, feeders):
    project = station(scheme, scheme, lines=lines, transformers=transformers, feeders=feeders)
    assert (relengine.check(project), list(clashes(project))) == ([], [])


def test_the_suggested_station_has_twelve_bays_and_over_a_hundred_elements():
    project = add_station(Project(), suggested_plan(Project()))
    assert (len(project[Branch]), len(project[Load])) == (6, 6)
    assert len(list(project.case.elements())) > 100
    assert {bus.kv for bus in project[Bus]} == {220, 66}


def test_an_h_takes_no_more_bays():
    with pytest.raises(InputError, match="two lines and two transformers"):
        add_bay(station("h"), "BB1", "line")


def test_a_bay_changes_bars_by_its_disconnectors_or_by_moving():
    project = move_to_other_bar(station("double-busbar", "double-busbar"), ["CB-T1H"], "A")
    opened = {s.id for s in project[Switch] if s.normally_open and "T1" in s.id}
    assert opened == {"DS-T1HA", "DS-T1LB"}  # Only the side that was selected.
    project = move_to_other_bar(case_named("kafr-el-sheikh"), ["FD-V1"], "")
    assert project[Switch].row("CB-V1").from_bus == "BB11B"
    assert list(clashes(project)) == []
    with pytest.raises(InputError, match="no other bar"):
        move_to_other_bar(station("single"), ["L1"], "A")


def test_a_duplicated_bay_has_fresh_ids_and_the_figures_of_a_built_one():
    two = station("double-busbar")
    copied, ids = duplicate(two, bay_around(two, ["L1"], "A"), "A")
    assert {"L3", "CB-L3", "DS-L3A", "DS-L3B", "S3"} <= set(ids)
    assert copied[Switch].row("CB-L3").name == "Line 3 breaker"
    assert list(clashes(copied)) == []
    built = station("double-busbar", lines=3)
    one, other = (
        relengine.run(p, "cut-sets").loads["F1"]["frequency"].value for p in (copied, built)
    )
    assert one == pytest.approx(other, rel=1e-12)


def two_stations_and_a_line():
    project = station("sectionalized", project=station("ring"), name="B")
    project, line = add_element(project, "line", Point(150, 100))
    for side, name in enumerate("AB"):
        project = connect_to_station(project, Terminal(line, side), name)
    return project, line


def test_a_line_between_stations_gets_a_bay_in_each_and_a_place_on_three_sheets():
    project, line = two_stations_and_a_line()
    assert sheets_of(project) == ["", "A", "B"]
    assert home_of(project.case, project.case.element(line)) == ""
    assert (relengine.check(project), list(clashes(project))) == ([], [])
    assert list(clashes(laid_out_anew(project))) == []
    moved = move_elements(project, [line], 10, 0, "B")
    assert moved.table("symbols") == project.table("symbols")
    assert moved.table("to_symbols") != project.table("to_symbols")


def test_deleting_a_station_leaves_its_line_with_an_open_end():
    project, line = two_stations_and_a_line()
    project = delete_elements(project, ["station;B"])
    assert sheets_of(project) == ["", "A"]
    assert [(p.element, p.message) for p in relengine.check(project)] == [
        (line, "This end is connected to nothing.")
    ]


def test_naming_a_bars_station_takes_its_switchgear_along():
    project = set_element_cells(case_named("kafr-el-sheikh"), ["BB66A"], "station", "Kafr")
    homes = {
        i: home_of(project.case, project.case.element(i)) for i in ("T2", "CB-V2", "L1", "GRID")
    }
    assert homes == {"T2": "Kafr", "CB-V2": "Kafr", "L1": "", "GRID": ""}


def test_a_transformer_bay_changes_section_on_the_selected_side_alone():
    before = case_named("kafr-el-sheikh")
    bay = bay_around(before, ["T1"], "")
    feet = [s for s in before[Switch] if s.id in bay and any(b.startswith("BB") for b in s.buses)]
    moves = 0
    for foot in feet:
        try:
            after = move_to_other_bar(before, [foot.id], "")
        except InputError:
            continue
        moves += 1
        assert [s.id for s in feet if after[Switch].row(s.id) != s] == [foot.id]
    assert moves


def test_a_station_is_not_cut_together_with_other_things():
    project, note = add_note(station("single"), "Area", Point(900, 900), OVERVIEW)
    with pytest.raises(InputError, match="cannot be cut"):
        cut_of(project, keys_on(project, OVERVIEW), OVERVIEW)
    assert cut_of(project, [note], OVERVIEW) == copy_of(project, [note], OVERVIEW)


def test_a_pasted_bar_does_not_take_the_id_of_a_bar_left_behind():
    source = station("double-busbar")
    keys = {"BB1", *bay_around(source, ["L1"], "A")}
    pasted, ids = paste(Project(), copy_of(source, keys, "A"), Point(0, 0), OVERVIEW)
    (bar,) = (key for key in ids if key.startswith("BB"))
    assert sum(bar in switch.buses for switch in pasted[Switch]) == 1


@pytest.mark.parametrize("bay", ["L2", "F4"])
def test_bays_duplicated_on_a_double_busbar_keep_clear_of_those_across_the_bars(bay):
    project = add_station(Project(), suggested_plan(Project()))
    for _ in range(3):
        project, _ = duplicate(project, bay_around(project, [bay], "Station 1"), "Station 1")
    for bars in ({"BB1", "BB2"}, {"BB3", "BB4"}):
        feet = sorted(project[Symbol].row(s.id).x for s in project[Switch] if bars & set(s.buses))
        assert min(right - left for left, right in pairwise(feet)) >= 50


@pytest.mark.parametrize("bay", ["L1", "L4", "F1", "F6", "T1"])
def test_a_duplicated_bay_leaves_both_bars_with_even_ends(bay):
    project = add_station(Project(), suggested_plan(Project()))
    for _ in range(4):
        project, _ = duplicate(project, bay_around(project, [bay], "Station 1"), "Station 1")
        for pair in (("BB1", "BB2"), ("BB3", "BB4")):
            upper, lower = ([end.x for end in bar_ends(project[Symbol].row(b))] for b in pair)
            assert upper == lower


@pytest.mark.parametrize("sheet", ["A", OVERVIEW])
def test_a_station_that_is_cut_and_pasted_is_the_same_station(sheet):
    before, _ = add_note(station("double-busbar"), "Built 1998", Point(0, -400), "A")
    keys = keys_on(before, sheet)
    cut = cut_of(before, keys, sheet)
    after, (key,) = paste(delete_elements(before, keys), cut, Point(50, 0), OVERVIEW)
    assert mark_of(after, key).centre == before[StationBox].row("A").centre.moved(50, 0)
    assert list(after.case.elements()) == list(before.case.elements())
    assert set(after[Symbol]) == set(before[Symbol])
    assert list(after[Note]) == list(before[Note])


def test_a_station_duplicated_on_the_overview_gets_a_name_and_a_place_of_its_own():
    before = station("single")
    after, _ = duplicate(before, keys_on(before, OVERVIEW), OVERVIEW)
    first, second = after[StationBox]
    assert (first.station, second.station) == ("A", "A (2)")
    assert second.x - first.x > first.length
    assert len(keys_on(after, "A (2)")) == len(keys_on(before, "A"))


def test_part_of_a_station_pasted_on_the_overview_is_no_station():
    source = station("single")
    part = copy_of(source, [key for key in keys_on(source, "A") if key != "T1"], "A")
    assert not len(paste(Project(), part, Point(0, 0), OVERVIEW)[0][StationBox])


@pytest.mark.parametrize("scheme", [name for name in SCHEMES if name != "h"])
def test_bays_are_numbered_from_left_to_right_and_listed_in_that_order(scheme):
    names = {"scheme": SCHEMES[scheme], "low_scheme": SCHEMES[scheme]}
    project = add_station(Project(), StationPlan(name="A", lines=4, feeders=11, **names))
    for kind, prefix, bays in ((Generator, "S", 4), (Load, "F", 11)):
        ids = [row.id for row in project[kind]]
        assert ids == [f"{prefix}{number + 1}" for number in range(bays)]
        assert ids == sorted(ids, key=lambda key: project[Symbol].row(key).x)
    assert project[Bus][1].id == "BB2"


def feeder_bays(project, *feeders):
    return bay_around(project, feeders, "Station 1")


@pytest.mark.parametrize(
    ("edit", "axis", "shift"), [(distribute, 0, Point(30, 0)), (align, 1, Point(0, 40))]
)
def test_spacing_or_aligning_bays_moves_each_as_one_piece(edit, axis, shift):
    tidy = add_station(Project(), suggested_plan(Project()))
    untidy = move_elements(tidy, feeder_bays(tidy, "F5"), *shift, "Station 1")
    assert edit(untidy, feeder_bays(tidy, "F4", "F5", "F6"), "Station 1", axis) == tidy


def test_aligning_never_piles_symbols_on_one_another():
    project = add_station(Project(), suggested_plan(Project()))
    with pytest.raises(InputError, match="on top of"):
        align(project, feeder_bays(project, "F4"), "Station 1", axis=1)
    with pytest.raises(InputError, match="on top of"):
        align(project, feeder_bays(project, "F4", "F5"), "Station 1", axis=0)


def linked(project, *names):
    project, line = add_element(project, "line", Point(150, 100 + 100 * len(project[Branch])))
    for side, name in enumerate(names):
        project = connect_to_station(project, Terminal(line, side), name)
    return project


@pytest.mark.parametrize("scheme", SCHEMES)
def test_a_station_with_no_infeed_is_fed_by_its_links_within_typical_ratings(scheme):
    project = station("double-busbar", transformers=0, feeders=0)
    project = station(scheme, project=project, name="B", lines=0, feeders=2)
    project = linked(linked(project, "A", "B"), "A", "B")
    project = set_element_cells(project, ["F1", "F2"], "peak_mw", 50)
    assert len(project[Generator]) == 2
    assert relengine.check(project) == []
    assert [clash for clash in clashes(project) if set(clash) - {"L3", "L4"}] == []
    flows = relengine.to_dict(relengine.run(project, "power-flow"))["tables"]["flows"]
    loading = {row["element"]: row["loading"] for row in flows}
    # 100 MW over two lines of √3 × 220 kV × 800 A = 300 MW, and two transformers of 125 MVA.
    assert [loading[name] for name in ("L3", "L4", "T1", "T2")] == pytest.approx(
        [50 / 300, 50 / 300, 50 / 125, 50 / 125], rel=0.02
    )


def test_typical_figures_follow_the_voltage_until_the_user_gives_their_own():
    project = station("single")
    assert project[Branch].row("T1").x_pu == pytest.approx(0.12 * 100 / 125)
    assert project[Branch].row("L1").x_pu == pytest.approx(0.46 * 10 / (220**2 / 100))
    project = set_element_cells(project, ["T1"], "rated_mva", 40)
    project = set_element_cells(project, ["L1"], "x_pu", 0.05)
    # As in a spreadsheet, where nothing but the cell changes.
    project = project.putting(replace(project[Branch].row("L2"), rating_mw=222.0))
    project = set_element_cells(project, ["BB1"], "kv", 132)
    l1, l2, t1, t2 = map(project[Branch].row, ("L1", "L2", "T1", "T2"))
    assert [branch.rating_mw for branch in (l1, l2, t1, t2)] == [150, 222, 40, 63]
    assert (l1.x_pu, t1.x_pu) == pytest.approx((0.05, 0.12 * 100 / 40))
    assert [typical_note(branch) for branch in (l1, l2, t2)] == [
        "Its rating is typical.",
        "Its impedance is typical.",
        "Its rating and impedance are typical.",
    ]


def test_links_between_stations_in_a_row_do_not_cross():
    project = station("single", transformers=0, feeders=0)
    for name in "BC":
        project = station("single", project=project, name=name, lines=0, feeders=1)
    for x, y, names in ((160, 240, "CA"), (160, 80, "AB"), (190, 80, "BA"), (480, 80, "BC")):
        project, line = add_element(project, "line", Point(x, y))
        for side, name in enumerate(names):
            project = connect_to_station(project, Terminal(line, side), name)
    wires = []
    for box in project[StationBox]:
        ends = [
            Terminal(link.id, side)
            for link in project[Branch]
            for side, name in enumerate(stations_at(project.case, link))
            if name == box.station and not home_of(project.case, link)
        ]
        wires += box_net(project, box, ends).wires.values()
    points = [
        {tuple(p) for a, b in pairwise(w) for p in np.linspace(a, b, int(dist(a, b)) + 1).round()}
        for w in wires
    ]
    assert len(wires) == 8
    assert not any(one & other for one, other in combinations(points, 2))
