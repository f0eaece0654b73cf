import json
import os
import subprocess
import sys
from dataclasses import replace
from datetime import datetime
from pathlib import Path

import pytest
from pypdf import PdfReader

import relengine
from relengine.archive.saved_runs import with_run
from relengine.results.stored_form import packed
from relgui import system
from tests.support import CLEAN_LOG, DATA, EXAMPLE_LOG, write_folder

NO_DISPLAY = {
    k: v
    for k, v in os.environ.items()
    if k not in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
}


def python(folder, *arguments):
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(
        command, cwd=folder, env=NO_DISPLAY, capture_output=True, encoding="utf-8"
    )


def test_the_main_job_needs_no_display(tmp_path):
    job = "run", "kafr-el-sheikh", "cut-sets", "--log", CLEAN_LOG, "--report", "out.pdf", "--json"
    done = python(tmp_path, "-m", "relgui", *job)
    assert (done.returncode, done.stderr) == (0, "")
    result = json.loads(done.stdout)
    assert {
        "format",
        "version",
        "fingerprint",
        "study",
        "scenario",
        "settings",
        "summary",
        "warnings",
        "seconds",
        "system",
        "loads",
        "areas",
        "elements",
        "tables",
    } == set(result)
    assert result["loads"]["V1"]["frequency"]["value"] > 3  # 0.54 without the log.
    assert "El-Sheikh" in PdfReader(tmp_path / "out.pdf").pages[0].extract_text()


@pytest.mark.skipif(sys.platform != "linux", reason="Elsewhere there is always a display.")
def test_with_no_display_the_window_names_the_command_that_works(tmp_path):
    done = python(tmp_path, "-m", "relgui")
    assert done.returncode == 2
    assert "no display" in done.stderr
    assert "run kafr-el-sheikh cut-sets --report" in done.stderr


@pytest.mark.skipif(sys.platform != "linux", reason="Only Linux needs system libraries.")
def test_a_missing_library_gets_the_line_that_installs_it(relgui, monkeypatch, tmp_path):
    monkeypatch.setattr(system, "_loads", lambda library: library != "libxkbcommon.so.0")
    status, _, err = relgui("convert", "single-bus", tmp_path / "d.png")
    assert status == 2
    assert "install -y libxkbcommon" in err


@pytest.mark.parametrize(
    ("code", "unwanted"),
    [
        (
            "from relgui.cli import main; "
            "main('run single-bus cut-sets --set full_model=never'.split())",
            {"PySide6", "scipy.sparse", "scipy.special"},
        ),
        ("import relgui.app", {"numpy", "pyqtgraph", "networkx", "relengine"}),
    ],
)
def test_heavy_libraries_are_loaded_only_when_needed(tmp_path, code, unwanted):
    done = python(tmp_path, "-c", f"{code}; import sys; print(); print(*sys.modules)")
    loaded = set(done.stdout.splitlines()[-1].split())
    assert "relgui" in loaded
    assert not loaded & unwanted


def test_run_prints_tables_and_takes_settings(relgui):
    status, out, _ = relgui("run", "iraq-400kv", "cut-sets", "--set", "order=2")
    assert status == 0
    assert out.startswith("Baghdad (nominal 1 MW) (LOAD) loses supply once in 3.4 years")
    assert "4 of order 2\n" in out


def test_log_gives_elements_outages_and_rows_set_aside(relgui):
    log = DATA / "troubled-logs" / "end-before-start.csv"
    result = json.loads(
        relgui("log", log, "--from", "2019-01-01", "--to", "2023-01-01", "--json")[1]
    )
    assert result["elements"]["L1"]["forced_h"] == {"value": 6, "basis": "exact"}
    assert result["tables"]["outages"][0]["start"] == "2019-03-14T08:00:00"
    assert result["tables"]["set_aside"][0]["source"] == "end-before-start.csv, row 3"


def test_log_gives_a_months_report_as_the_window_does(relgui):
    from_log = json.loads(relgui("log", EXAMPLE_LOG, "--period", "2019-01", "--json")[1])
    study = "availability", "--set", "period=2019-01", "--set", "unlogged=no", "--json"
    from_project = json.loads(relgui("run", "kafr-el-sheikh", *study)[1])
    assert from_log["system"]["period_h"]["value"] == 744
    assert from_log["elements"] == from_project["elements"]


@pytest.mark.parametrize(
    ("name", "start"), [("d.svg", b"<?xml"), ("d.png", b"\x89PNG"), ("d.pdf", b"%PDF")]
)
def test_convert_draws_a_case_that_has_no_drawing(relgui, qapp, tmp_path, name, start):
    assert relgui("convert", "three-bus", tmp_path / name)[0] == 0
    assert (tmp_path / name).read_bytes().startswith(start)


def test_convert_can_lay_out_anew(relgui, tmp_path):
    assert relgui("convert", "three-bus", tmp_path / "out", "--layout")[0] == 0
    assert len({(bus.x, bus.y) for bus in relengine.load(tmp_path / "out").table("buses")}) == 3


def test_check_lists_every_problem(relgui, tmp_path):
    case = write_folder(tmp_path, buses="id,kv\nA,x\nA,66\n", loads="id,bus\nD,B\nE,A\n")
    status, out, err = relgui("check", case)
    assert (status, out.splitlines()[-1]) == (2, "4 errors, 0 warnings.")
    assert "buses.csv, row 2 (A), column kv" in err
    assert relgui("check", "ring-bus")[:2] == (0, "No problems.\n")


def test_studies_lists_settings(relgui):
    assert "order=3" in relgui("studies")[1]


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("run nowhere cut-sets", "nowhere: There is no such file, folder or example."),
        ("run ring-bus cutsets", "Did you mean 'cut-sets'?"),
        ("run ring-bus cut-sets --set order", "--set takes NAME=VALUE"),
        ("run ring-bus cut-sets --report out.doc", "not '.doc'"),
        ("run ring-bus cut-sets --report no/such/out.xlsx", "out.xlsx: It was not written."),
        ("run ring-bus cut-sets --log gone.xlsx", "gone.xlsx: There is no such file"),
        ("run ring-bus cut-sets --from 2020-01-01", "go with --log"),
        ("run ring-bus cut-sets --times decimal", "go with --log"),
        ("run ring-bus cut-sets --set ordr=2", "Did you mean 'order'?"),
        ("run ring-bus cut-sets --set order=-1", "Setting order: -1 is too small"),
        ("run rbts adequacy --json --set load_scale=NaN", "'NaN' is not a number"),
        ("run rbts adequacy --json --set target=inf", "'inf' is not a number"),
        ("run rbts adequacy --json --set target=1e999", "'1e999' is not a number"),
        # The case is missing too, so these show that the report is checked before any work.
        ("run nowhere cut-sets --json --report out.doc", "not '.doc'"),
        ("run nowhere cut-sets --json --report=", "A report is a .pdf"),
        ("run nowhere cut-sets --json --report no/out.pdf", "out.pdf: It was not written."),
        ("log a.xlsx --report a.xlsx", "would overwrite this input"),
        ("log a.csv --map elephant=A", "There is no role 'elephant'"),
        ("convert ring-bus out.doc", "not as '.doc'"),
    ],
)
def test_bad_input_gives_status_2_and_the_cause(relgui, monkeypatch, tmp_path, words, cause):
    monkeypatch.chdir(tmp_path)
    status, out, err = relgui(*words.split())
    assert (status, out, list(tmp_path.iterdir())) == (2, "", [])
    assert cause in err


def test_a_report_is_not_written_over_a_folder_or_a_log_found_by_a_pattern(refusal, tmp_path):
    (tmp_path / "out.pdf").mkdir()
    assert "is a folder" in refusal("run", "nowhere", "cut-sets", "--report", tmp_path / "out.pdf")
    (log := tmp_path / "log.xlsx").write_bytes(CLEAN_LOG.read_bytes())
    assert "would overwrite" in refusal("log", tmp_path / "*.xlsx", "--report", log)


@pytest.mark.skipif(sys.platform != "linux", reason="It needs /dev/full.")
def test_output_to_a_full_disk_is_told(relgui, monkeypatch):
    with Path("/dev/full").open("w") as full, monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", full)
        status, _, err = relgui("studies")
    assert (status, err) == (2, "relgui: Output: No space left on device.\n")


def test_runs_lists_the_saved_runs_as_run_prints_them(relgui, refusal, tmp_path):
    project = relengine.load("single-bus")
    result = relengine.run(project, "cut-sets")
    archive = with_run(project.archive, "a", "cut-sets", datetime(2026, 3, 1), packed(result))
    archive = with_run(archive, "b", "markov", datetime(2026, 3, 2), "damaged")
    relengine.save(replace(project, archive=archive), path := tmp_path / "p.relgui")
    status, out, _ = relgui("runs", path)
    assert status == 0 and f"2026-03-01 00:00  cut-sets\n  {result.summary}" in out
    status, out, err = relgui("runs", path, "--json")
    assert json.loads(out) == json.loads(json.dumps([relengine.to_dict(result)]))
    assert status == 0 and "markov" in err
    assert relgui("runs", "single-bus", "--json")[:2] == (0, "[]\n")
    assert "absent.relgui" in refusal("runs", tmp_path / "absent.relgui")
