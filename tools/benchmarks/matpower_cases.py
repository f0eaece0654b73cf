"""MATPOWER's cases, where they are at hand: as matrices for the peers, and with outage data."""

import re
from dataclasses import replace

import numpy as np

import relengine
from relengine.model.elements import Branch, Bus, Generator, Load
from relengine.model.project import Project
from relengine.model.records import ProfileHour
from tests.support import OTHERS_DATA, case_named

FOLDER = OTHERS_DATA / "files" / "matpower"
_BRANCH = {"failure_rate": 0.5, "repair_h": 10.0}


def matrices_of(name):
    text = re.sub(r"%.*|;", "", (FOLDER / f"{name}.m").read_text(encoding="utf-8"))
    found = {"baseMVA": 100.0, "version": "2"}
    for key in ("bus", "gen", "branch"):
        found[key] = np.loadtxt(re.search(rf"mpc\.{key} = \[(.*?)\]", text, re.S)[1].splitlines())
    return found


def texas(copies=1):
    """ACTIVSg2000 with outage data and the RTS profile. Ten 500 kV lines tie a copy to the next."""
    one = relengine.load(FOLDER / "case_ACTIVSg2000.m")
    one = one.putting(
        *(replace(g, kind="unit", failure_rate=8760 / 950, repair_h=50.0) for g in one[Generator]),
        *(replace(branch, **_BRANCH) for branch in one[Branch]),
        *(replace(load, profile="ieee_rts") for load in one[Load]),
    )
    hubs = [bus.id for bus in one[Bus] if bus.kv == 500][::12]
    rows = []
    for copy in range(copies):
        for element in one.case.elements():
            cells = {end: f"{copy}-{element.cell(end)}" for end in element.terminals}
            rows.append(replace(element, id=f"{copy}-{element.id}", **cells))
        for hub in hubs if copy else ():
            ends = {"from_bus": f"{copy - 1}-{hub}", "to_bus": f"{copy}-{hub}"}
            rows.append(Branch(id=f"{copy}-{hub}-tie", x_pu=0.02, rating_mw=2e3, **ends, **_BRANCH))
    return Project().with_tables(case_named("rts79")[ProfileHour]).putting(*rows)
