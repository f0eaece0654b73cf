import pytest
from PySide6.QtWidgets import QGraphicsPathItem
from scipy.io import savemat

import relengine
from relengine.autolayout import with_drawing
from relengine.model.edits.placing import delete_elements
from relengine.model.elements import Branch
from relengine.model.symbols import Symbol
from relengine.results.overlay import overlays_of
from relgui.drawing.scene import DiagramScene
from relgui.shell.files.update_dialog import UpdateDialog
from relgui.theme import DARK, LIGHT
from tests.engine.formats.networks import MATPOWER, written
from tests.gui.test_history import drop
from tests.support import case_named


def test_a_mat_file_opens_though_the_worker_must_start_a_process_for_it(user, tmp_path):
    tables = {"bus": [[1, 3, 9, 0, 0, 0, 1, 1, 0, 230, 1, 1.1, 0.9]], "gen": [], "branch": []}
    savemat(path := tmp_path / "case.mat", {"mpc": {"baseMVA": 100, **tables}})
    drop(user, path)
    assert user.project.table("loads").cells("peak_mw") == [9]


def test_a_dropped_network_is_offered_typical_rates_and_never_saved_over(user, tmp_path):
    path = written(tmp_path, MATPOWER)
    drop(user, path)
    offer, bare = user.space.typical, user.project
    assert offer.isVisible()
    assert "3 lines, 2 units and 1 transformer" in offer.text.text()
    user.click(offer.accept_button)
    assert all(user.project[Branch].cells("type"))
    assert "estimated from the reactance" in offer.text.text()
    user.press("Ctrl+Z")
    assert user.project is bare
    assert offer.isHidden()
    user.press("Ctrl+Y")
    user.will_choose_file(tmp_path / "case")
    user.press("Ctrl+S")
    user.settle()
    assert relengine.load(tmp_path / "case.relgui") == user.project
    assert path.read_text(encoding="utf-8") == MATPOWER


@pytest.mark.usefixtures("styled_application")
def test_a_scene_drawn_in_slices_ends_as_one_drawn_at_once(qtbot, monkeypatch):
    monkeypatch.setattr("relgui.drawing.scene._MOST_AT_ONCE", 0)
    monkeypatch.setattr("relgui.drawing.scene._SLICE_S", 0.001)
    project = with_drawing(case_named("rts79"))
    whole, sliced = DiagramScene(LIGHT), DiagramScene(LIGHT)
    whole.show(project)
    sliced.show(with_drawing(case_named("rbts")), gradually=True)
    sliced.show(project, gradually=True)
    assert not sliced.is_drawn
    assert sliced.bounds().width() == pytest.approx(whole.bounds().width(), rel=0.1)
    qtbot.waitUntil(lambda: sliced.is_drawn)
    assert (sliced.nets, sliced.bounds()) == (whole.nets, whole.bounds())
    assert len(sliced.items()) == len(whole.items())


@pytest.mark.usefixtures("styled_application")
def test_a_large_scene_is_recoloured_in_slices_and_can_be_edited_meanwhile(qtbot, monkeypatch):
    def looks(scene):
        paths = (item for item in scene.items() if isinstance(item, QGraphicsPathItem))
        return sorted((i.sceneBoundingRect().getRect(), i.pen().color().name()) for i in paths)

    project = with_drawing(case_named("rbts"))
    edited = delete_elements(project, ["L9"])
    overlay = overlays_of(relengine.run(project, "power-flow"))[0]
    whole, sliced = DiagramScene(DARK), DiagramScene(LIGHT)
    whole.restyle(DARK, whole.sheet, overlay)
    whole.show(edited)
    sliced.show(project)
    before = looks(sliced)
    monkeypatch.setattr("relgui.drawing.scene._MOST_AT_ONCE", 0)
    monkeypatch.setattr("relgui.drawing.scene._SLICE_S", 0)
    sliced.restyle(DARK, sliced.sheet, overlay)
    assert (sliced.is_drawn, looks(sliced)) == (False, before)
    sliced.show(edited)
    monkeypatch.setattr("relgui.drawing.scene._SLICE_S", 0.001)
    qtbot.waitUntil(lambda: sliced.is_drawn)
    assert (sliced.nets, looks(sliced)) == (whole.nets, looks(whole))


def test_the_network_is_read_again_in_one_undo_step(user, tmp_path):
    drop(user, path := written(tmp_path, MATPOWER))
    user.click(user.space.typical.accept_button)
    before = user.project
    first = "    1  2  0.01  0.05  0.2  100"
    new = MATPOWER.replace(first, f"    1  2  0  0.01  0  500  0  0  0  0  1;\n{first}")
    path.write_text(new.replace("2  2  90", "2  2  95"), encoding="utf-8")

    def accept(dialog):
        rows = map(dialog.changes.topLevelItem, range(dialog.changes.topLevelItemCount()))
        assert [(row.text(0), row.text(1)) for row in rows] == [
            ("Added", "L1-2.3"),
            ("Changed", "D2"),
        ]
        user.click(dialog.update_button)

    user.will_choose_file(path)
    user.expect(UpdateDialog, accept)
    user.window.commands.update_network.trigger()
    user.settle()
    assert user.project[Branch].row("L1-2").type == before[Branch].row("L1-2").type
    assert set(before[Symbol]) < set(user.project[Symbol])
    assert "1 line" in user.space.typical.text.text() and user.space.typical.isVisible()
    user.press("Ctrl+Z")
    assert user.project is before
