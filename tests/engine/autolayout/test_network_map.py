from dataclasses import replace
from itertools import combinations, pairwise
from math import dist

import numpy as np
import pytest
from hypothesis import given, settings

import relengine
from relengine import Project
from relengine.autolayout import laid_out, laid_out_anew, with_drawing, with_sheet
from relengine.autolayout.clashes import clashes
from relengine.autolayout.map_places import station_places
from relengine.autolayout.stress import stress_layout
from relengine.model.edits.bays.building import StationPlan, add_station
from relengine.model.edits.new_rows import with_new_row
from relengine.model.edits.placing import delete_elements
from relengine.model.elements import Branch, Bus, Load, Switch
from relengine.model.geometry import box_net
from relengine.model.station_graph import station_graph
from relengine.model.stations import MAP, is_mapped, sheets_of, symbol_on
from relengine.model.symbols import MapPlace, StationBox, Symbol
from relengine.model.topology import Terminal
from relengine.results.overlay import overlays_of
from relengine.results.result import Index, Result
from relengine.results.station_figures import station_figures
from relresources import examples
from tests.engine.studies.test_cut_sets_brute_force import schemes
from tests.support import OTHERS_DATA, case_named, mesh, write_folder


def line(one, other, **cells):
    return Branch(id=f"{one}-{other}", from_bus=one, to_bus=other, **cells)


def test_buses_joined_by_switches_and_transformers_are_one_station():
    names = {"1": "Mill 66", "2": "Mill  220 A", "3": "", "4": "Ford", "5": "Ford", "6": "x"}
    rows = [Bus(id=key, name=name, kv=220.0 if key == "2" else 66.0) for key, name in names.items()]
    rows[-1] = replace(rows[-1], station="Quay")
    rows += [line("1", "2", kind="transformer"), line("3", "4"), line("4", "5"), line("5", "6")]
    rows.append(Switch(id="S", from_bus="2", to_bus="3", normally_open=True))
    graph = station_graph(Project().putting(*rows).case)
    assert {name: [bus.id for bus in buses] for name, buses in graph.buses.items()} == {
        "Mill": ["2", "1", "3"],
        "Ford (4)": ["4"],
        "Ford (5)": ["5"],
        "Quay": ["6"],
    }
    assert [link.element.id for link in graph.links] == ["3-4", "4-5", "5-6"]


def test_the_ieee_rts_has_20_stations():
    """Its 24 buses, less those that five transformers join: 3 with 24, and 9 to 12."""
    assert len(station_graph(case_named("rts79").case).buses) == 20


def test_a_square_mesh_comes_out_unfolded_with_even_lines():
    places = station_places(mesh(12))
    lengths = [dist(places[b.from_bus], places[b.to_bus]) for b in mesh(12)[Branch]]
    assert max(lengths) < 2.2 * min(lengths)
    assert min(dist(*pair) for pair in combinations(places.values(), 2)) > 0.7 * min(lengths)


def test_islands_do_not_overlap():
    triangles = {(n + a, n + b): 1.0 for n in (0, 3, 6) for a, b in ((0, 1), (1, 2), (0, 2))}
    places = stress_layout(12, triangles)
    assert min(dist(*pair) for pair in combinations(places, 2)) > 0.9


@pytest.mark.parametrize("meridian", [30, 179.5])
def test_latitude_and_longitude_place_stations_at_their_true_proportions(meridian):
    """At 60° north a degree of longitude is half as long as one of latitude."""
    east = (meridian + 2 + 180) % 360 - 180
    spots = {"S": (59.5, meridian), "N": (60.5, meridian), "E": (60, east), "W": (60, meridian)}
    rows = [Bus(id=name, latitude=lat, longitude=lon) for name, (lat, lon) in spots.items()]
    rows += [Bus(id="?", latitude=0, longitude=0), line("S", "N"), line("?", "E"), line("?", "W")]
    at = station_places(Project().putting(*rows))
    assert at["E"].x - at["W"].x == pytest.approx(at["S"].y - at["N"].y, abs=1)
    assert at["W"].x < at["?"].x < at["E"].x


def test_coordinates_in_another_form_are_kept_as_text(tmp_path):
    buses = "id,latitude,longitude\nA,33°20'N,44.4\nB,30.5,47.8\n"
    project = relengine.load(write_folder(tmp_path / "case", buses=buses))
    assert project[Bus].cells("latitude_text") == ["33°20'N", "30.5"]
    assert project[Bus].cells("longitude") == [44.4, 47.8]
    relengine.save(project, tmp_path / "case.relgui")
    assert relengine.load(tmp_path / "case.relgui") == project


@settings(max_examples=60, deadline=None)
@given(schemes())
def test_any_scheme_has_a_map_and_each_station_a_clean_diagram(rows):
    project = Project().putting(*rows)
    places = station_places(project)
    assert len(set(places.values())) == len(station_graph(project.case).buses)
    for station in places:
        opened = with_sheet(project, station)
        inside = {bus.id for bus in opened[Bus] if bus.station == station}
        for device in opened.case.devices():
            assert inside.isdisjoint(device.buses) or symbol_on(opened, device.id, station)


@pytest.mark.parametrize("name", examples())
def test_the_examples_keep_their_single_line_diagrams(name):
    assert not is_mapped(with_drawing(case_named(name)))


def test_a_large_network_is_mapped_and_its_case_is_untouched(tmp_path):
    project = with_drawing(bare := mesh(6))
    assert (sheets_of(project), len(project[Symbol])) == ([MAP], 0)
    assert project.case is bare.case
    for name in ("grid.relgui", "grid.xlsx"):
        relengine.save(project, tmp_path / name)
        assert with_drawing(relengine.load(tmp_path / name)) == project


def test_a_large_network_that_was_drawn_stays_as_it_is():
    drawn = laid_out(mesh(6), "")
    assert with_drawing(drawn) == drawn
    assert sheets_of(drawn) == [""]


def test_the_map_stays_through_edits_until_it_is_laid_out_again():
    project = with_drawing(mesh(6))
    before = station_places(project)
    edited = delete_elements(project, ["H0-0"]).putting(line("B0-0", "B5-5"), Bus(id="New"))
    edited = with_drawing(with_new_row(edited.putting(line("New", "B2-2")), "loads", MAP))
    after = station_places(edited)
    assert {name: after[name] for name in before} == before
    assert dist(after["New"], after["B2-2"]) < dist(after["B2-2"], after["B2-4"])
    assert not len(edited[Symbol]) and not any(edited[Bus].cells("station"))
    assert station_places(laid_out(edited, MAP))["B0-0"] != before["B0-0"]


def test_laying_out_a_large_network_anew_writes_the_places_of_its_map():
    project = laid_out_anew(laid_out(mesh(6), ""))
    assert not len(project[Symbol])
    assert [(b.x, -b.y) for b in project[Bus]] == [place.centre for place in project[MapPlace]]


def test_what_is_added_to_a_drawn_station_of_a_mapped_network_is_drawn():
    project = with_sheet(with_sheet(with_drawing(mesh(6)), "B1-1"), "B4-4")
    project = add_station(project, StationPlan(name="Quay"))
    grown = with_drawing(project.putting(Load(id="D9", bus="B1-1"), line("B1-1", "B4-4")))
    assert list(grown[StationBox].positions) == ["B1-1", "B4-4", "Quay"]
    assert list(grown[Symbol])[: len(project[Symbol])] == list(project[Symbol])
    for station, ids in (("B1-1", {"D9", "B1-1-B4-4"}), ("B4-4", {"B1-1-B4-4"})):
        ids |= {b.id for b in grown[Branch] if station in b.buses}
        centres = [symbol_on(grown, key, station).centre for key in ids]
        assert min(dist(*pair) for pair in combinations(centres, 2)) >= 40


def test_energy_adds_up_over_a_station_and_a_probability_does_not():
    rows = [Bus(id="A"), Bus(id="B"), Bus(id="C"), line("A", "B", kind="transformer")]
    rows += [Load(id=f"D{bus}", bus=bus) for bus in "ABC"]
    values = {"DA": (30.0, 0.1), "DB": (10.0, 0.3), "DC": (10.0, 0.0)}
    result = Result(
        summary="",
        loads={k: {"eens_mwh": Index(e), "lolp": Index(p)} for k, (e, p) in values.items()},
        elements={"A-B": {"eens_mwh": Index(25.0)}},
    )
    case = Project().putting(*rows).case
    energy, chance = (station_figures(case, overlay) for overlay in overlays_of(result))
    assert {name: (f.text, f.weight) for name, f in energy.items()} == {
        "A": ("40.00 MWh/yr", 1),
        "C": ("10.00 MWh/yr", 0.25),
    }
    assert {name: figure.text for name, figure in chance.items()} == {"A": "0.3000"}


def test_links_that_reach_a_box_from_one_side_stay_apart():
    box = StationBox(station="S", x=0, y=200)
    rows = [box, Bus(id="In", station="S")]
    for n in (1, 2, 3):
        rows += [Bus(id=f"B{n}"), line(f"B{n}", "In"), Symbol(element=f"B{n}-In", x=-100 * n)]
    wires = box_net(
        Project().putting(*rows), box, [Terminal(f"B{n}-In", 1) for n in (1, 2, 3)]
    ).wires
    steps = [
        {tuple(p) for a, b in pairwise(w) for p in np.linspace(a, b, int(dist(a, b)) + 1).round()}
        for w in wires.values()
    ]
    assert all(len(one & other) <= 2 for one, other in combinations(steps, 2))  # They may cross.
    assert all(abs(wire[-1].x) <= 50 and wire[-1].y == 200 for wire in wires.values())


@pytest.mark.parametrize("name", ["case118.m", "case300.m"])
def test_public_networks_fill_a_screen_and_their_stations_are_drawn_cleanly(name):
    if not (path := OTHERS_DATA / "files" / "matpower" / name).exists():
        pytest.skip("Other people's data are not here.")
    project = with_drawing(relengine.load(path))
    places = station_places(project)
    width, height = np.ptp(list(places.values()), axis=0)
    assert 1.3 < width / height < 2
    for station in places:
        project = with_sheet(project, station)
    # The links' own symbols belong to no sheet here, and only they may coincide.
    links = {link.element.id for link in station_graph(project.case).links}
    assert [pair for pair in clashes(project) if not links.issuperset(pair)] == []


def test_a_station_of_numbered_buses_is_named_for_them_all():
    assert "Bus 9, 10, 11, 12" in station_graph(relengine.load("rts79").case).buses


def test_a_uuid_gives_way_to_the_name_on_a_diagram():
    uuid = "_b58bf21a-096a-4dae-9a01-3f03b60c24c7"
    labels = [Bus(id=uuid, name="Suez"), Bus(id=uuid), Bus(id="B1", name="Suez")]
    assert [bus.label for bus in labels] == ["Suez", "b58bf21a", "B1"]
