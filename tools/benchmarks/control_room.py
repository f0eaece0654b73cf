"""The control room

A trip is timed from Enter in its dialog until the window is painted with it. The project is saved,
so the writing to disk counts. The 200 synthetic stations have ten years of outages and switching.
The longest pause is that of the window's thread, from an entry until its risk is on show.
"""

import tempfile
from datetime import timedelta
from pathlib import Path
from statistics import median
from time import perf_counter

import numpy as np
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

import relengine
from relengine.model.elements import Branch, Switch
from relengine.model.records import Outage
from relengine.model.shift_log import SwitchPosition
from relengine.model.stations import MAP
from relengine.model.tables import Table
from relengine.operations import clock
from relengine.operations.entries import EntryKind
from tests.grids_of_stations import ring_of_stations
from tools.benchmarks.timing import row, seconds
from tools.benchmarks.window import opened, wait_until


def with_ten_years(project):
    """Three outages a year of each branch, and as many openings of a breaker."""
    random = np.random.default_rng(1)
    count = 30 * len(project[Branch])
    last = np.datetime64(clock.now() - timedelta(days=2), "s")
    start = np.sort(last - random.integers(3650 * 1440, size=count).astype("m8[m]"))
    end = start + random.integers(5, 900, size=count).astype("m8[m]")
    outages = {"element": random.choice(project[Branch].cells("id"), count).tolist()}
    closed = [switch.id for switch in project[Switch] if not switch.normally_open]
    positions = {
        "switch": random.choice(closed, count).tolist() * 2,
        "at": np.concatenate([start, end]),
        "position": ["open"] * count + ["closed"] * count,
    }
    return project.with_tables(
        Table.of(Outage.spec, outages | {"start": start, "end": end}),
        Table.of(SwitchPosition.spec, positions),
    )


def trip_s(window, element, timer=perf_counter):
    started = []

    def press_enter():
        started.append(timer())
        QApplication.activeModalWidget().accept()

    page = window.session.desk.page
    QTimer.singleShot(20, press_enter)
    page.commands.ask_entry(element, EntryKind.TRIPPED)
    window.repaint()
    assert element in page.mimic.tags
    return timer() - started[0]


def _pause(length_s):
    until = perf_counter() + length_s
    wait_until(lambda: perf_counter() > until)


def _longest_pause_s(condition):
    ticks = []
    wait_until(lambda: ticks.append(perf_counter()) or condition())
    return max(np.diff(ticks), default=0.0)


def _times_s(project, sheets, element):
    """Of a trip on each sheet; the longest pause; and the time until the risk is on show."""
    with tempfile.TemporaryDirectory() as folder, opened(project) as window:
        session = window.session
        path = Path(folder) / "desk.relgui"
        relengine.save(session.document.whole, path)
        window.open_file(path)
        wait_until(lambda: session.document.path)
        page = session.desk.page
        session.workspace.pages.setCurrentWidget(page)
        found = []
        for sheet in sheets:
            page.mimic.document.open_sheet(sheet)
            times = []
            for _ in range(7):
                wait_until(lambda: session.workspace.problems.latest.is_settled)
                _pause(1)  # No dispatcher is quicker. The last entry's risk may still be under way.
                times.append(trip_s(window, element))
                session.document.undo_stack.undo()
            found.append(median(times))
        trip_s(window, element)
        pauses = []
        risk_s = seconds(lambda: pauses.append(_longest_pause_s(lambda: page.is_settled)))
        assert page.risk.result, page.risk.failure
        wait_until(lambda: not session.jobs.is_busy)
        return *found, pauses[0], risk_s


def an_entry():
    few = _times_s(relengine.load("day-at-the-desk"), ("Bravo", ""), "AB1")
    many = _times_s(with_ten_years(ring_of_stations(200)), ("S1", MAP), "L1")
    for at, where in enumerate(("a station's diagram", "the map of the whole network")):
        yield row(f"A trip on {where}, 200 stations", many[at], "on three", few[at], "At most 2")
    yield row("The longest pause meanwhile", many[2], "the wait for the risk", many[3])


BENCHMARKS = (an_entry,)
