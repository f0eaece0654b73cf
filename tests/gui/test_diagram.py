"""The diagram editor's gestures, stations, overlays and export."""

import re
from itertools import combinations

import pytest
from pypdf import PdfReader
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QColor
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QGraphicsSimpleTextItem, QInputDialog

import relengine
from relengine import Project
from relengine.autolayout import laid_out, laid_out_anew, with_drawing
from relengine.autolayout.clashes import clashes
from relengine.model.details import details_of
from relengine.model.edits.bays.building import add_station, suggested_plan
from relengine.model.edits.cells import set_detail
from relengine.model.elements import Load, Switch
from relengine.model.stations import sheets_of
from relengine.model.symbols import Note, StationBox, Symbol
from relengine.results.overlay import Overlay
from relengine.results.result import Field, Index
from relgui import theme
from relgui.diagram.station_wizard import StationWizard
from relgui.drawing.scene import DiagramScene
from relgui.reports.diagram_order import DiagramOrder
from relgui.reports.export import write_diagram
from relgui.shell.reporting.diagram_export import ExportDialog
from relgui.shell.studies.run_list import RunList
from relresources import examples
from tests.gui.driver import LEFT, PLAIN
from tests.support import case_named, mesh


@pytest.fixture
def kafr(user):
    user.open_project(case_named("kafr-el-sheikh"))
    return user


def build_station(user, **typed):
    def fill_in(wizard):
        for name, text in typed.items():
            user.type_into(wizard.form.editors[name], text)
        user.click(wizard.build_button)

    user.expect(StationWizard, fill_in)
    user.press("Ctrl+T")
    user.settle()


def colours_at(user, x, y):
    items = user.space.scene.items(
        user.editor.mapToScene(user.spot(x, y)), Qt.ItemSelectionMode.IntersectsItemBoundingRect
    )
    return {item.pen().color().name() for item in items if item.zValue() == 0}


def test_a_twelve_bay_station_takes_three_actions_and_prints(user, tmp_path):
    user.click(user.window.start_page.new)
    build_station(user)
    assert len(list(user.project.case.elements())) > 100
    assert (user.document.sheet, user.space.problems.problems) == ("Station 1", [])
    user.expect(
        ExportDialog, lambda dialog: (user.choose(dialog.paper, "A1"), user.click(dialog.go_button))
    )
    user.will_choose_file(tmp_path / "wall")
    user.press("Ctrl+Shift+P")
    user.settle()
    (page,) = PdfReader(tmp_path / "wall.pdf").pages
    assert [round(float(side) * 25.4 / 72) for side in page.mediabox.upper_right] == [841, 594]
    assert all(switch.id in page.extract_text() for switch in user.project[Switch])
    user.press("Ctrl+Z")
    assert (user.project, user.document.sheet) == (Project(), "")


def test_stations_are_joined_on_the_overview_and_opened_by_a_double_click(user):
    user.click(user.window.start_page.new)
    build_station(user, name="North", feeders="1")
    build_station(user, name="South", feeders="1")
    user.choose(user.space.diagram.sheets, "Network overview")
    north, south = (box.centre for box in user.project[StationBox])
    user.place("line", 120, 70)
    user.drag((120, 50), north)
    user.drag((120, 90), south)
    user.settle()
    line = user.project.case.element("L5")
    assert [user.project.case.element(bus).station for bus in line.buses] == ["North", "South"]
    assert user.space.problems.problems == []
    assert "Its rating and impedance are typical" in user.space.properties.note.text()
    # South has no infeed of its own, so it hangs on that line.
    assert user.run("failure-modes").loads["F2"]["frequency"].value > 0.287
    user.click_tab(user.space.pages, "Diagram")
    QTest.mouseDClick(user.editor.viewport(), LEFT, PLAIN, user.spot(*south))
    assert user.space.diagram.sheets.currentText() == "South"
    assert "to North" in {
        i.text() for i in user.space.scene.items() if isinstance(i, QGraphicsSimpleTextItem)
    }


def test_a_symbol_can_be_dragged_from_the_palette_onto_a_wire(kafr):
    palette = kafr.space.symbols
    port = palette.viewport()
    target = port.mapFromGlobal(kafr.editor.viewport().mapToGlobal(kafr.spot(60, 470)))
    QTest.mousePress(port, LEFT, PLAIN, palette.visualItemRect(palette.entries["fuse"]).center())
    QTest.mouseMove(port, target)
    QTest.mouseRelease(port, LEFT, PLAIN, target)
    ends = kafr.project.case.element("FD-V1").to_bus, kafr.project.case.element("V1").bus
    assert kafr.project.case.element("FU1").buses == ends
    assert kafr.document.undo_stack.count() == 1


def test_wires_bend_bars_stretch_and_labels_move_without_changing_the_case(kafr):
    case, scene = kafr.project.case, kafr.space.scene
    kafr.drag((60, 475), (20, 475))
    (wire,) = scene.nets["V1L"].wires.values()
    assert sorted({point.x for point in wire}) == [20, 60]
    kafr.click_at(250, 0)
    kafr.drag((660, 0), (720, 0))
    assert scene.nets["DRAIN7"].bar[1].x == 720
    kafr.drag((204, 230 + 60), (244, 290))
    assert kafr.project[Symbol].row("T1").label_dx == pytest.approx(40, abs=2)
    assert (kafr.project.case, kafr.document.undo_stack.count()) == (case, 3)


def test_opening_a_switch_greys_what_it_cuts_off(kafr):
    assert colours_at(kafr, 60, 430) == {theme.LIGHT.voltage_colour(11)}
    kafr.click_at(60, 390)
    kafr.press("O")
    assert colours_at(kafr, 60, 430) == {theme.LIGHT.dead}
    assert kafr.space.scene.legend[-1][1] == "No supply"


def test_a_copied_bay_pastes_onto_its_bar_with_fresh_ids(kafr):
    QTest.mouseDClick(kafr.editor.viewport(), LEFT, PLAIN, kafr.spot(740, 430))
    kafr.click_at(740, 430)
    kafr.press("B")
    kafr.press("Ctrl+C")
    kafr.press("Ctrl+V")
    kafr.click_at(860, 400)
    assert kafr.project.case.element("CB-V3").from_bus == "BB11B"
    assert kafr.project[Load].row("V3").name == "Villages 3"
    assert list(clashes(kafr.project)) == []
    loads = kafr.run().loads
    assert loads["V3"] == loads["V2"]


def test_the_context_menu_acts_on_what_is_under_it(kafr):
    QTest.mouseClick(kafr.editor.viewport(), Qt.MouseButton.RightButton, PLAIN, kafr.spot(400, 500))
    menu = QApplication.activePopupWidget()
    kafr.click(menu, menu.actionGeometry(menu.actions()[0]).center())
    assert not kafr.project[Switch].row("TIE-F").normally_open


def test_a_note_is_written_moved_and_deleted(kafr):
    kafr.click_at(400, 80)
    kafr.expect(
        QInputDialog, lambda dialog: (dialog.setTextValue("<b>Earthed</b>"), dialog.accept())
    )
    kafr.press("N")
    kafr.settle()
    kafr.drag((410, 80), (410, 120))
    assert [(note.words, note.y) for note in kafr.project[Note]] == [("<b>Earthed</b>", 120)]
    kafr.press("Del")
    assert len(kafr.project[Note]) == 0


def test_find_zoom_and_the_overview_map(kafr):
    page = kafr.space.diagram
    for _ in range(6):
        kafr.press("Ctrl+=")
    kafr.wait_for(page.map.isVisible)
    kafr.click(page.map, QPoint(20, 10))
    assert not kafr.editor.area_in_sight().contains(740, 430)
    kafr.press("Ctrl+F")
    QTest.keyClicks(page.finder, "villages 2 feeder")
    QTest.keyClick(page.finder, Qt.Key.Key_Return)
    assert kafr.document.selection == {"FD-V2"}
    assert kafr.editor.area_in_sight().contains(740, 430)
    page.finder.completer().popup().hide()
    kafr.press("F")
    assert page.map.isHidden()


def test_layout_runs_in_the_background_as_one_undo_step(kafr):
    before = kafr.project
    kafr.press("Ctrl+L")
    assert kafr.project is before
    kafr.settle()
    assert (kafr.project.case, kafr.document.undo_stack.count()) == (before.case, 1)
    assert kafr.project.drawing != before.drawing


def test_a_result_colours_and_labels_the_diagram(kafr):
    kafr.run("cut-sets")
    kafr.click_tab(kafr.space.pages, "Diagram")
    kafr.choose(kafr.space.diagram.colouring, "Criticality")
    scene = kafr.space.scene
    assert colours_at(kafr, 740, 430) == {theme.LIGHT.ranks[-1]}
    assert "Criticality: 56.95 %" in scene.describe("FD-V2")
    assert scene.legend[0] == ("", "Criticality (%)")
    kafr.click_at(740, 430)
    kafr.set_property("repair_h", "6")
    assert "out of date" in scene.legend[0][1]


def test_the_theme_and_the_panels_are_remembered(kafr):
    kafr.window.commands.dark.trigger()
    assert kafr.editor.grab().toImage().pixelColor(30, 7).lightness() < QColor("gray").lightness()
    sizes = [200, 800, 364]
    kafr.space.splitter.setSizes(sizes)
    kafr.window.close()
    again = type(kafr.window)()
    theme.style(QApplication.instance())
    again.show_as_last_time()
    again.resize(kafr.window.size())
    again.commands.new.trigger()
    try:
        assert again.commands.dark.isChecked()
        kafr.qtbot.waitUntil(lambda: again.session.workspace.splitter.sizes() == sizes)
    finally:
        again.close()
        again.deleteLater()
        theme.choose(dark=False)


def test_the_window_fits_a_small_laptop(kafr):
    """1366 by 768, less a title bar and a task bar, with room to widen the side panels."""
    kafr.run()
    least = kafr.window.minimumSizeHint()
    assert least.width() <= 1100 and least.height() <= 690


def drawings():
    yield from (with_drawing(case_named(name)) for name in examples())
    yield from (
        laid_out_anew(case_named(name)) for name in ("rts79", "rbts-bus2", "kafr-el-sheikh")
    )
    yield (station := add_station(Project(), suggested_plan(Project())))
    yield from map(laid_out_anew, (station, case_named("double-busbar")))


@pytest.mark.usefixtures("styled_application")
@pytest.mark.parametrize("project", list(drawings()))
def test_no_label_lies_on_another_or_on_a_symbol(project):
    scene = DiagramScene(theme.LIGHT, sheets_of(project)[0])
    scene.show(project)
    labels = [item for item in scene.items() if isinstance(item, QGraphicsSimpleTextItem)]
    inked = {label: label.sceneBoundingRect().adjusted(1, 3, -1, -3) for label in labels}
    assert [
        (a.text(), b.text()) for a, b in combinations(labels, 2) if inked[a].intersects(inked[b])
    ] == []
    bodies = [s.centre for s in project[Symbol] if project.case.element(s.element).buses]
    assert [
        a.text() for a in labels for c in bodies if inked[a].adjusted(-11, -11, 11, 11).contains(*c)
    ] == []


@pytest.mark.usefixtures("styled_application")
def test_a_diagram_too_large_for_its_paper_follows_in_readable_parts(tmp_path):
    write_diagram(tmp_path / "d.pdf", DiagramOrder(laid_out(mesh(9), ""), "mesh", paper="A4"))
    whole, *parts = (page.extract_text() for page in PdfReader(tmp_path / "d.pdf").pages)
    assert "B0-0" in whole and "B8-8" in whole
    assert len(parts) > 1
    assert "part" in parts[-1]
    write_diagram(tmp_path / "d.svg", DiagramOrder(relengine.load("ring-bus"), "ring"))
    assert ">CB3</text>" in (tmp_path / "d.svg").read_text(encoding="utf-8")


def test_a_cut_bay_is_pasted_under_its_own_ids(kafr):
    before = kafr.project
    kafr.click_at(740, 430)
    kafr.press("B")
    kafr.press("Ctrl+X")
    assert kafr.project.case.find("CB-V2") is None
    kafr.press("Ctrl+V")
    kafr.click_at(860, 400)
    assert set(kafr.project.case.elements()) == set(before.case.elements())


def test_a_zero_is_in_the_tooltip_but_not_on_the_diagram(kafr):
    scene = kafr.space.scene
    overlay = Overlay(Field("x", "Lost", "h"), {"T1": Index(0.0), "T2": Index(2.0)}, (1.0,))
    scene.restyle(scene.theme, scene.sheet, overlay)
    labels = {i.text() for i in scene.items() if isinstance(i, QGraphicsSimpleTextItem)}
    assert {"T1", "T2\n2.000 h"} <= labels
    assert "Lost: 0 h" in scene.describe("T1")


def test_a_run_is_listed_by_its_title(kafr):
    result = kafr.run()
    assert kafr.window.findChild(RunList).item(0).text().startswith(f"{result.title}\n")


def test_the_properties_name_a_station_once(user):
    user.click(user.window.start_page.new)
    build_station(user, feeders="1")
    build_station(user, name="South", feeders="1")
    user.choose(user.space.diagram.sheets, "Network overview")
    titles = []
    for box in user.project[StationBox]:
        user.click_at(*box.centre)
        titles.append(user.space.properties.title.text())
    assert titles == ["Station 1", "Station South"]


def test_a_three_winding_transformer_shows_no_fields_of_a_busbar(user):
    user.click(user.window.start_page.new)
    user.place("three-winding transformer", 100, 100)
    fields = user.space.properties.form.editors.keys()
    assert "failure_rate" in fields
    assert not fields & {"kv", "slack", "shunt_mw", "vmin_pu"}


@pytest.mark.parametrize("name", ["title", "note"])
def test_a_long_title_or_note_is_seen_whole(user, name):
    user.click(user.window.start_page.new)
    words = "The <b>220/66 kV</b> station north of the river, after its second extension of 2031"
    user.set_property(name, words)
    field = user.space.properties.form.editors[name]
    assert getattr(details_of(user.project.case), name) == field.text() == words
    user.wait_for(lambda: field.viewport().height() >= field.document().size().height() > 40)
    assert field.document().size().width() <= field.viewport().width()


@pytest.mark.parametrize("below_t1", [30, 40])
def test_a_device_dropped_near_the_end_of_a_short_wire_goes_into_it(user, below_t1):
    user.click(user.window.start_page.new)
    build_station(user, feeders="1")
    user.place("fuse", *user.project[Symbol].row("T1").centre.moved(0, below_t1))
    fuse, above, below = map(user.project.case.element, ("FU1", "T1", "DS-T1LC"))
    assert fuse.buses == (above.to_bus, below.to_bus)


@pytest.mark.usefixtures("styled_application")
def test_the_title_block_holds_a_long_title_whole(tmp_path):
    title = "Basra North 220/66 kV substation, after the second extension of 2031"
    project = set_detail(case_named("single-bus"), "title", title)
    write_diagram(tmp_path / "d.pdf", DiagramOrder(project, "d"))
    assert title in " ".join(PdfReader(tmp_path / "d.pdf").pages[0].extract_text().split())


def test_a_duplicate_that_lands_past_the_edge_is_brought_into_sight(user):
    user.click(user.window.start_page.new)
    build_station(user)
    user.click_at(*user.project[Symbol].row("CB-F6").centre)
    user.press("B")
    user.press("Ctrl+D")
    assert user.editor.area_in_sight().contains(*user.project[Symbol].row("DS-F7B").centre)


def test_choosing_an_h_sets_its_numbers_and_a_refused_plan_shows_no_picture(user):
    def fill_in(wizard):
        user.choose(wizard.form.editors["scheme"], "H, with three breakers")
        assert wizard.form.editors["lines"].text() == "2"
        user.wait_for(lambda: wizard.built)
        user.type_into(wizard.form.editors["lines"], "3")
        user.wait_for(wizard.refusal.isVisible)
        assert not wizard.findChild(DiagramScene).nets
        user.type_into(wizard.form.editors["lines"], "2")
        user.click(wizard.build_button)

    user.click(user.window.start_page.new)
    user.expect(StationWizard, fill_in)
    user.press("Ctrl+T")
    user.settle()
    assert user.project[Switch].get("CB-L2") and not user.project[Switch].get("CB-T1H")


def test_a_station_keeps_its_name_through_the_clipboard(user):
    user.click(user.window.start_page.new)
    build_station(user, name="Basra")
    before = set(user.project.case.elements())
    for keys in ("Ctrl+A", "Ctrl+X", "Ctrl+V"):
        user.press(keys)
    user.click(user.editor.viewport())
    assert set(user.project.case.elements()) == before


@pytest.mark.parametrize(("paper", "width_mm"), [("A4", 297), ("A1", 841)])
def test_an_svg_measures_what_its_title_block_says(qapp, tmp_path, paper, width_mm):
    order = DiagramOrder(project=case_named("kafr-el-sheikh"), name="Kafr", paper=paper)
    write_diagram(tmp_path / "wall.svg", order)
    sides = re.search(
        r'width="([\d.]+)mm" height="([\d.]+)mm"', (tmp_path / "wall.svg").read_text()
    )
    assert max(map(float, sides.groups())) == pytest.approx(width_mm, abs=0.2)  # Half a dot.
