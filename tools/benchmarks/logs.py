"""Outage logs

On synthetic logs: a workbook of ten columns, and a CSV file of five.

python-calamine's own read goes through a sheet a second time for its merged cells. relgui finds
those while it surveys the workbook for its limits, before anything is read. A CSV file's cells stay
packed, in about as many bytes as the file has, and a row's source is written only when it is asked
for. So the peak is that of the statistics' arrays. Wider logs and the window take
[more](files.md#limits).
"""

import random
import tempfile
import tracemalloc
from datetime import datetime, timedelta
from functools import partial
from itertools import pairwise
from pathlib import Path
from time import perf_counter

import numpy as np
import openpyxl
from python_calamine import CalamineWorkbook

import relengine
from relengine.model.records import Outage
from relengine.model.tables import Table
from tools.benchmarks.timing import in_a_process, memory_row, row, seconds
from tools.benchmarks.window import opened, wait_until

HEADERS = (
    "No.",
    "Element",
    "Start",
    "End",
    "Type",
    "Cause",
    "Voltage",
    "Shift",
    "Relay",
    "Weather",
)


def synthetic_log(path, rows):
    draw, book = random.Random(1), openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    sheet.append(HEADERS)
    for number in range(rows):
        start = datetime(2010, 1, 1) + timedelta(minutes=60 * number + draw.randrange(60))
        times = start, start + timedelta(minutes=draw.randrange(2, 900))
        kind, cause = draw.choice(["Forced", "Planned"]), f"Cause {draw.randrange(30)}"
        sheet.append(
            [number, f"L{draw.randrange(300)}", *times, kind, cause, 220, "B", "Distance", "Dry"]
        )
    book.save(path)
    return path


def traced_mb(work):
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def long_log():
    with tempfile.TemporaryDirectory() as folder:
        paths = [synthetic_log(Path(folder, f"{rows}.xlsx"), rows) for rows in (10_000, 100_000)]
        small, large = (partial(relengine.load_log, path) for path in paths)
        small_s, large_s = seconds(small, 5), seconds(large, 3)
        bare_s = seconds(
            lambda: CalamineWorkbook.from_path(paths[1]).get_sheet_by_index(0).to_python(), 3
        )
        small_mb, large_mb = traced_mb(small), traced_mb(large)
    measure = "100,000 log rows from file to statistics"
    yield row(measure, large_s, "python-calamine only reading them", bare_s, "1.8")
    yield row(measure, large_s, "10,000 rows", small_s, "12")
    yield (
        f"| Its peak of Python memory | {large_mb:.0f} MB | 10,000 rows: {small_mb:.0f} MB | "
        f"{large_mb / small_mb:.2g} | 12 |"
    )


def _statistics_of(path):
    return relengine.load_log(path).statistics.summary


def longest_log():
    """Five columns of text, at the limit of rows."""
    peaks_mb = []
    for rows in (2_000, 2_000_000):
        draw = np.random.default_rng(1)
        start = np.datetime64("1990-01-01T00:00") + 8 * np.arange(rows)
        times = (start, start + draw.integers(2, 900, rows))
        columns = (np.strings.replace(each.astype("U16"), "T", " ") for each in times)
        lines = (
            f"L{n % 300},{out},{back},{'Forced' if n % 7 else 'Planned'},Cause {n % 29}\n"
            for n, (out, back) in enumerate(zip(*columns, strict=True))
        )
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "log.csv")
            path.write_text("Element,Start,End,Type,Cause\n" + "".join(lines))
            _, taken_s, peak_mb = in_a_process(_statistics_of, path)
        peaks_mb.append(peak_mb)
    measure = f"2,000,000 rows of a CSV log of five columns ({taken_s:.0f} s)"
    yield memory_row(measure, peaks_mb[1], "2,000 rows", peaks_mb[0], "1,000 MB")


def long_history():
    rows = 1_000_000
    start = np.datetime64("2000-01-01", "s") + np.arange(rows) * 600
    columns = {"element": [f"L{n % 300}" for n in range(rows)], "start": start, "end": start + 3600}
    columns["source"] = [f"log.xlsx, row {n}" for n in range(rows)]
    with opened(relengine.Project().with_tables(Table.of(Outage.spec, columns))) as window:
        space = window.session.workspace
        page, grid = space.history, space.history.outages.grid
        space.pages.setCurrentWidget(page)
        page.tabs.setCurrentWidget(page.record)
        wait_until(lambda: page.review and grid.rows.latest.is_settled)
        frame_s, ticks = seconds(window.repaint, 11), []

        def scroll():
            grid.verticalScrollBar().setValue(7919 * len(ticks) % max(grid.rows.rowCount(), 1))
            ticks.append(perf_counter())
            return grid.rows.latest.is_settled

        page.outages.filter.setText("L17")
        wait_until(scroll)
        assert grid.rows.rowCount() < rows / 20
    pause_s = max(b - a for a, b in pairwise(ticks))
    yield row(
        "The longest pause while a million outages scroll and filter",
        pause_s,
        "one repaint",
        frame_s,
    )


BENCHMARKS = (long_log, longest_log, long_history)
