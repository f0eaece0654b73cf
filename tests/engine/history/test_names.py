"""A dispatcher's own words for the equipment, and for the causes."""

import tomllib
from dataclasses import replace

import pytest

import relengine
from relengine.formats.by_suffix import read_sheets
from relengine.model.elements import Branch, Bus, Generator
from relengine.model.project import Project
from relengine.model.record_changes import with_record_ids
from relengine.model.records import STANDARD_CAUSES, Cause, Outage
from relengine.operations.causes import suggested_cause
from relengine.operations.matching.edits import with_names_matched
from relengine.operations.matching.suggestions import suggested_elements
from relengine.operations.preview import preview_import
from relengine.sheets.logs.recipe import Recipe
from relresources import FOLDER
from tests.support import case_named

IN_A_STATION = {
    "Villages feeder 1": "FD-V1",
    "Vill. fdr no.2": "FD-V2",
    "11kV Factory feeder II": "FD-F2",
    "Municipality cable #1": "FD-M1",
    "Villages 2": "FD-V2",
    "Transf. no.1": "T1",
    "Main Tr-2 66/11": "T2",
    "4 MVA transfomer 2": "T2",
    "Kafr El Sheikh TR1": "T1",
    "Transf. no.1 & no.2": "T1;T2",
    "Tr1/Tr2": "T1;T2",
    "Villages-1 O/G feeder": "FD-V1",
    "T1+T2": "T1;T2",
    "Villages 1 and 2 feeders": "FD-V1;FD-V2",
    "66 kV line No. 1": "L1",
    "Line 2": "L2",
    "Drainage 7 - Kafr El-Sheikh ckt 2": "L2",
    "C.B. of transformer 1, 11 kV side": "CB-T1L",
    "Tr 2 HV breaker": "CB-T2H",
    "Line 1 CB": "CB-L1",
    "Factory 1 circuit breaker": "CB-F1",
    "11 kV bus coupler": "CB-11",
    "66kV B/B A": "BB66A",
    "Bus bar B 11 kV": "BB11B",
    "11 kV busbars A & B": "BB11A;BB11B",
    "Isolator of line 2": "DS-L2",
    "محول رقم ١": "T1",
    "المحول الثاني ٦٦/١١ ك.ف": "T2",
    "محول 1 و2": "T1;T2",
    "مغذي القرى 2": "FD-V2",
    "مغذى المصنع الأول": "FD-F1",
    "خط 66 ك.ف رقم 1": "L1",
    "قاطع المحول 1 جهد 11": "CB-T1L",
    "دائرة الصرف 7 / كفر الشيخ 1": "L1",
    "Transformer 3": None,
    "Transf. no.1 & no.3": None,
    "Factory feeder": None,
    "Feeder 1": None,
    "Transformer 1 breaker": None,
    "Desouk line 1": None,
    "220 kV line 1": None,
    "Capacitor bank 1": None,
    "Hospital feeder 1": None,
    "1": None,
}
IN_A_NETWORK = {
    "Desouq - Kafr El Sheikh 220 kV": "L3",
    "Talkha/Mansura ckt 2": "L2",
    "خط طلخا - المنصورة ١": "L1",
    "دسوق / كفر الشيخ": "L3",
    "Mansoura-Kafr Sheikh line": "L4",
    "Talkha unit 2": "G8",
    "Talkha - Mansoura 1 & 2": "L1;L2",
    "Talkha - Mansoura": None,
    "Talkha - Mansoura 3": None,
    "Talkha - Desouk": None,
    "Desouk - Kafr El Dawar": None,
}


def network():
    stations = {"A": "Talkha", "B": "El Mansoura", "C": "Kafr El-Sheikh", "D": "Dessouk"}
    rows = [Bus(id=bus, station=station, kv=220.0) for bus, station in stations.items()]
    ends = enumerate(("AB", "AB", "CD", "BC"), 1)
    rows += [Branch(id=f"L{n}", from_bus=one, to_bus=other) for n, (one, other) in ends]
    return relengine.Project().putting(
        *rows, Generator(id="G7", bus="A"), Generator(id="G8", bus="A")
    )


def suggestions(project, names):
    found = suggested_elements(project.case, names)
    return {name: found.get(name) for name in names}


def test_a_stations_equipment_by_kind_voltage_and_number():
    assert suggestions(case_named("kafr-el-sheikh"), IN_A_STATION) == IN_A_STATION


def test_a_networks_lines_by_their_end_stations():
    assert suggestions(network(), IN_A_NETWORK) == IN_A_NETWORK


def test_a_line_between_numbered_buses():
    case = case_named("rts79").case
    (found,) = suggested_elements(case, ["Line 16-14"]).values()
    assert [case.element(bus).title[-2:] for bus in case.element(found).buses] == ["14", "16"]


@pytest.fixture
def imported(tmp_path):
    def preview(case, *rows, names=None, take_corrections=None):
        path = tmp_path / "log.csv"
        path.write_text("\n".join(["Element,Start,End,Status,Cause,MW lost", *rows]), "utf-8")
        return preview_import(
            case, [(path, read_sheets(path))], Recipe(names=names or {}), take_corrections
        )

    return preview


BOTH = "Transf. no.1 & no.2"
ROW = f"{BOTH},2024-01-05 08:00,2024-01-05 10:00,Done,Lightning,3"
OTHER = "L1,2024-01-15 08:00,2024-01-15 10:00,Done,Kite,"


@pytest.mark.parametrize("when", ["at import", "at the next import", "in the history"])
def test_a_row_of_two_elements_is_an_outage_of_each_and_one_loss(imported, when):
    case = case_named("kafr-el-sheikh").case
    if when != "at import":
        case = imported(case, ROW, OTHER).case
    if when == "in the history":
        case = with_names_matched(case, {BOTH: "T1;T2"})
    else:
        case = imported(case, ROW, OTHER, names={BOTH: "T1;T2"}).case
    assert {o.element: o.lost_mw for o in case[Outage]} == {"T1": 3, "T2": None, "L1": None}
    assert len(set(with_record_ids(Project(case))[Outage].cells("id"))) == 3
    again = imported(case, ROW, OTHER)
    assert again.case == case and not again.questions and not again.suggestions
    longer = imported(case, ROW.replace("10:00", "11:00"), OTHER, take_corrections=True).case
    assert {o.element: o.end.hour for o in longer[Outage]} == {"T1": 11, "T2": 11, "L1": 10}
    cancelled = imported(case, ROW.replace("Done", "Cancelled"), OTHER, take_corrections=True)
    assert cancelled.case[Outage].cells("element") == ["L1"]


@pytest.mark.parametrize("when", ["in the same log", "in a later log", "in the history"])
def test_another_spelling_of_a_name_follows_its_match(imported, when):
    case = case_named("kafr-el-sheikh").case
    match = {"Villages feeder 1": "FD-V1"}
    first = ROW.replace(BOTH, "Villages feeder 1")
    second = OTHER.replace("L1", "villages feeder-1")
    if when == "in the same log":
        case = imported(case, first, second, names=match).case
    elif when == "in a later log":
        case = imported(imported(case, first, names=match).case, second).case
    else:
        case = with_names_matched(imported(case, first, second).case, match)
    assert case[Outage].cells("element") == ["FD-V1", "FD-V1"]


def test_a_spelling_that_the_user_matched_otherwise_stays_so(imported):
    names = {"Cct 1": "L1", "cct-1": "L2"}
    rows = ROW.replace(BOTH, "Cct 1"), OTHER.replace("L1", "cct-1")
    case = imported(case_named("kafr-el-sheikh").case, *rows, names=names).case
    assert case[Outage].cells("element") == ["L1", "L2"]


def test_a_list_is_not_taken_by_its_spelling_for_one_element(imported):
    project = relengine.Project().putting(Bus(id="T1-2"))
    case = imported(project.case, ROW.replace(BOTH, "T1 & 2")).case
    assert case[Outage].cells("element") == ["T1 & 2"]


@pytest.mark.parametrize(
    ("cause", "standard"),
    [
        ("Insulator flashover in fog", "weather: fog and pollution"),
        ("Lightening stroke", "weather: lightning"),
        ("Cable cut by excavator", "external: third party"),
        ("Termination burnt, phase A", "equipment: cable or joint"),
        ("Winding fault", "equipment: transformer"),
        ("Relay maloperation", "protection: false trip"),
        ("Protection test", "planned work: testing"),
        ("Opened by mistake", "human: switching error"),
        ("Earth fault; cause not found", "unknown"),
        ("Differential relay operated", "not grouped"),
        ("عاصفة رملية", "weather: sand and dust"),
        ("انهيار العازل", "equipment: insulation"),
        ("الصيانة السنوية", "planned work"),
    ],
)
def test_a_cause_is_grouped_by_its_root(cause, standard):
    assert suggested_cause(cause) == standard


def test_every_standard_cause_has_its_words():
    words = tomllib.loads((FOLDER / "cause-words.toml").read_text(encoding="utf-8"))
    assert words.keys() == set(STANDARD_CAUSES)


def test_the_users_grouping_outlasts_the_next_import_and_reaches_the_report(imported):
    case = imported(relengine.Project().case, ROW, OTHER).case
    assert case[Cause].row("Kite").standard_cause == "external: third party"
    kite = replace(case[Cause].row("Kite"), standard_cause="weather: wind and storm")
    case = imported(case.with_tables(case[Cause].putting([kite])), OTHER.replace("-15", "-25")).case
    groups = relengine.run(relengine.Project(case), "availability").tables["cause_groups"]
    assert list(groups.rows) == [("weather", 3, 6, 0)]
