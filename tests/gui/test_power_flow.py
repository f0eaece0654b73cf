"""The power flow from the window, and its arrows."""

import pytest
from PySide6.QtCore import QPointF
from PySide6.QtWidgets import QGraphicsPathItem, QGraphicsSimpleTextItem

from relengine.model.elements import Branch
from relengine.model.geometry import port_of
from relengine.results.frames import Flow, Frame, Voltage
from relgui import theme


def items(scene, key, kind):
    return [item for item in scene.items() if item.data(0) == key and isinstance(item, kind)]


def words(scene, key):
    return {item.text() for item in items(scene, key, QGraphicsSimpleTextItem)}


def arrow(scene, key):
    """The bus that it points at, and its colour."""
    (head,) = (i for i in items(scene, key, QGraphicsPathItem) if i.brush().style().value)
    corner, branch = head.path().elementAt(2), scene.project[Branch].row(key)
    tip = head.mapToScene(QPointF(corner.x, corner.y))
    ports = [QPointF(*port_of(branch, scene.symbol(key), side).point) for side in (0, 1)]
    side = min((0, 1), key=lambda side: (ports[side] - tip).manhattanLength())
    return branch.buses[side], head.brush().color().name()


def width(scene, key):
    return max(item.pen().widthF() for item in items(scene, key, QGraphicsPathItem))


def test_flows_are_drawn_as_arrows_in_their_classes(user):
    user.open_example("rbts")
    user.choose_study("power-flow")
    user.click_tab(user.space.side, "Study settings")
    editors, heat = user.space.settings.form.editors, theme.current().heat
    user.choose(editors["flow"], "ac")
    user.type_into(editors["out"], "L1")
    result, page, scene = user.run(), user.space.results, user.editor.diagram
    assert "1 overloaded branch" in page.summary.text()
    user.click_tab(page.tabs, "Flows")
    user.click_cell(page.table, 0)
    assert page.diagram.isVisible() and list(user.document.selection) == ["L6"]
    assert arrow(scene, "L6") == ("3", heat[4]) and arrow(scene, "L9") == ("6", heat[0])
    assert result.state.flows["L3"].mw < 0 and arrow(scene, "L3")[0] == "1"
    assert width(scene, "L6") > width(scene, "L2") > width(scene, "L9")
    assert words(scene, "L1") == {"L1\nout"} and words(scene, "L9") == {"L9\n20\n29 %"}
    assert any(text.endswith("pu low") for text in words(scene, "6"))
    user.click_tab(user.space.pages, "Diagram")
    user.choose(user.space.diagram.colouring, "Colour by voltage")
    assert words(scene, "L9") == {"L9"}


def test_the_player_draws_each_steps_own_flows(user):
    user.open_example("rbts")
    player, heat = user.space.results.player, theme.current().heat
    steps = [
        Frame("Before", "", frozenset(), flows={"L1": Flow(90, 1.06)}, voltages={"3": Voltage(1)}),
        Frame("After", "", frozenset(), flows={"L1": Flow(-85, 1.0)}),
        Frame("Dark", "", frozenset()),
    ]
    player.latest.ready.emit([(step, user.project) for step in steps])
    assert arrow(player.scene, "L1") == ("3", heat[4]) and "1.000 pu" in words(player.scene, "3")
    player.steps.setCurrentIndex(1)
    assert arrow(player.scene, "L1") == ("1", heat[3])
    player.steps.setCurrentIndex(2)
    with pytest.raises(ValueError, match="not enough"):
        arrow(player.scene, "L1")


def test_a_drawn_dc_link_has_typical_data_and_asks_for_its_schedule(user):
    user.open_example("rbts")
    user.place("dc", 0, 0)
    editors = user.space.properties.form.editors
    assert "scheduled_mw" in editors and "x_pu" not in editors
    user.set_property("scheduled_mw", "30")
    link = user.project[Branch].row("DC1")
    assert (link.kind, link.type, link.scheduled_mw) == ("dc", "typical-dc", 30)
