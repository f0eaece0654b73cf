"""The diagram

On synthetic meshed grids. With the whole of one in sight, its devices are too small to be drawn.
The baseline draws no wires, labels, ruling or legend; at 1:1 those are most of our frame.
That frame often misses its target: its ratio moves between 2 and 4.5 from run to run.
"""

import random
from functools import cache, partial
from statistics import median

from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QApplication, QGraphicsPathItem, QGraphicsScene, QGraphicsView

from relengine import Project
from relengine.autolayout import laid_out, map_places, with_drawing
from relengine.model.edits.arranging import move_elements
from relengine.model.edits.cells import set_element_cells, toggle_switches
from relengine.model.edits.placing import add_element, delete_elements
from relengine.model.elements import Branch, Bus, Generator, Load, Switch
from relengine.model.station_graph import station_graph
from relengine.model.symbols import Symbol
from relgui.drawing.symbols import pen, shape_of
from tools.benchmarks.timing import row, seconds
from tools.benchmarks.window import opened


@cache
def network(buses):
    """A synthetic meshed grid: 1.4 links, 0.6 loads and 0.1 units a bus."""
    draw, side = random.Random(1), round(buses**0.5)
    rows = [Bus(id=f"B{n}", kv=132.0) for n in range(buses)]
    data = {"failure_rate": 0.5, "repair_h": 10.0}
    for n in range(1, buses):
        earlier = [m for m in (n - 1 if n % side else -1, n - side) if m >= 0]
        for m in draw.sample(earlier, len(earlier) if draw.random() < 0.43 else 1):
            ends = {"from_bus": f"B{m}", "to_bus": f"B{n}"}
            rows.append((Switch if n % 20 == 0 else Branch)(id=f"L{m}-{n}", **ends, **data))
    rows += [Load(id=f"D{n}", bus=f"B{n}") for n in range(buses) if n % 5 < 3]
    rows += [Generator(id=f"G{n}", bus=f"B{n}", **data) for n in range(0, buses, 10)]
    return Project().putting(*rows)


@cache
def drawn(buses):
    return laid_out(network(buses), "")


def frame():
    with opened(drawn(2000)) as window:
        view = window.session.workspace.diagram.editor
        bare, symbols = QGraphicsScene(), list(drawn(2000)[Symbol])
        for symbol in symbols:
            item = QGraphicsPathItem(shape_of("breaker").path)
            item.setPen(pen("#000000"))
            item.setPos(symbol.x, symbol.y)
            bare.addItem(item)
        peer = QGraphicsView(bare)
        peer.setRenderHint(QPainter.RenderHint.Antialiasing)
        peer.setSceneRect(view.sceneRect())
        peer.resize(view.size())
        peer.show()
        for name, zoom in (("the whole", None), ("1:1", 1.0)):
            view.zoom_by((zoom or view.zoom) / view.zoom)
            peer.setTransform(view.transform())
            peer.centerOn(view.area_in_sight().center())
            QApplication.processEvents()
            ours_s, bare_s = (seconds(each.viewport().repaint, 21) for each in (view, peer))
            baseline = f"{len(symbols):,} bare path items, one a symbol"
            yield row(f"A frame of 2,000 buses, {name}", ours_s, baseline, bare_s, "2")
        peer.hide()


EDITS = {
    "Moving a load": lambda p: move_elements(p, ["D100"], 10, 0),
    "Changing a rate": lambda p: set_element_cells(p, ["G100"], "failure_rate", 3),
    "Opening a switch": lambda p: toggle_switches(p, [p[Switch][4].id]),
    "Adding a breaker": lambda p: add_element(p, "breaker", p[Symbol].row("D100").centre)[0],
    "Deleting a load": lambda p: delete_elements(p, ["D100"]),
}


def edit():
    times = {}
    for buses in (200, 2000):
        with opened(drawn(buses)) as window:
            document, view = window.session.document, window.session.workspace.diagram.editor
            view.zoom_by(1 / view.zoom)
            view.look_at(view.diagram.bounds(["D100"]).center())

            def edit_and_undo(change, document=document, view=view):
                for step in (partial(document.attempt, "edit", change), document.undo_stack.undo):
                    step()
                    view.viewport().repaint()

            for name, change in EDITS.items():
                times[name, buses] = seconds(partial(edit_and_undo, change), 21)
    for name in EDITS:
        measure = f"{name} and undoing it, on screen, at 2,000 buses"
        yield row(measure, times[name, 2000], "at 200", times[name, 200], "2")


def layout():
    def mapped(buses):
        project = network(buses)
        map_places._solved.cache_clear()
        station_graph(project.case).derived.clear()
        return seconds(partial(with_drawing, project))

    small_s, large_s = (median(mapped(n) for _ in range(3)) for n in (2000, 20_000))
    yield row("The network map of 20,000 buses", large_s, "of 2,000", small_s, "about 10")


BENCHMARKS = (frame, edit, layout)
