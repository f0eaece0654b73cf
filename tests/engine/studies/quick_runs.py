"""A small project for each study, and its quick run."""

from datetime import datetime
from functools import cache

import numpy as np

import relengine
from relengine import Project
from relengine.model.elements import Branch, Bus, Generator, Load
from relengine.model.records import PlannedOutage
from relengine.sheets.profiles.edits import SeriesChoice, with_profiles
from relengine.sheets.profiles.series import Series
from relengine.studies.registry import STUDIES
from tests.support import case_named, parallel_units


def two_areas():
    """The least that every study of generation or of a network can run on."""
    data = {"failure_rate": 8.0, "repair_h": 100.0}
    rows = [Bus(id=area, area=area, kv=132.0) for area in "AB"]
    for area in "AB":
        unit = {"bus": area, "capacity_mw": 40.0, "maintenance_weeks": 2, **data}
        rows += [Generator(id=f"G{area}{n}", **unit) for n in "12"]
        rows.append(Load(id=f"D{area}", bus=area, peak_mw=45.0, profile="load"))
    ends = {"from_bus": "A", "to_bus": "B", "x_pu": 0.1, "rating_mw": 15.0}
    return Project().putting(*rows, *(Branch(id=f"T{n}", **ends, **data) for n in "12"))


def project_for(study):
    if study in ("failure-modes", "markov", "cut-sets", "sections", "fault-tree"):
        return case_named("single-bus")
    if study == "methods":
        return case_named("iraq-400kv")
    if study == "availability":
        return relengine.load("kafr-el-sheikh")
    if study in ("daily-report", "disturbance-report"):
        return relengine.load("day-at-the-desk")
    if study == "redundancy":
        return case_named("kafr-el-sheikh")
    if study == "compare":
        return parallel_units()
    peaks = np.random.default_rng(1).uniform(0.7, 1, 365 * (2 if study == "load-pattern" else 1))
    series = Series("load", np.repeat(peaks, 24), datetime(2026, 1, 1))
    project = two_areas().putting(WORK) if study == "outage-programme" else two_areas()
    return with_profiles(project, [SeriesChoice(series, "load")])[0]


QUICKLY = {"precision": 0.3, "workers": 1, "draws": 2, "loading_years": 2}
REQUEST = {"out": "T1", "start": "2026-03-01", "end": "2026-03-02"}

WORK = PlannedOutage(id="W", elements=("T1",), start=datetime(2026, 3, 1), end=datetime(2026, 3, 2))


@cache
def quick_run(name):
    project, defaults = project_for(name), STUDIES[name].settings({})
    settings = {key: value for key, value in QUICKLY.items() if hasattr(defaults, key)}
    settings |= REQUEST if name == "outage-request" else {}
    settings |= {"start": "2026-03-01"} if name == "outage-programme" else {}
    settings |= {"day": "2026-03-10"} if name == "daily-report" else {}
    return project, relengine.run(project, name, settings)
