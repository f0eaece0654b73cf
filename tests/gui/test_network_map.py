from dataclasses import replace
from itertools import combinations

import pytest
from PySide6.QtTest import QTest

from relengine import Project
from relengine.autolayout import laid_out, with_drawing
from relengine.autolayout.map_places import station_places
from relengine.model.elements import Branch, Bus, Load
from relengine.model.stations import MAP
from relengine.model.symbols import Symbol
from relengine.results.frames import Flow, Frame
from relengine.results.overlay import FlowOverlay
from relgui.drawing.scene import DiagramScene
from relgui.reports.diagram_order import DiagramOrder
from relgui.reports.drawing_sheets import DrawingSheets
from relgui.reports.drawn import image_of
from relgui.theme import DARK, LIGHT
from tests.gui.driver import LEFT, PLAIN
from tests.support import mesh

pytestmark = pytest.mark.usefixtures("styled_application")


def grid(side=6):
    """A mesh, and a station on a spur that bears nearly all the risk."""
    spur = Branch(id="SPUR", from_bus="B2-2", to_bus="End", failure_rate=1.0, repair_h=10.0)
    project = mesh(side).putting(Bus(id="End", kv=132.0), spur, Load(id="DE", bus="End"))
    project = project.putting(*(replace(load, peak_mw=10.0) for load in project[Load]))
    return with_drawing(project.putting(*(replace(b, x_pu=0.1) for b in project[Branch])))


def labels(user):
    user.editor.viewport().repaint()
    return dict(user.space.scene.map.labels)


def open_station(user, name):
    at = user.spot(*station_places(user.project)[name])
    QTest.mouseDClick(user.editor.viewport(), LEFT, PLAIN, at)
    assert user.document.sheet == name


def test_a_large_network_opens_on_its_map_and_a_station_opens_without_changing_it(user):
    user.open_project(project := grid())
    assert user.space.diagram.sheets.currentText() == "Network map"
    places = station_places(project)
    assert all(user.editor.area_in_sight().contains(*place) for place in places.values())
    user.click_at(*((a + b) / 2 for a, b in zip(places["B0-0"], places["B1-0"], strict=True)))
    assert user.document.selection == {"H0-0"}
    open_station(user, "End")
    texts = {item.text() for item in user.space.scene.items() if hasattr(item, "text")}
    assert {"End", "DE", "SPUR", "to B2-2"} <= texts
    at = user.space.scene.symbol("DE").centre
    user.drag(at, at.moved(40, 0))
    assert user.document.selection == {"DE"}
    assert user.project == project and not user.document.is_modified
    user.click(user.space.diagram.to_map)
    assert user.document.sheet == MAP and "End" in labels(user)


def test_a_station_is_drawn_in_once_its_drawing_is_kept(user):
    user.open_project(project := grid())
    user.place("load", 0, 0)
    assert user.project == project
    open_station(user, "End")
    at = user.space.scene.symbol("DE").centre
    user.click(user.space.diagram.draw_here)
    user.drag(at, at.moved(0, 40))
    assert user.project[Symbol].row("DE").centre == at.moved(0, 40)
    assert user.project[Bus].row("End").station == "End"
    user.press("Ctrl+Z")
    user.press("Ctrl+Z")
    assert user.project == project and user.space.scene.symbol("DE").centre == at


def test_the_worst_station_is_largest_and_labelled_and_the_keys_open_it(user):
    user.open_project(grid())
    result = user.run("cut-sets")
    user.click_tab(user.space.pages, "Diagram")
    worst, second = user.space.scene.map.stations[:2]
    assert (worst.name, worst.colour) == ("End", LIGHT.ranks[-1])
    assert worst.radius > 5 * second.radius
    assert float(worst.figure.split()[0]) == pytest.approx(
        result.loads["DE"]["eens_mwh"].value, rel=0.01
    )
    assert f"End\n{worst.figure}" in labels(user)
    user.editor.setFocus()
    user.press("PgDown")
    user.press("Return")
    assert user.document.sheet == "End"
    user.press("M")
    assert user.document.sheet == MAP


def test_the_map_follows_an_edit_and_its_undoing(user):
    user.open_project(project := grid())
    scene = user.space.scene
    user.document.select(["SPUR"])
    user.editor.setFocus()
    user.press("Del")
    assert len(scene.map.links) == len(project[Branch]) - 1
    user.press("Ctrl+Z")
    user.document.select(["End"])
    user.set_property("name", "Quay")
    assert len(scene.map.links) == len(project[Branch]) and "Quay" in labels(user)


def test_names_appear_as_there_is_room_and_never_overlap(user):
    user.open_project(grid(24))
    shares = []
    for _ in range(2):
        shown = labels(user)
        assert not any(a.intersects(b) for a, b in combinations(shown.values(), 2))
        area, places = user.editor.area_in_sight(), station_places(user.project)
        in_sight = {name for name, place in places.items() if area.contains(*place)}
        shares.append(len(in_sight & shown.keys()) / len(in_sight))
        user.editor.zoom_by(4)
    assert shares[0] < 0.4 and shares[1] > 0.8


def test_a_small_network_has_a_map_beside_its_diagram(user):
    user.open_example("rts79")
    project = user.project
    user.choose(user.space.diagram.sheets, "Network map")
    assert len(user.space.scene.map.stations) == 20
    open_station(user, user.space.scene.map.stations[0].name)
    user.click(user.space.diagram.draw_here)
    assert (user.document.sheet, user.project) == ("", project)
    assert user.space.scene.symbol("L1") == project[Symbol].get("L1")


def test_a_frame_shows_what_is_out_dead_and_overloaded():
    flows = {"H0-0": Flow(-120, 1.2), "V0-0": Flow(10, 0.1)}
    frame = Frame("", "", frozenset(), out=frozenset(["SPUR"]), flows=flows)
    scene = DiagramScene(LIGHT, MAP)
    for overlay in (None, FlowOverlay.of(frame)):
        scene.show(frame.on(grid()))
        scene.restyle(LIGHT, MAP, overlay)
        links = {look.link.element.id: look for look in scene.map.links}
        assert [key for key, look in links.items() if look.is_broken] == ["SPUR"]
        dead = [(s.name, s.ring) for s in scene.map.stations if s.colour == LIGHT.dead]
        assert dead == [("End", LIGHT.error)]
    over = links["H0-0"]
    assert (over.colour, over.figure, over.heading) == (LIGHT.heat[-1], "120 MW, 120 %", -1)


@pytest.mark.parametrize("theme", [LIGHT, DARK])
def test_the_usual_voltages_differ_in_colour(theme):
    levels = (765, 500, 345, 275, 230, 161, 138, 115, 69, 33, 11)
    assert len(set(map(theme.voltage_colour, levels))) == len(levels)


@pytest.mark.parametrize("paper", ["", "A4"])
def test_the_map_prints_on_one_sheet(paper):
    assert len(DrawingSheets(DiagramOrder(grid(24), "", paper=paper)).pages) == 1


def test_no_part_of_a_large_diagram_is_blank():
    far_apart = laid_out(Project().putting(Bus(id="A"), Bus(id="B"), Load(id="D", bus="A")), "")
    far_apart = far_apart.putting(Symbol(element="B", x=6000, y=3000, length=100))
    sheets = DrawingSheets(DiagramOrder(far_apart, "", paper="A4"))
    assert len(sheets.pages) == 3
    for figure in sheets.figures()[1:]:
        image = image_of(figure, 1).copy(50, 50, 1080, 640)  # Within the frame.
        assert len(set(bytes(image.constBits()))) > 1
