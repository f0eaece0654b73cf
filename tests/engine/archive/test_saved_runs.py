import json
import math
import zlib
from base64 import b64decode, b64encode
from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import fields, is_dataclass, make_dataclass, replace
from datetime import datetime
from functools import cache
from typing import get_args

import numpy as np
import pytest

import relengine
from relengine import InputError, Project
from relengine.archive.saved_runs import saved_keys, saved_runs, with_run, with_run_named
from relengine.model.archive import RunPart
from relengine.model.project import Archive
from relengine.results.comparison import compared, verdict
from relengine.results.frames import Flow, Frame, Voltage
from relengine.results.result import (
    BarChart,
    Chart,
    ColumnRows,
    Field,
    Gantt,
    GanttBar,
    Headline,
    HeatMap,
    Index,
    Line,
    LineChart,
    LogicScheme,
    Result,
    ResultTable,
    Tornado,
)
from relengine.results.stored_form import DAMAGED, LATER, packed, unpacked
from relengine.studies.registry import STUDIES
from tests.engine.studies.quick_runs import quick_run
from tests.support import ROOT, case_named

MADE = datetime(2026, 3, 1, 9, 30)
CELLS = ("محطة", 3, 0.1 + 0.2, True, None, MADE, ("L1", "L2"), {"L1": 0.5}, math.inf)
EVERY_KIND = Result(
    summary="Made up.",
    headlines=(Headline("Label", "1 h", "detail"),),
    system={"eens_mwh": Index(10.0, "sampled", 9.0, 11.0), "lolf": Index(None, reason="no rates")},
    loads={"D1": {"own": Index(1e-300, "bounded", 0.0, 1.0)}},
    own_indices=(Field("own", "Own", "MW", "Help.", "share", True, 3),),
    charts=(
        BarChart("Bars", "MW", ("a",), (2.0,), ((1.0, 3.0),), (("part", (2.0,)),), True),
        LineChart("Lines", "x", "y", (Line("l", (0, 1), (1.0, math.nan), "band"),), log_y=True),
        LogicScheme("Logic", "D1", ((("L1", "L2"), ("L3",)),)),
        HeatMap("Heat", "x", ("a",), ("b",), ((0.5,),)),
        Gantt("Gantt", (GanttBar("G1", 3, 2, 40.0, False),), "h", (1.0,), (0.5,), (7,), "fixed"),
    ),
    tables={"t": ResultTable("t", "Table", tuple(Field(c, c) for c in "abcdefghi"), [CELLS])},
    profiles={"shape": (0.5, 1.0)},
    state=Frame(
        "Now", "", frozenset({"B1"}), flows={"L1": Flow(5.0, None)}, voltages={"A": Voltage(1.0)}
    ),
    study="cut-sets",
    settings={"order": 2},
    fingerprint="0123456789abcdef",
)


def spelled(value):
    """With every type told, but for the kind of sequence, and with NaN equal to itself."""
    if is_dataclass(value):
        return type(value), [spelled(getattr(value, field.name)) for field in fields(value)]
    if isinstance(value, Mapping):
        return "map", [(key, spelled(each)) for key, each in value.items()]
    if isinstance(value, Sequence) and not isinstance(value, str):
        return getattr(value, "_fields", ()), list(map(spelled, value))
    if isinstance(value, frozenset):
        return value
    return repr(value.item() if isinstance(value, np.generic) else value)


def kept(result, archive=None, key="r1"):
    return with_run(archive or Archive(), key, result.study, MADE, packed(result))


def test_every_kind_of_cell_and_chart_comes_back():
    # A new kind goes here: EVERY_KIND must stay as the saved file has it.
    newer = (Tornado("Tornado", "cost", 2.0, ("growth",), (1.0,), (3.0,)),)
    whole = replace(EVERY_KIND, charts=EVERY_KIND.charts + newer)
    assert set(map(type, whole.charts)) == set(get_args(Chart))
    assert spelled(unpacked(packed(whole))) == spelled(whole)


def test_a_run_as_format_1_stored_it_still_opens():
    (run,) = saved_runs(relengine.load(ROOT / "tests/data/saved-run-1.relgui").archive)
    assert (run.name, run.made) == ("Every kind", MADE)
    assert spelled(run.result) == spelled(EVERY_KIND)


@pytest.mark.parametrize("name", STUDIES)
def test_every_studys_run_reopens_from_a_project_as_it_was(name, tmp_path, offline):
    study, (project, result) = STUDIES[name], quick_run(name)
    relengine.save(Project(archive=kept(result)), tmp_path / "p.relgui")
    (run,) = saved_runs(relengine.load(tmp_path / "p.relgui").archive)
    assert spelled(run.result) == spelled(result)
    reopened = study.settings_of(run.result)
    assert study.is_current(run.result, project.case, reopened)


@cache
def released_runs():
    path = ROOT / "tests/data/saved-runs-of-every-study-1.relgui"
    return {run.study: run.result for run in saved_runs(relengine.load(path).archive)}


@pytest.mark.parametrize("name", released_runs())
def test_a_released_run_opens_and_is_current_only_if_it_would_come_out_the_same(name):
    """If this fails, the study's figures changed. Raise its `revision`."""
    study, old = STUDIES[name], released_runs()[name]
    project, new = quick_run(name)
    settings = study.settings_of(old)
    assert any(index.value for index in old.system.values()) or old.tables
    assert study.is_current(old, project.case, settings) == (study.revision == 1)
    if study.revision > 1:
        return
    for key, index in old.system.items():
        if index.value is not None:
            assert new.system[key].value == pytest.approx(index.value, rel=1e-6), key
    for table in (table for table in old.tables.values() if table.plays and table.rows):
        cells = dict(zip((field.key for field in table.fields), table.rows[0], strict=True))
        assert list(study.frames(project.case, settings, cells))


def test_a_run_outlasts_new_settings_and_words_but_not_a_new_revision_or_a_lost_setting():
    study, (project, result) = STUDIES["cut-sets"], quick_run("cut-sets")
    columns = [(f.name, f.type, copy(f)) for f in fields(study.settings_type) if f.name != "order"]
    earlier = replace(study, settings_type=make_dataclass("Earlier", columns, kw_only=True))
    old = replace(
        result,
        settings=earlier.values(earlier.settings({})),
        fingerprint=earlier.fingerprint(project.case, earlier.settings({})),
    )
    assert study.is_current(old, project.case, study.settings_of(old))
    assert not study.is_current(old, project.case, study.settings({"order": 2}))
    assert study.is_current(replace(old, method=("Other.",)), project.case, study.settings({}))
    revised = replace(study, revision=study.revision + 1)
    assert not revised.is_current(old, project.case, study.settings({}))
    (run,) = saved_runs(kept(replace(result, settings={**result.settings, "gone": 1})))
    assert not study.is_current(run.result, project.case, study.settings_of(run.result))


@pytest.mark.parametrize("name", ["p.relgui", "p.xlsx", "folder"])
def test_a_run_of_many_cells_survives_each_format_and_stays_current(name, tmp_path):
    project = case_named("single-bus")
    noise = ColumnRows([np.random.default_rng(1).random(8000)])
    table = ResultTable("noise", "Noise", (Field("x", "x"),), noise)
    result = replace(relengine.run(project, "cut-sets"), tables={"noise": table})
    archive = with_run_named(kept(result), "r1", "=قبل, 1")
    assert len(archive[RunPart]) > 2
    relengine.save(replace(project, archive=archive), tmp_path / name)
    again = relengine.load(tmp_path / name)
    (run,) = saved_runs(again.archive)
    assert (run.name, run.made, spelled(run.result)) == ("=قبل, 1", MADE, spelled(result))
    study = STUDIES["cut-sets"]
    settings = study.settings_of(run.result)
    assert study.fingerprint(again.case, settings) == result.fingerprint


def with_a_new_field(text):
    content = json.loads(zlib.decompress(b64decode(text)))
    content["Result"]["novelty"] = 1
    return b64encode(zlib.compress(json.dumps(content).encode())).decode()


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        (lambda p: replace(p, data=p.data[:-8]), DAMAGED),
        (lambda p: replace(p, data=p.data[:99] + "AAAA" + p.data[103:]), DAMAGED),
        (lambda p: replace(p, data=""), DAMAGED),
        (lambda p: replace(p, data=b64encode(zlib.compress(b"[1]")).decode()), DAMAGED),
        (lambda p: replace(p, format="2"), LATER),
        (lambda p: replace(p, data=with_a_new_field(p.data)), LATER),
        (lambda p: replace(p, data=packed(replace(EVERY_KIND, study="novel"))), LATER),
    ],
)
def test_a_run_that_cannot_be_read_harms_nothing_else(change, fault, tmp_path):
    parts = kept(EVERY_KIND, kept(EVERY_KIND), "r2")[RunPart]
    project = case_named("single-bus").with_tables(parts.replacing({0: change(parts[0])}))
    relengine.save(project, tmp_path / "p.relgui")
    again = relengine.load(tmp_path / "p.relgui")
    assert again == project
    assert {run.key: run.fault for run in saved_runs(again.archive)} == {"r1": fault, "r2": ""}


def test_a_mangled_table_of_runs_does_not_stop_the_project(tmp_path):
    relengine.save(project := case_named("single-bus"), tmp_path / "case")
    (tmp_path / "case/saved_runs.csv").write_text("run,part,data\nr1,first,x\nr1,2,y,z\n")
    assert relengine.load(tmp_path / "case").case == project.case


def test_the_oldest_unnamed_runs_make_room_and_a_huge_one_is_refused():
    archive = with_run_named(kept(EVERY_KIND, key="named"), "named", "Keep")
    for number in range(25):
        archive = kept(EVERY_KIND, archive, f"r{number}")
    assert saved_keys(archive) == {"named", *(f"r{number}" for number in range(5, 25))}
    huge = ResultTable("t", "", (Field("x", "x"),), ColumnRows([np.zeros(1_000_001)]))
    with pytest.raises(InputError, match="too large"):
        packed(replace(EVERY_KIND, tables={"t": huge}))


def test_a_difference_counts_only_beyond_the_runs_errors():
    def near(value, half, basis):
        return Index(value, basis, value - half, value + half)

    # Half-widths of 3 and 4 give 5 for independent samples, and 7 for bounds.
    assert verdict(near(10, 3, "sampled"), near(14.9, 4, "sampled")) == "Within the error"
    assert verdict(near(10, 3, "sampled"), near(15.1, 4, "sampled")) == "Higher"
    assert verdict(near(16.9, 3, "bounded"), near(10, 4, "bounded")) == "Within the error"
    assert verdict(near(17.1, 3, "bounded"), near(10, 4, "bounded")) == "Lower"


def test_two_runs_are_compared_with_the_input_that_differs():
    project = relengine.load("rbts")
    a, b = (relengine.run(project, "adequacy", {"load_scale": scale}) for scale in (1, 1.1))
    tables = compared(a, b, "today", "grown").tables
    row = next(row for row in tables["system_compared"].rows if row[0].startswith("LOLE, hours"))
    was, now = (result.system["lole_h"].value for result in (a, b))
    assert row[3:] == (now - was, pytest.approx(100 * (now / was - 1)), "Higher")
    assert [row[3:] for row in tables["inputs_compared"].rows] == [("1", "1.1")]
    assert "no index in common" in compared(a, Result(summary=""), "a", "b").summary
