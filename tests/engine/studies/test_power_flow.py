"""One power flow: against reference values, closed forms and a plain dense solver."""

from dataclasses import replace
from math import radians, sqrt

import pytest
from pytest import approx

import relengine
from relengine.model.elements import Branch, Bus, Generator, Load, Shunt, Switch
from relengine.model.project import Project
from tests.support import ROOT, case_named, write_folder

AC = {"flow": "ac"}


def run(project, **settings):
    return relengine.run(project, "power-flow", settings)


def column(result, table, key):
    rows = relengine.to_dict(result)["tables"][table]
    return {next(iter(row.values())): row[key] for row in rows}


def two_buses(*more, mw=100.0, mvar=0.0, **line):
    return (
        Project()
        .putting(
            Bus(id="A"),
            Bus(id="B"),
            Branch(id="L", from_bus="A", to_bus="B", **{"x_pu": 0.1, **line}),
            Generator(id="G", bus="A", capacity_mw=1000.0),
            Load(id="D", bus="B", peak_mw=mw, peak_mvar=mvar),
        )
        .putting(*more)
    )


@pytest.mark.parametrize(
    ("name", "slack_mw", "losses_mw", "vmin_pu", "bus"),
    [
        ("rts79", 187.246, 51.246, 0.97786, "24"),
        ("rbts", 70.339, 5.339, 0.98924, "6"),
        ("case24_ieee_rts.m", 187.246, 51.246, 0.97786, "24"),
        ("case118.m", 513.863, 132.863, 0.94300, "76"),
        ("case300.m", 455.946, 408.316, 0.92880, "9033"),
    ],
)
def test_the_reference_flows(name, slack_mw, losses_mw, vmin_pu, bus):
    path = ROOT.parent / "shared" / "files" / "matpower" / name
    if name.endswith(".m") and not path.exists():
        pytest.skip("MATPOWER's cases are not shipped")
    result = run(
        relengine.load(path) if name.endswith(".m") else case_named(name),
        **AC,
        reactive_limits=False,
    )
    assert result.system["slack_mw"].value == approx(slack_mw, abs=5e-4)
    assert result.system["losses_mw"].value == approx(losses_mw, abs=5e-4)
    assert result.system["vmin_pu"].value == column(result, "voltages", "pu")[bus]
    assert result.system["vmin_pu"].value == approx(vmin_pu, abs=5e-6)


def test_dc_splits_by_reactance_tap_and_phase_shift():
    other = Branch(
        id="M", from_bus="B", to_bus="A", x_pu=0.25, tap=1.2, shift_deg=2.0, rating_mw=20
    )
    result = run(two_buses(other, Bus(id="B", shunt_mw=20.0)))
    circling_mw = 100 * radians(2) / 0.4
    flows = column(result, "flows", "mw")
    assert flows == approx({"L": 90 - circling_mw, "M": -30 - circling_mw})
    assert column(result, "flows", "loading") == {"L": None, "M": approx(-flows["M"] / 20)}
    assert result.system["slack_mw"].value == approx(120) and result.system["vmin_pu"].value is None
    assert "Overloaded: M (193.6 %)." in result.warnings


@pytest.mark.parametrize("mw", [100.0, 495.0])
def test_a_lossless_line_follows_its_nose_curve(mw):
    """Near the tip, at 500 MW, only Newton-Raphson converges."""
    exact_pu = sqrt(0.5 + sqrt(0.25 - (mw / 1000) ** 2))
    assert run(two_buses(mw=mw), **AC).system["vmin_pu"].value == approx(exact_pu, abs=1e-6)


def test_past_the_nose_nothing_is_shown_as_sound():
    result = run(two_buses(mw=505.0), **AC)
    assert "did not converge" in result.summary and "buses A and B" in result.warnings[0]
    assert result.system["vmin_pu"].value is None and result.system["losses_mw"].value is None
    assert not any(table.rows for table in result.tables.values()) and not result.state.flows


def test_taps_and_both_kinds_of_shunt_set_an_idle_buss_voltage():
    shunts = Bus(id="B", shunt_mvar=30.0), Shunt(id="C", bus="B", mvar=20.0)
    result = run(two_buses(*shunts, mw=0.0, tap=0.95, shift_deg=150.0), **AC)
    assert column(result, "voltages", "pu")["B"] == approx(1 / 0.95 / (1 - 0.1 * 0.5))
    assert column(result, "voltages", "angle_deg")["B"] == approx(-150)
    assert "Voltage outside its limits at bus B (1.108 pu)." in result.warnings


def test_a_unit_at_its_reactive_limit_lets_its_voltage_go():
    unit = Generator(id="H", bus="B", capacity_mw=0.0, voltage_pu=1.0, qmax_mvar=20.0)
    project = two_buses(unit, mw=0.0, mvar=110.0)
    free, held = run(project, **AC, reactive_limits=False), run(project, **AC)
    assert free.system["vmin_pu"].value == approx(1) and "B (110.0 Mvar)" in free.warnings[0]
    assert held.system["vmin_pu"].value == approx(0.9)  # V(1 − V)/x = 0.9


def test_closed_switches_merge_buses_and_open_ones_part_islands():
    tie = Switch(id="S", from_bus="B", to_bus="C")
    beyond = Bus(id="C"), Load(id="E", bus="C", peak_mw=50.0)
    assert column(run(two_buses(*beyond, tie)), "flows", "mw") == approx({"L": 150})
    parted = two_buses(*beyond, replace(tie, normally_open=True))
    result = run(parted, **AC)
    assert result.system["unserved_mw"].value == 50 and result.state.lost == {"E"}
    assert "no source at bus C: E, with 50.00 MW" in result.warnings[0]
    result = run(parted.putting(Generator(id="H", bus="C", capacity_mw=30.0)))
    assert column(result, "plants", "mw") == approx({"A": 100, "C": 50})
    assert "slack at bus C (H) would give 50.00 MW" in result.warnings[0]


def test_units_with_no_schedule_share_by_capacity():
    unit = Generator(id="H", bus="B", capacity_mw=250.0)
    result = run(two_buses(unit), load_scale=2)
    assert column(result, "plants", "mw") == approx({"A": 160, "B": 40})
    assert "in proportion to their capacity" in result.warnings[0]


def test_a_rescaled_dispatch_spares_the_slack():
    held = run(case_named("rts79"), load_scale=0.5)
    assert held.system["slack_mw"].value == approx(1425 - 2714) and "slack" in held.summary
    rescaled = run(case_named("rts79"), load_scale=0.5, dispatch="rescaled")
    assert rescaled.system["slack_mw"].value == approx(285.3 * 1425 / 2999.3)


def test_with_its_units_out_the_slack_moves_to_the_largest_plant():
    result = run(case_named("rts79"), out="G12,G13,G14")
    assert column(result, "plants", "role")["23"] == "slack"
    assert any("The slack is not at bus 13" in warning for warning in result.warnings)


@pytest.mark.parametrize("flow", ["dc", "ac"])
def test_a_radial_branch_needs_no_reactance(flow):
    spur = Bus(id="C"), Branch(id="S", from_bus="B", to_bus="C"), Load(id="E", bus="C", peak_mw=20)
    other = Branch(id="M", from_bus="A", to_bus="B", x_pu=0.3)
    result = run(two_buses(*spur, other), flow=flow)
    assert column(result, "flows", "mw") == approx({"L": 90, "M": 30, "S": 20})


@pytest.mark.parametrize("flow", ["dc", "ac"])
def test_a_dc_link_holds_its_schedule_beside_a_line_and_between_islands(flow):
    link = Branch(id="K", kind="dc", from_bus="B", to_bus="A", scheduled_mw=-70.0, rating_mw=80.0)
    project = two_buses(link, Generator(id="H", bus="B", capacity_mw=50.0, dispatch_mw=10.0))
    result = run(project, flow=flow)
    assert column(result, "flows", "mw") == approx({"L": 20, "K": -70}, abs=1e-5)
    assert column(result, "flows", "loading")["K"] == approx(7 / 8)
    assert column(run(project, flow=flow, out="L"), "plants", "mw") == approx({"A": 70, "B": 30})
    assert column(run(project, flow=flow, out="K"), "flows", "mw") == approx({"L": 90})


@pytest.mark.parametrize("flow", ["dc", "ac"])
def test_the_poles_of_a_dc_link_share_an_island_with_no_source(flow):
    poles = (Branch(id=name, kind="dc", from_bus="B", to_bus="C") for name in ("P1", "P2"))
    result = run(two_buses(Bus(id="C"), *poles, Load(id="E", bus="C", peak_mw=40.0)), flow=flow)
    assert column(result, "flows", "mw") == approx({"L": 140, "P1": 20, "P2": 20}, abs=1e-4)


def test_the_sun_gives_what_it_has_in_the_peak_hour_before_other_units(tmp_path):
    case = write_folder(
        tmp_path,
        buses="id\nA\nB",
        branches="id,from_bus,to_bus,x_pu\nL,A,B,0.1",
        generators="id,kind,bus,capacity_mw,profile\nG,unit,A,200,\nPV,solar,B,100,sun",
        loads="id,bus,peak_mw,profile\nD,B,80,town",
        profiles="hour,sun,town\n"
        + "".join(f"{h},{h / 100},{1 - abs(h - 18) / 50}\n" for h in range(1, 25)),
    )
    assert column(run(relengine.load(case)), "flows", "mw") == approx({"L": 80 - 18})


@pytest.mark.parametrize(
    ("project", "words"),
    [
        (two_buses(Branch(id="M", from_bus="B", to_bus="A", x_pu=0.0)), r"\(M\), column x_pu"),
        (two_buses(Branch(id="M", from_bus="B", to_bus="A")), r"\(M\), column x_pu"),
        (two_buses(Generator(id="W", kind="wind", bus="B", capacity_mw=9.0)), "needs a profile"),
        (two_buses(Bus(id="C"), Load(id="E", bus="C", peak_mw=1.0)), r"\(E\).*no source"),
        (two_buses(Bus(id="B", vmin_pu=1.2)), r"\(B\), column vmin_pu"),
        (two_buses(Generator(id="G", bus="A", voltage_pu=230.0)), "per unit"),
        (two_buses(Generator(id="G", bus="A", qmin_mvar=2.0, qmax_mvar=1.0)), "qmin_mvar"),
        (two_buses(Generator(id="G", bus="A", capacity_mw=0.0)), "No source with any capacity"),
        (two_buses(Branch(id="M", from_bus="A", to_bus="B", x_pu=-0.1)), "reactances.*M"),
    ],
)
def test_bad_input_is_named(project, words):
    with pytest.raises(relengine.InputError, match=words):
        run(project, flow="dc" if "reactances" in words else "ac")
