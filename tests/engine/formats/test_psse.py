import cmath
import math
from dataclasses import replace
from itertools import product

import numpy as np
import pytest

import relengine
from relengine.autolayout import with_drawing
from relengine.model.elements import Branch, Bus, Generator, Load, Shunt, Switch
from relengine.model.symbols import Symbol
from tests.engine.formats.networks import (
    admittances,
    public_file,
    raw_text,
    refusal_of,
    warnings_of,
    written,
)

BUSES = "1,'A, 1/2',230,3\n2,'B',115,2,4\n3,\"O'Hara\",13.8"
BUS_KV, RATED_KV, TAPPED_KV = np.array([[230, 115, 13.8], [220, 121, 13.2], [231, 118, 13.5]])
SHIFTS_DEG = 5.0, 0.0, -30.0
TESTS = {"1-2": (400e3, 0.12, 150), "2-3": (90e3, 0.09, 40), "3-1": (110e3, 0.15, 60)}
"""A synthetic transformer's load loss in W, impedance in pu, and the MVA of the test."""
NO_LOAD_W, EXCITING_PU, BASE_MVA = 80e3, 0.004, 250


@pytest.fixture
def load(tmp_path):
    return lambda *given, **sections: relengine.load(
        written(tmp_path, raw_text(*given, **{"bus": BUSES} | sections))
    )


def impedance_on_1_mva(pair):
    loss_w, size_pu, mva = TESTS[pair]
    return cmath.rect(size_pu / mva, math.acos(loss_w / 1e6 / mva / size_pu))


def no_load_siemens():
    mva = EXCITING_PU * TESTS["1-2"][2]
    return cmath.rect(mva / RATED_KV[0] ** 2, -math.acos(NO_LOAD_W / 1e6 / mva))


def transformer(windings, cw=1, cz=1, cm=1, status=1):
    no_load = no_load_siemens() * BUS_KV[0] ** 2 / BASE_MVA
    magnetising = (no_load.real, no_load.imag) if cm == 1 else (NO_LOAD_W, EXCITING_PU)
    lines = [[1, 2, 3 * (windings == 3), "'1'", cw, cz, cm, *magnetising, 2, "'TX'", status], []]
    for pair, (loss_w, size_pu, mva) in list(TESTS.items())[: 1 if windings == 2 else 3]:
        z = impedance_on_1_mva(pair) * (BASE_MVA if cz == 1 else mva)
        lines[1] += [loss_w, size_pu, mva] if cz == 3 else [z.real, z.imag, mva]
    ratios = {1: TAPPED_KV / BUS_KV, 2: TAPPED_KV, 3: TAPPED_KV / RATED_KV}[cw]
    lines += ([ratios[at], RATED_KV[at], SHIFTS_DEG[at], 10 * at + 50] for at in range(windings))
    return "\n".join(",".join(map(str, line)) for line in lines)


def admittances_from_the_tests(windings):
    """By the short-circuit impedance matrix, with no star point and no moving of ratios."""
    z12, z23, z31 = map(impedance_on_1_mva, TESTS)
    mutual = (z12 + z31 - z23) / 2
    z = np.array([[z12, mutual], [mutual, z31]])[: windings - 1, : windings - 1]
    drops = np.array([[1, -1, 0], [1, 0, -1]])[: windings - 1]
    drops = drops / (TAPPED_KV * np.exp(1j * np.radians(SHIFTS_DEG)))
    siemens = drops.conj().T @ np.linalg.inv(z) @ drops
    siemens[0, 0] += no_load_siemens()
    return siemens * np.outer(BUS_KV, BUS_KV) / 100


@pytest.mark.parametrize("windings", [2, 3])
def test_every_form_of_a_transformer_is_the_same_circuit(load, windings):
    for version, *forms in product((33, 35), (1, 2, 3), (1, 2, 3), (1, 2)):
        case = load(version, BASE_MVA, transformer=transformer(windings, *forms))
        assert admittances(case) == pytest.approx(admittances_from_the_tests(windings), rel=1e-9)


@pytest.mark.parametrize(
    ("status", "running"), [(0, []), (1, [50, 60, 70]), (2, [50, 70]), (3, [50, 60]), (4, [60, 70])]
)
def test_the_status_of_three_windings_names_the_one_that_is_out(load, status, running):
    case = load(transformer=transformer(3, status=status))
    assert case[Branch].cells("id") == ["T1-2-3W1", "T1-2-3W2", "T1-2-3W3"]
    assert [winding.rating_mw for winding in case[Branch] if winding.in_service] == running
    assert case[Bus].row("T1-2-3").star


def test_the_published_case_balances_at_its_own_solved_voltages():
    path = public_file("psse/IEEE_14_bus.raw")
    case, rows = relengine.load(path), [r.split(",") for r in path.read_text().splitlines()[3:17]]
    volts = np.array([cmath.rect(float(r[7]), math.radians(float(r[8]))) for r in rows])
    injected = 100 * volts * (admittances(case) @ volts).conj()
    for bus, mva in zip(case[Bus], injected, strict=True):
        units = [unit for unit in case[Generator] if unit.bus == bus.id]
        mva += sum(complex(d.peak_mw, d.peak_mvar) for d in case[Load] if d.bus == bus.id)
        # Five decimals of voltage are worth about 0.02 MVA.
        assert mva.real == pytest.approx(sum(unit.dispatch_mw for unit in units), abs=0.03)
        assert units or abs(mva.imag) < 0.03


def test_the_published_node_breaker_case_has_its_counts():
    case = relengine.load(public_file("psse/IEEE_14_bus_nodeBreaker_rev35.raw"))
    stations = case[Bus].cells("station")
    assert [stations.count(name) for name in ("", "STATION 1", "STATION 5")] == [12, 5, 8]
    assert [len(case[kind]) for kind in (Branch, Switch, Generator, Load)] == [20, 11, 5, 11]
    assert [case[Bus].row(bus).name for bus in case[Branch].row("L1-2").buses] == ["NL2", "NL1"]
    assert sum(case[Load].cells("peak_mw")) == pytest.approx(259)


def plain(version):
    name, rates = ("'',", "0," * 9) if version > 33 else ("", "")
    node, shunt_id = ("0,", "'1',") if version > 34 else ("", "")
    return {
        "bus": BUSES + "\n4,'Off',115,4",
        "load": "2,'1',1,,,50,10,4,2,6,-3\n2,'B',0,1,1,7\n4,,,,,1",
        "shunt": "2,'1',1,1.5,20\n2,'2',0,0,30",
        "generator": f"1,'1',80,0,40,-9999,1.03,0,{node}120,0,1,0,0,1,1,100,9999,-9999\n"
        f"2,'2',30,0,9,-9,1.01,0,{node}60,0,1,0,0,1,0,100,55,0\n3",
        "branch": f"1,-2,'1',0.01,0.1,0.04,{name}90,100,0,{rates}0,0,0,-0.1,1\n"
        "2,4,'A',0,0.2\n2,3,'@1',0,0.0001",
        "switched": f"2,{shunt_id}1,0,1,1.05,0.95,0,{node}100,'',12",
        "multi_dc": "'Ring',1,1,0\n1,4\n1,0",
        "facts": "'SVC',2,0,1",
    }


@pytest.mark.parametrize("order", ["1,10,510,500", "1,10,-500,500", "2,10,1000,500"])
def test_a_two_terminal_dc_line_in_each_mode(load, order):
    """1 kA at 500 kV through 10 Ω. With no commutating reactance, φ is the firing angle."""
    case = load(33, 100, bus=BUSES, dc=f"'Link',{order}\n1,1,20,15\n2,1,20,18")
    assert [(b.id, b.kind, b.scheduled_mw) for b in case[Branch]] == [("DC1-2", "dc", 510)]
    assert case[Bus].row("2").losses_mw == pytest.approx(10)
    drawn_mvar = [510 * np.tan(np.radians(15)), 500 * np.tan(np.radians(18))]
    assert [-g.qmax_mvar for g in case[Generator]] == pytest.approx(drawn_mvar)


def test_a_vsc_line_gives_its_bus_the_ordered_power(load):
    """99 MW arrive with 1 kA from 100 kV through 1 Ω; each converter loses 0.3 MW."""
    ends = "2,2,2,99,1.0,100,0.2,0,120\n1,1,1,100,1.02,100,0.2,0,150,0,1,40,-30"
    case = load(33, 100, bus=BUSES, vsc=f"'Light',1,1\n{ends}")
    assert [(b.buses, b.scheduled_mw, b.rating_mw) for b in case[Branch]] == [(("1", "2"), 99, 120)]
    assert case[Bus].row("1").losses_mw == pytest.approx(1.6)
    assert [(g.bus, g.voltage_pu, g.qmin_mvar) for g in case[Generator]] == [("1", 1.02, -30)]


def test_a_multi_terminal_line_is_a_link_from_each_converter(load):
    parts = (f"{bus},1,20,0,0,0,230,1,1,1,1,1,{mw}" for bus, mw in ((1, 300), (2, 500), (3, -100)))
    case = load(33, 100, bus=BUSES, multi_dc="\n".join(["'Three',3,0,0,1,2", *parts]))
    assert [(b.id, b.scheduled_mw) for b in case[Branch]] == [("DC1-2", 300), ("DC3-2", -100)]


def test_a_wind_machine_needs_a_profile(load):
    machine = "1,'1',30,0,9,-9,1,0,60,0,1,0,0,1,1,100,55,0,1,1,0,1,0,1,0,1,1"
    case = load(33, 100, bus=BUSES, generator=machine, load="1,'1',1,1,1,20")
    with pytest.raises(relengine.InputError, match="needs a profile"):
        relengine.run(case, "adequacy")


@pytest.mark.parametrize("version", [33, 34, 35])
def test_records_and_their_defaults(load, tmp_path, version):
    case = load(version, 200, **plain(version))
    assert case[Bus].cells("name") == ["A, 1/2", "B", "O'Hara", "Off"]
    assert (case[Bus][1].area, case[Bus][1].shunt_mw, case[Bus][1].shunt_mvar) == ("4", 1.5, 12)
    assert [(d.id, d.peak_mw, d.peak_mvar, d.in_service) for d in case[Load]] == [
        ("D2", 60, 15, True),
        ("D2.B", 7, 0, False),
        ("D4", 1, 0, False),
    ]
    assert [(g.id, g.capacity_mw, g.qmin_mvar, g.in_service) for g in case[Generator]] == [
        ("G1", 120, None, True),
        ("G2.2", 55, -9, False),
        ("G3", 200, 0, True),
    ]
    assert [(b.id, b.x_pu, b.b_pu, b.rating_mw, b.in_service) for b in case[Branch]] == [
        ("L1-2", 0.05, 0.08, 90, True),
        ("L2-4.A", 0.1, 0, None, False),
    ]
    assert (case[Switch].cells("id"), case[Shunt].cells("in_service")) == (["CB2-3"], [False])
    told = warnings_of(tmp_path / "case.raw")
    assert all(words in told for words in ("Ring", "SVC", "Check: G1 and G3", "1 pu"))


def test_blanks_part_fields_as_commas_do(load):
    blanks = load(
        bus="@! I NAME\n1  'A, 1/2'\t230 3 / it's a comment\n2 B 115 , 2 4\n3 \"O'Hara\" 1.38D1"
    )
    assert blanks == load()


SUBSTATION = """
7,'Mill',0,0,0.1
1,'Line side',1,1
2,'Bar',1,1
3,'Unit',1
4,'HV',1
5,'LV',2
6,'Spare',1,0
0
2,1,'1','Q1',2,1,1
2,3,'1','Q2',3,1,1
2,4,'1','Q3',2,1,1
2,6,'1','Q4',1,0,1
0
1,3,'M','1'
1,4,'3',3,2,'1'
2,5,'3',1,3,'1'
1,1,'B',3,'X'
0
"""
STATION_CASE = {
    "bus": BUSES,
    "load": "1,'1',1,1,1,5",
    "generator": "1,'1',5",
    "switch": f"3,1,'X',0.0001,{'0,' * 12}0,1,1,2,'Tie'",
    "transformer": transformer(3),
    "substation": SUBSTATION,
}


def test_a_substation_becomes_nodes_and_switches(load, tmp_path):
    case = load(35, **STATION_CASE)
    inside = {bus.id: bus.in_service for bus in case[Bus] if bus.station == "Mill"}
    assert inside == dict.fromkeys(["1", "1N1", "1N3", "1N4", "2"], True) | {"1N6": False}
    assert [(s.id, s.kind, s.buses, s.normally_open) for s in case[Switch]] == [
        ("CB7-2-1", "breaker", ("1", "1N1"), False),
        ("DS7-2-3", "disconnector", ("1", "1N3"), False),
        ("CB7-2-4", "breaker", ("1", "1N4"), False),
        ("DS7-2-6", "disconnector", ("1", "1N6"), True),
        ("CB3-1.X", "breaker", ("3", "1N1"), True),
    ]
    assert case[Branch].cells("from_bus") == ["1N4", "2", "3"]
    assert (case[Generator][0].bus, case[Load][0].bus) == ("1N3", "1")
    assert "main node: load 1" in warnings_of(tmp_path / "case.raw")
    drawn = with_drawing(case)
    assert all(drawn[Symbol].get(device.id) for device in case.case.devices())
    relengine.save(drawn, tmp_path / "case.relgui")
    assert relengine.load(tmp_path / "case.relgui") == drawn


def test_a_file_cut_anywhere_is_refused_with_its_last_line(tmp_path):
    whole = raw_text(35, **STATION_CASE)
    for end in range(whole.index("GENERAL"), whole.index("0 / end of substation"), 5):
        text = whole[:end]
        assert refusal_of(written(tmp_path, text)).file_row == text.rstrip().count("\n") + 1


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("100, 33", "100, 29", 1, "version 29"),
        ("2,'B',115", "1,'B',115", 5, "twice"),
        ("2,'B',115", "2,'B,115", 5, "quotation mark"),
        ("2,'B',115", "2,'B',11S", 5, "BASKV"),
        ("2,'B',0", "8,'B',0", 10, "Unknown bus 8"),
        ("2,'B',0", "2,'B',3", 10, "STATUS"),
        ("'A',0,0.2", "'A',0", 21, "lacks X"),
        (
            "0 / end of facts",
            "0\n0 / END OF FACTS DATA, BEGIN SWITCHED SHUNT DATA",
            40,
            "closing 0",
        ),
    ],
)
def test_a_fault_is_refused_with_its_line(tmp_path, old, new, line, cause):
    problem = refusal_of(written(tmp_path, raw_text(**plain(33)).replace(old, new, 1)))
    assert f"case.raw, line {line}: " in str(problem)
    assert cause in problem.message


SMALL = {
    "bus": "1,'A',230,3\n2,'B',115,1",
    "load": "2,'1',1,1,1,50,10",
    "generator": "1,'1',50,0,30,-10,1.0,0,100,0,1,0,0,1,1,100,80,0",
    "transformer": "1,2,0,'1',1,1,1\n0,0.1,100\n1.0,0,0,90\n1.0",
}


def figures(project):
    return [replace(element, as_read="") for element in project.case.elements()]


@pytest.mark.parametrize("most", ["1.7976931348623157E308", "1.798e+308", "3.4e38", "Infinity"])
def test_the_largest_number_is_no_limit(load, most):
    sections = SMALL | {
        "generator": f"1,'1',50,0,{most},-{most},1.0,0,70,0,1,0,0,1,1,100,{most},-{most}",
        "transformer": f"1,2,0,'1',1,1,1\n0,0.1,100\n1.0,0,0,{most}\n1.0",
    }
    case = load(33, 100, **sections)
    unit = case[Generator][0]
    assert (unit.qmin_mvar, unit.qmax_mvar, unit.capacity_mw) == (None, None, 70)
    assert case[Branch][0].rating_mw is None


@pytest.mark.parametrize(
    "zeros",
    [
        "1,2,0,'1',0,0,0\n0,0.1,100\n1.0,0,0,90\n1.0",
        "1,2,0,'1',1,2,1\n0,0.1,0\n0,0,0,90\n0",
        "1,2,0,'1',2,1,1\n0,0.1,100\n0,0,0,90\n0",
        "1,2,0,'1',3,1,1\n0,0.1,100\n0,230,0,90\n0,115",
    ],
)
def test_a_zero_for_a_ratio_or_a_code_is_its_default(load, zeros):
    assert figures(load(33, 100, **SMALL | {"transformer": zeros})) == figures(
        load(33, 100, **SMALL)
    )


def test_kv_under_a_cw_of_zero_are_not_taken_for_a_ratio(tmp_path):
    sections = SMALL | {"transformer": "1,2,0,'1',0,1,1\n0,0.1,100\n230\n115"}
    assert "set CW to 2" in refusal_of(written(tmp_path, raw_text(**sections))).message


def test_a_whole_case_opens_whatever_its_ic_and_changes_do_not(load, tmp_path):
    whole = written(tmp_path, "1" + raw_text(**SMALL)[1:])
    assert relengine.load(whole) == load(33, 100, **SMALL)
    changes = written(tmp_path, "1" + raw_text(**SMALL | {"bus": "2,'B',115,1"})[1:])
    assert "changes to a case" in refusal_of(changes).message


@pytest.mark.parametrize("name", ["'O'HARA '", "'O''HARA'"])
def test_an_apostrophe_in_a_name(load, name):
    bus = load(33, 100, **SMALL | {"bus": f"1,{name},230,3\n2,'B',115,1"})[Bus][0]
    assert (bus.name, bus.kv) == ("O'HARA", 230)


@pytest.mark.parametrize("heading", ["0,100,30", "0, 100.00 / PSS/E-30.0 MON"])
def test_version_30_has_its_shunts_elsewhere(load, tmp_path, heading):
    sections = [
        "1,'A',230,3,0,0,1\n2,'B',115,1,0.5,8,4", SMALL["load"], SMALL["generator"], "",
        SMALL["transformer"], "", "", "", "2,1,1.05,0.95,0,100,'',12", *[""] * 7,
    ]  # fmt: skip
    text = f"{heading}\n\n\n" + "".join(f"{section}\n0\n" for section in sections)
    old = relengine.load(written(tmp_path, text))
    sections = SMALL | {"bus": "1,'A',230,3\n2,'B',115,1,4", "shunt": "2,'1',1,0.5,20"}
    assert figures(old) == figures(load(33, 100, **sections))


def test_a_vsc_line_whose_ends_both_state_their_mw(load):
    case = load(33, 100, **SMALL, vsc="'V',1,0\n1,2,1,-25,1\n2,2,1,24,1")
    assert case[Branch].row("DC1-2").scheduled_mw == 24
    assert case[Bus].row("1").losses_mw == 1
