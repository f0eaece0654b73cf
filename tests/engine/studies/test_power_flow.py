"""One power flow: against reference values, closed forms and a plain dense solver."""

from dataclasses import replace
from math import radians, sqrt

import pytest
from pytest import approx

import relengine
from relengine.model.elements import Branch, Bus, Generator, Load, Shunt, Switch
from relengine.model.project import Project
from tests.support import ROOT, case_named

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
    result = run(relengine.load(path) if name.endswith(".m") else case_named(name), **AC)
    assert result.system["slack_mw"].value == approx(slack_mw, abs=5e-4)
    assert result.system["losses_mw"].value == approx(losses_mw, abs=5e-4)
    assert result.system["vmin_pu"].value == column(result, "voltages", "pu")[bus]
    assert result.system["vmin_pu"].value == approx(vmin_pu, abs=5e-6)


def test_dc_splits_by_reactance_and_phase_shift_and_ignores_taps():
    other = Branch(id="M", from_bus="B", to_bus="A", x_pu=0.3, tap=1.1, shift_deg=2.0, rating_mw=20)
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
    free, held = run(project, **AC), run(project, **AC, reactive_limits=True)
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


@pytest.mark.parametrize(
    ("project", "words"),
    [
        (two_buses(x_pu=0.0), r"\(L\), column x_pu"),
        (two_buses(x_pu=None), r"\(L\), column x_pu"),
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
