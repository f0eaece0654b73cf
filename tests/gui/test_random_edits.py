"""Random edits, undos, saves and reopens, on a real document with its scene."""

import tempfile
from pathlib import Path

import pytest
from hypothesis import Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    rule,
    run_state_machine_as_test,
)

import relengine
from relengine import Project
from relengine.autolayout import laid_out, with_drawing
from relengine.model.checks import structure_problems
from relengine.model.edits import aligning, arranging, cells, copying, new_rows, placing, wiring
from relengine.model.edits.bays import building, changeover
from relengine.model.elements import Bus
from relengine.model.stations import keys_on, station_names
from relengine.model.symbols import SCHEMES, Note, Point, StationBox, Symbol
from relengine.model.topology import Terminal
from relgui.diagram.clipboard import put_on_clipboard, take_from_clipboard
from relgui.diagram.settling import settled
from relgui.document.document import Document
from relgui.drawing.figures import diagram_figure
from relgui.drawing.scene import DiagramScene
from relgui.theme import LIGHT
from tests.support import case_named, live_buses

points = st.builds(Point, *[st.integers(-10, 40).map(lambda n: 10 * n)] * 2)
picks = st.lists(st.integers(0, 999), min_size=1, max_size=4)
CELLS = [
    ("id", "X1"),
    ("id", "N1"),
    ("kv", "11"),
    ("station", "Far"),
    ("station", ""),
    ("in_service", False),
]
ON_SELECTION = [
    lambda p, keys, sheet: placing.delete_elements(p, keys),
    lambda p, keys, sheet: cells.toggle_switches(p, keys),
    lambda p, keys, sheet: aligning.align(p, keys, sheet, 0),
    lambda p, keys, sheet: aligning.distribute(p, keys, sheet, 1),
    lambda p, keys, sheet: copying.duplicate(p, changeover.bay_around(p, keys, sheet), sheet),
    lambda p, keys, sheet: laid_out(p, sheet, keys),
    lambda p, keys, sheet: laid_out(p, sheet),
    arranging.rotate_elements,
    copying.duplicate,
    changeover.move_to_other_bar,
]


def outline(scene):
    return {key: scene.bounds([key]).getRect() for key in keys_on(scene.project, scene.sheet)}


class Editing(RuleBasedStateMachine):
    @initialize(name=st.sampled_from(["", "single-bus", "three-bus"]))
    def open(self, name):
        self.document, self.scene = Document(), DiagramScene(LIGHT)
        self.document.changed.connect(lambda: self.scene.show(self.document.project))
        self.document.sheet_changed.connect(lambda: self.scene.restyle(LIGHT, self.sheet, None))
        self.start = with_drawing(case_named(name)) if name else Project()
        self.document.open(self.start, "random")

    @property
    def sheet(self):
        return self.document.sheet

    def chosen(self, numbers, among=None):
        keys = keys_on(self.document.project, self.sheet) if among is None else sorted(among)
        return list(dict.fromkeys(keys[number % len(keys)] for number in numbers if keys))

    def edit(self, function):
        before, steps = self.document.project, self.document.undo_stack.index()
        self.document.attempt("edit", function)
        assert self.document.undo_stack.index() - steps == (self.document.project is not before)

    def put_down(self, added, at):
        def settle(project):
            project, keys = added(project)
            self.scene.show(project)
            return settled(
                self.scene, [keys] if isinstance(keys, str) else keys, at, lambda _: None
            )

        self.edit(settle)

    @rule(category=st.sampled_from(list(placing.NEW_ELEMENTS)), at=points, turns=st.integers(0, 3))
    def place(self, category, at, turns):
        self.put_down(lambda p: placing.add_element(p, category, at, turns, self.sheet), at)

    @rule(numbers=picks, by=points)
    def move(self, numbers, by):
        keys = self.chosen(numbers)
        self.put_down(lambda p: (arranging.move_elements(p, keys, *by, self.sheet), keys), by)

    @rule(numbers=picks, shift=points)
    def copy_and_paste(self, numbers, shift):
        def pasted(project):
            put_on_clipboard(copying.copy_of(project, self.chosen(numbers), self.sheet))
            return copying.paste(project, take_from_clipboard(), shift, self.sheet)

        self.put_down(pasted, shift)

    @rule(numbers=picks)
    def connect(self, numbers):
        buses = self.chosen(
            numbers, self.scene.nets.keys() & self.document.project[Bus].positions.keys()
        )
        if len(buses) > 1:
            self.edit(lambda p: wiring.join(p, *buses[:2]))

    @rule(numbers=picks, to=points)
    def bend(self, numbers, to):
        for net in map(self.scene.nets.get, self.chosen(numbers[:1], self.scene.nets)):
            for terminal in [t for t, wire in net.wires.items() if len(wire) > 1][:1]:
                self.edit(lambda p: arranging.drag_wire(p, self.sheet, net, terminal, 0, to))  # noqa: B023

    @rule(function=st.sampled_from(ON_SELECTION), numbers=picks)
    def act_on_selection(self, function, numbers):
        if keys := self.chosen(numbers):
            self.edit(lambda p: function(p, keys, self.sheet))

    @rule(cell=st.sampled_from(CELLS), numbers=picks)
    def type_in(self, cell, numbers):
        buses = self.chosen(numbers[:1], self.document.project[Bus].positions)
        self.edit(lambda p: cells.set_element_cells(p, buses, *cell))

    @rule(numbers=picks)
    def paste_a_row(self, numbers):
        if buses := self.chosen(numbers, self.document.project[Bus].positions):
            block = ["from_bus", "to_bus"], [[buses[0], buses[-1]]]
            self.edit(lambda p: with_drawing(new_rows.paste_cells(p, "switches", [], *block)))

    @rule(scheme=st.sampled_from(list(SCHEMES.values())), name=st.sampled_from("AB"))
    def build(self, scheme, name):
        plan = building.StationPlan(name=name, scheme=scheme, lines=1, transformers=0, feeders=1)
        self.edit(lambda p: building.add_station(p, plan))

    @rule(kind=st.sampled_from(building.BAY_KINDS))
    def add_bay(self, kind):
        self.edit(
            lambda p: building.add_bay(p, building.bar_for_new_bay(p, (), self.sheet, kind), kind)
        )

    @rule(numbers=picks, at=points)
    def link(self, numbers, at):
        def linked(project):
            project, line = placing.add_element(project, "line", at)
            for side, station in enumerate(self.chosen(numbers[:2], station_names(project.case))):
                project = building.connect_to_station(project, Terminal(line, side), station)
            return project

        self.edit(linked)

    @rule(at=points)
    def write_note(self, at):
        self.edit(lambda p: placing.add_note(p, "<b>ملاحظة</b>", at, self.sheet)[0])

    @rule(numbers=picks)
    def turn_to_sheet(self, numbers):
        self.document.open_sheet(
            self.chosen(numbers, ["", *station_names(self.document.project.case)])[0]
        )

    @rule(is_undo=st.booleans())
    def undo_or_redo(self, is_undo):
        (self.document.undo_stack.undo if is_undo else self.document.undo_stack.redo)()

    @rule(name=st.sampled_from(["a.relgui", "a.xlsx", "a"]))
    def save_and_reopen(self, name):
        project = self.document.project
        with tempfile.TemporaryDirectory() as folder:
            relengine.save(project, Path(folder, name))
            reopened = with_drawing(relengine.load(Path(folder, name)))
        assert reopened == project
        assert (
            diagram_figure(reopened, self.sheet).svg() == diagram_figure(project, self.sheet).svg()
        )
        self.document.commit("reopen", reopened)

    @invariant()
    def nothing_dangles_and_the_scene_is_as_if_drawn_afresh(self):
        project = self.document.project
        assert list(structure_problems(project)) == []
        assert all(project[Symbol].get(device.id) for device in project.case.devices())
        stations = set(station_names(project.case))
        assert project[StationBox].positions.keys() == stations
        assert {note.station for note in project[Note]} <= stations | {""}
        self.scene.show(project)
        assert self.scene.live == live_buses(project.case)
        fresh = DiagramScene(LIGHT, self.sheet)
        fresh.show(project)
        assert (outline(self.scene), self.scene.nets) == (outline(fresh), fresh.nets)

    def teardown(self):
        if hasattr(self, "document"):
            self.document.undo_stack.setIndex(0)
            assert self.document.project == self.start


@pytest.mark.usefixtures("styled_application")
def test_random_edits():
    # Shrinking a failure would take many minutes.
    chosen = settings(max_examples=30, stateful_step_count=25, phases=[Phase.generate])
    run_state_machine_as_test(Editing, settings=chosen)
