from dataclasses import replace

import numpy as np
import pytest

import relengine
from relengine import InputError, Project
from relengine.model.elements import Bus, Generator, Load, Storage
from relengine.model.records import ProfileHour
from relgui.cli import main
from tests.support import OTHERS_DATA

CASE = Project().putting(
    Bus(id="A", area="1"),
    Bus(id="B", area="North"),
    Load(id="D1", bus="A", peak_mw=30.0, peak_mvar=6.0),
    Load(id="D2", bus="A", peak_mw=10.0),
    Load(id="D0", bus="A", peak_mw=0.0),
    Load(id="D3", name="Steel works", bus="B", peak_mw=5.0),
    Load(id="D4", bus="B", peak_mw=5.0),
    Generator(id="PV_1", name="بنبان", kind="solar", bus="A", capacity_mw=100.0),
    Generator(id="W1", name="Zafarana", kind="wind", bus="B", capacity_mw=50.0),
    Storage(id="Dam", bus="B", power_mw=10.0),
)
SHAPE = np.tile([0.25, 0.5, 1.0], 8)


def sheet(folder, peaks, name="series.csv", day="2024-01-01"):
    rows = (
        f"{day} {h:02}:00," + ",".join(f"{SHAPE[h] * p}" for p in peaks.values()) for h in range(24)
    )
    (path := folder / name).write_text("\n".join(["Time," + ",".join(peaks), *rows, ""]), "utf-8")
    return path


def highest(project, key):
    """What it gives or draws at most, in MW."""
    element = project.case.element(key)
    size_mw = element.cell("peak_mw") or element.cell("capacity_mw") or element.cell("power_mw")
    name = element.cell("profile") or element.cell("inflow_profile")
    return size_mw * np.nanmax(project[ProfileHour].array(name))


@pytest.mark.parametrize(
    "headers",
    [
        ("PV_1", "W1", "1", "North"),
        ("pv 1 (MW)", "zafarana", "Area1", "Zone NORTH"),
        ("بنبان", "Zafarana output", "المنطقة ١", "North load"),
    ],
)
def test_each_series_keeps_its_megawatts_at_what_it_is_named_for(tmp_path, headers):
    path = sheet(tmp_path, dict(zip(headers, (80, 45, 80, 20), strict=True)) | {"Dam": 30, "X": 9})
    project, notes = relengine.apply_profiles(CASE, path)
    expected = {"PV_1": 80, "W1": 45, "D1": 60, "D2": 20, "D3": 10, "Dam": 30}
    assert {key: highest(project, key) for key in expected} == pytest.approx(expected)
    assert (project[Load].row("D1").peak_mvar, project[Load].row("D0").peak_mw) == (12, 0)
    assert "Left out, with no taker: X." in notes
    assert relengine.apply_profiles(project, path)[0] == project


def test_a_load_with_its_own_series_leaves_its_areas(tmp_path):
    project, _ = relengine.apply_profiles(CASE, sheet(tmp_path, {"North": 20, "Steel works": 8}))
    assert (highest(project, "D3"), highest(project, "D4")) == (8, 5)


def test_files_join_by_name_and_a_bare_one_goes_by_its_file_name(tmp_path):
    files = [
        sheet(tmp_path, {"PV_1": 80}, "first.csv"),
        sheet(tmp_path, {"PV_1": 40}, "second.csv", "2024-01-02"),
        sheet(tmp_path, {"MW": 25}, "W1.csv"),
    ]
    project, _ = relengine.apply_profiles(CASE, files)
    assert project[ProfileHour].array("PV_1") == pytest.approx([*0.8 * SHAPE, *0.4 * SHAPE])
    assert highest(project, "W1") == 25


def test_a_name_that_fits_two_is_asked_about(tmp_path):
    case = CASE.putting(replace(CASE[Generator].row("W1"), name="North"))
    path = sheet(tmp_path, {"North": 20})
    with pytest.raises(InputError, match=r'(?s)--assign "North=W1".*--assign "North=D3,D4"'):
        relengine.apply_profiles(case, path)
    project, _ = relengine.apply_profiles(
        case, path, assign={"North": "area:North"}, keep_peaks=True
    )
    assert (highest(project, "D3"), project[Generator].row("W1").profile) == (5, "")


def test_megawatts_far_above_the_capacity_are_asked_about(tmp_path):
    assert highest(relengine.apply_profiles(CASE, sheet(tmp_path, {"W1": 52}))[0], "W1") == 50
    path = sheet(tmp_path, {"W1": 100})
    with pytest.raises(InputError, match="above_capacity=cut"):
        relengine.apply_profiles(CASE, path)
    for how, first in (("cut", [0.5, 1, 1]), ("scale", [0.25, 0.5, 1])):
        project, _ = relengine.apply_profiles(CASE, path, answers={"above_capacity": how})
        assert project[ProfileHour].cells("W1")[:3] == first


def test_a_tiny_plants_bare_figures_are_not_taken_as_per_unit(tmp_path):
    case = CASE.putting(replace(CASE[Generator].row("W1"), capacity_mw=0.8))
    with pytest.raises(InputError, match="MW or per unit"):
        relengine.apply_profiles(case, sheet(tmp_path, {"W1": 0.6}))
    project, _ = relengine.apply_profiles(case, sheet(tmp_path, {"W1 (MW)": 0.6}))
    assert highest(project, "W1") == pytest.approx(0.6)


def test_the_command_asks_and_then_writes(tmp_path, capsys):
    relengine.save(CASE, case := tmp_path / "case.relgui")
    path = sheet(tmp_path, {"System": 100}, day="02/03/2024")
    command = ["profiles", str(case), str(path), "--to", str(out := tmp_path / "out.xlsx")]
    for more, asked in (([], "--answer date_order=mdy"), (["--date-order=dmy"], "System=loads")):
        assert main([*command, *more]) == 2
        assert asked in capsys.readouterr().err and not out.exists()
    assert main([*command, "--date-order=dmy", "--assign", "System=loads"]) == 0
    assert highest(relengine.load(out), "D1") == 60


def test_rts_gmlc_needs_no_assignment(tmp_path):
    if not (folder := OTHERS_DATA / "cases" / "rts-gmlc").exists():
        pytest.skip("RTS-GMLC is not here")
    whole = relengine.load(folder)
    takers = [each for each in (*whole[Generator], *whole[Load]) if each.profile]
    sizes_mw = dict.fromkeys(whole[ProfileHour].own, 0.0)
    for each in takers:
        sizes_mw[each.profile] += each.cell("capacity_mw") or each.peak_mw
    week = np.column_stack([whole[ProfileHour].array(n)[:168] * mw for n, mw in sizes_mw.items()])
    header = ",".join(f"{name} (MW)" for name in sizes_mw)
    hours = np.arange(1, 169)
    np.savetxt(
        path := tmp_path / "mw.csv",
        np.c_[hours, week],
        "%.10g",
        ",",
        header=f"Hour,{header}",
        comments="",
    )
    bare = whole.putting(*(replace(e, profile="") for e in takers)).with_tables(
        Project()[ProfileHour]
    )
    project, _ = relengine.apply_profiles(bare, path)
    for each in takers:
        size_mw = each.cell("capacity_mw") or each.peak_mw
        expected_mw = size_mw * whole[ProfileHour].array(each.profile)[:168].max()
        assert highest(project, each.id) == pytest.approx(expected_mw, rel=1e-5)
