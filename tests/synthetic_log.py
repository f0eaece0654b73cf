"""Writes the example's outage log and its history: `python -m tests.synthetic_log`.

The outages are drawn from the example's own rates, so that predicted and observed agree.
"""

from datetime import datetime, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from openpyxl import Workbook

import relengine
from relengine.model.records import Cause
from relresources import example_folder
from tests.support import EXAMPLE_LOG, PERIOD, case_named

FIRST = datetime(2019, 1, 1)
YEARS = 4
SEED = 3
CAUSES = {
    "line": [
        "Tree contact",
        "Insulator flashover in fog",
        "Sandstorm",
        "Broken conductor, phase B",
    ],
    "cable": ["Cable cut by excavator", "Joint failure"],
    "transformer": ["Bushing flashover"],
    "planned": ["Annual maintenance", "Protection test", "Cleaning and tightening"],
}


def outages(component, random):
    for kind, rate, mean_h in (
        ("Forced", component.failure_rate, component.repair_h),
        ("Planned", component.maintenance_rate, component.maintenance_h),
    ):
        for _ in range(random.poisson(YEARS * (rate or 0))):
            day = FIRST + timedelta(int(random.integers(365 * YEARS)))
            if kind == "Forced":
                start = day + timedelta(minutes=int(random.integers(1440)))
                hours = random.exponential(mean_h)
                causes = CAUSES.get(component.category, ["Hot connection, clamp melted"])
            else:
                start = day + timedelta(minutes=int(random.integers(7 * 60, 10 * 60)))
                hours = random.gamma(9, mean_h / 9)
                causes = CAUSES["planned"]
            end = start + timedelta(minutes=max(2, round(60 * hours)))
            yield component.id, start, end, kind, str(random.choice(causes))


def write():
    project = case_named("kafr-el-sheikh")
    random = np.random.default_rng(SEED)
    rows = [row for each in project.case.components() for row in outages(each, random)]
    book = Workbook()
    sheet = book.active
    sheet.title = "Outages"
    sheet.append(["Element", "Start", "End", "Type", "Cause"])
    for row in sorted(rows, key=lambda row: row[1]):
        sheet.append(row)
    for letter, width in zip("ABCDE", (12, 20, 20, 10, 30), strict=True):
        sheet.column_dimensions[letter].width = width
    book.save(EXAMPLE_LOG)

    project = project.with_tables(relengine.Project()[Cause])
    project, _ = relengine.apply_log(project, relengine.load_log(EXAMPLE_LOG, **PERIOD))
    with TemporaryDirectory() as folder:
        relengine.save(project, folder)
        for name in ("outages.csv", "causes.csv"):
            text = Path(folder, name).read_text(encoding="utf-8-sig")
            (example_folder("kafr-el-sheikh") / name).write_text(text, encoding="utf-8")


if __name__ == "__main__":
    write()
