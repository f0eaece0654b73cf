import pytest

import relengine
from relengine.model.elements import Branch, Bus, Generator, Load
from tests.engine.formats.networks import MATPOWER, public_file, refusal_of, warnings_of, written

END_LINE = MATPOWER.count("\n") + 1


@pytest.fixture
def load(tmp_path):
    return lambda text=MATPOWER: relengine.load(written(tmp_path, text))


@pytest.mark.parametrize(
    ("name", "counts", "totals"),
    [
        ("case24_ieee_rts", (24, 38, 5, 33, 33), (2850, 580, 3405)),
        ("case118", (118, 186, 11, 54, 54), (4242, 1438, 9966.2)),
        ("case300", (300, 411, 129, 69, 69), (23525.85, 7787.97, 32678.435)),
        ("case_ACTIVSg2000", (2000, 3206, 861, 544, 432), (67109.21, 19014.34, 96291.53)),
    ],
)
def test_published_cases_have_their_counts(name, counts, totals):
    case = relengine.load(public_file(f"matpower/{name}.m"))
    taps, running = (
        sum(map(bool, case[Branch].cells("tap"))),
        sum(case[Generator].cells("in_service")),
    )
    assert (len(case[Bus]), len(case[Branch]), taps, len(case[Generator]), running) == counts
    columns = (Load, "peak_mw"), (Load, "peak_mvar"), (Generator, "capacity_mw")
    assert [sum(case[kind].cells(column)) for kind, column in columns] == pytest.approx(totals)


def test_special_values_mean_what_the_format_says(load):
    case = load()
    assert case[Bus].cells("name") == ["North; 50% [a]", "O'Hara", "East", "West"]
    assert [(b.id, b.kv, b.area, b.slack, b.in_service) for b in case[Bus]][::3] == [
        ("1", 230, "1", True, True),
        ("9", None, "2", False, False),
    ]
    assert (case[Bus][1].shunt_mw, case[Bus][1].shunt_mvar) == (2, -8)
    assert [(b.id, b.rating_mw, b.tap, b.shift_deg, b.in_service) for b in case[Branch]] == [
        ("L1-2", 100, None, None, True),
        ("L1-2.2", None, None, None, False),
        ("T2-7", 80, 0.98, -3, True),
        ("L7-9", None, None, None, False),
    ]
    line = case[Branch][0]  # From 50 to 100 MVA.
    assert (line.r_pu, line.x_pu, line.b_pu, line.emergency_rating_mw) == (0.02, 0.1, 0.1, 120)
    assert [(d.id, d.peak_mw, d.in_service) for d in case[Load]] == [
        ("D2", 90, True),
        ("D7", -5, True),
        ("D9", 3, False),
        ("D2.2", 9, True),
    ]
    assert [(g.id, g.name, g.merit, g.voltage_pu, g.qmax_mvar) for g in case[Generator]] == [
        ("G1", "Coal 150 MW", 0.1 * 150 + 20, 1.02, None),
        ("G1.2", "Gas 50 MW", 1600 / 40, 1.02, 30),
        ("G7", "Wind 20 MW", 0, None, 4),
    ]


@pytest.mark.parametrize(
    "changes",
    [
        {"\n": "\r\n"},
        {"mpc": "grid"},
        {";\n": "\n"},
        {"90  30  2  -8": "90, 30, ... it's 5%\n 2,-8,"},
        {"90  30  2  -8": "100 - 10  60/2  sqrt(4) -2^3"},
        {"90  30  2  -8": "9d1 +3E+1 (3 -1) -4*2"},
        {"mpc.gen = [": "%{\nmpc.baseMVA = 7;\n%}\nmpc.gen = [ ...\n"},
        {"function mpc": "function [baseMVA, bus, gen, branch]", "mpc.": ""},
        {"'dl'};": "'dl'};\noff = 0;\nif off\n for k = 1:2\n x(end) = f(k);\n end\nend\nreturn\nx"},
    ],
)
def test_other_spellings_give_the_same_case(load, changes):
    text = MATPOWER
    for old, new in changes.items():
        text = text.replace(old, new)
    assert load(text) == load()


def test_code_that_rescales_the_tables_is_followed(load):
    case = load(
        MATPOWER
        + """[F_BUS, T_BUS, BR_R, ...
            BR_X] = idx_brch;
        define_constants;
        ohm = (mpc.bus(1, BASE_KV) * 1e3)^2 / (mpc.baseMVA * 1e6);
        mpc.branch(:, [BR_R BR_X]) = mpc.branch(:, [BR_R BR_X]) / ohm;
        mpc.bus(2:end, QD) = mpc.bus(2:end, PD) * sin(acos(0.8)); mpc.gen(1, PMAX) = 7;
        """
    )
    assert case[Branch][0].x_pu == pytest.approx(0.05 / (230**2 / 100))
    assert (case[Load][0].peak_mvar, case[Generator][0].capacity_mw) == pytest.approx((54, 7))


@pytest.mark.parametrize(
    "code",
    [
        "mpc = scale_load(2, mpc);",
        "system('echo');",
        "for k = 1:4\n mpc.bus(k, 3) = 0;\nend",
        "if 1\n mpc.baseMVA = 1;\nend",
        "if 0\nelse\n mpc.baseMVA = 1;\nend",
        "mpc.bus(mpc.bus(:, 3) > 0, 3) = 0;",
        "mpc.bus(4, :) = [];",
        "mpc.bus(5, 3) = 1;",
        "mpc.bus = mpc.bus * mpc.bus;",
        "mpc.bus_name{1} = 'A';",
        "x = " + "(" * 5000,
    ],
    ids=lambda code: code[:20],
)
def test_other_code_is_refused_with_its_line(tmp_path, code):
    assert refusal_of(written(tmp_path, MATPOWER + code)).file_row == END_LINE


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("90  30", "90", 7, "12 cells"),
        ("90  30", "9O  30", 7, "9O"),
        ("90  30", "9.0.1  30", 7, "9.0.1"),
        ("90  30", "NaN  30", 7, "PD"),
        ("90  30", "Inf  30", 7, "Peak demand"),
        ("9  4  3", "7  4  3", 9, "twice"),
        ("9  4  3", "9  5  3", 9, "type"),
        ("2  7  0 ", "2  8  0 ", 20, "Unknown bus 8"),
        ("];\nmpc.gen =", "mpc.gen =", 10, "not closed"),
        ("= 50", "= 0", 4, "baseMVA"),
        ("'coal'; ", "", 31, "4 names"),
    ],
)
def test_a_fault_is_refused_with_its_line(tmp_path, old, new, line, cause):
    problem = refusal_of(written(tmp_path, MATPOWER.replace(old, new)))
    assert f"case.m, line {line}: " in str(problem)
    assert cause in problem.message


def test_a_file_cut_before_its_branches_end_is_refused(tmp_path):
    for end in range(MATPOWER.index("    1  3"), MATPOWER.index("];\nmpc.gencost"), 3):
        text = MATPOWER[:end]
        assert refusal_of(written(tmp_path, text)).file_row == text.rstrip().count("\n") + 1


def test_what_is_left_out_is_named(tmp_path):
    told = warnings_of(written(tmp_path, MATPOWER + "mpc.reserves.req = 5;\n"))
    assert f"line {END_LINE}: These fields are not read: mpc.reserves.req" in told
    assert all(name in told for name in ("D2.2", "wind and solar plants: G7"))


def test_a_dc_line_keeps_its_transfer_losses_and_voltage_control(tmp_path):
    more = "mpc.dcline = [1 7 1 25 24 0 0 1.02 1.01 -40 30 0 0 -20 Inf 0.5 0.02];\n"
    project = relengine.load(written(tmp_path, MATPOWER + more))
    link = project[Branch].row("DC1-7")
    assert (link.kind, link.scheduled_mw, link.rating_mw) == ("dc", 25, 40)
    result = relengine.to_dict(relengine.run(project, "power-flow", {"flow": "ac"}))["tables"]
    assert {row["bus"]: row["pu"] for row in result["voltages"]}["7"] == pytest.approx(1.01)
    flows = relengine.to_dict(relengine.run(project, "power-flow"))["tables"]["flows"]
    # Bus 7 has 5 MW of export and 10 of wind, and receives 25 less 0.5 + 0.02 × 25.
    assert {row["element"]: row["mw"] for row in flows}["T2-7"] == pytest.approx(-39)


@pytest.mark.parametrize("study", ["adequacy", "composite", "contingencies", "sequential"])
def test_imported_wind_is_never_taken_as_firm(tmp_path, study):
    with pytest.raises(relengine.InputError, match=r"G7.*wind plant needs a profile"):
        relengine.run(relengine.load(written(tmp_path, MATPOWER)), study)


def test_the_limit_of_buses_holds(tmp_path):
    rows = "".join(f"{n} 1 0 0 0 0 1 1 0 0 1 0 0\n" for n in range(10, 20_007))
    text = MATPOWER.replace("    9  4", rows + "9 4")
    assert "more buses than the limit of 20,000" in refusal_of(written(tmp_path, text)).message
