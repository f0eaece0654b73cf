"""A synthetic log reads right, or gets a question whose answers work. A plain one gets none."""

import json
import shlex
from datetime import datetime, timedelta

import pytest

import relengine
from relengine.formats.by_suffix import read_sheets
from relengine.model.project import Case
from relengine.operations.preview import preview_import
from relengine.sheets.logs.recipe import Recipe, flags_for
from tests.support import DATA

MISREAD = json.loads((DATA / "misread-logs" / "expected.json").read_text(encoding="utf-8"))
PLAIN = {"Element": "L{line}", "Start": "{start}", "End": "{end}", "Type": "{kind}"}


def rows_of(columns, count=24):
    """Each outage lasts 3 h. A column's cells are a pattern, or a list that repeats."""
    rows = [list(columns)]
    for at in range(count):
        start = datetime(2020, 1, 1) + timedelta(days=9 * at, hours=at % 20)
        facts = {
            "at": at,
            "line": at % 3,
            "start": start,
            "end": start + timedelta(hours=3),
            "later": start + timedelta(days=4),
            "far": start + timedelta(days=90),
            "kind": "Forced" if at % 4 else "Planned",
        }
        patterns = (c if isinstance(c, str) else c[at % len(c)] for c in columns.values())
        rows.append([pattern.format(**facts) for pattern in patterns])
    return rows


def saved(folder, rows):
    path = folder / "log.csv"
    path.write_text("\n".join(map(",".join, rows)), encoding="utf-8")
    return path


def without(title):
    return {key: cells for key, cells in PLAIN.items() if key != title}


def preview(path, case=None, recipe=None):
    return preview_import(case or Case(), [(path, read_sheets(path))], recipe or Recipe(), None)


def last(cell, others=""):
    return [others] * 23 + [cell]


def totals(found):
    """The elements, the forced hours and the planned hours."""
    elements = found["elements"].values()
    hours = (sum(each[key]["value"] for each in elements) for key in ("forced_h", "planned_h"))
    return pytest.approx((len(elements), *hours))


@pytest.mark.parametrize("name", MISREAD)
def test_a_log_that_invites_a_wrong_reading_reads_right(name, relgui):
    answer = ["--kind", "RS=planned"] if name == "rs-code-a.csv" else []
    words = "log", DATA / "misread-logs" / name, *MISREAD[name]["args"], "--json"
    assert relgui(*words)[0] == (2 if answer else 0)
    found = json.loads(relgui(*words, *answer)[1])["elements"]
    assert found.keys() == MISREAD[name]["elements"].keys()
    for element, figures in MISREAD[name]["elements"].items():
        assert {key: found[element][key]["value"] for key in figures} == pytest.approx(figures)


ALL_RIGHT = 3, 54, 18
NO_HEADS = {"Element": "L{line}", "Type": "{kind}"}
CLOCKS = without("End") | {"Start": "{start:%Y-%m-%d %I:%M}", "Hours": "3"}
DAYS = PLAIN | {"Start": "{start:%F}", "End": "{start:%F}"}
ONE_DATE = NO_HEADS | {"Date": "{start:%F}", "From": last("02:50", "08:00")}
POWER = PLAIN | {"Type": "Forced", "Capacity (MW)": "100"}


@pytest.mark.parametrize(
    ("columns", "asked", "label", "right"),
    [
        (NO_HEADS | {"A1": "{start}", "B1": "{end}", "C1": "{later}"}, "the start and the end",
            "From 'A1' until 'B1'", ALL_RIGHT),
        (PLAIN | {"Hours": "30"}, "do not fit", "From 'Start' for 'Hours'", (3, 540, 180)),
        (PLAIN | {"Hours": "30"}, "do not fit", "From 'Start' until 'End'", ALL_RIGHT),
        (without("End") | {"Hours": "3", "Days": ["0.5", "2"]}, "the start and the end",
            "From 'Start' for 'Hours'", ALL_RIGHT),
        (without("End") | {"Duration": "180"}, "the unit of 'Duration'", "Minutes", ALL_RIGHT),
        (without("End") | {"Expected end": "{end}"}, "the start and the end",
            "From 'Start' until 'Expected end'", ALL_RIGHT),
        (PLAIN | {"Hours": last("27", "3")}, "row 25", "The duration is right", (3, 78, 18)),
        (PLAIN | {"Hours": last("27", "3")}, "row 25", "The start and end are right", ALL_RIGHT),
        (PLAIN | {"Element": "R{at}", "Where": "L{line}"}, "the element", "'Where'", ALL_RIGHT),
        (PLAIN | {"Element": "Grid", "Where": "L{line}"}, "the element", "'Where'", ALL_RIGHT),
        (without("Element") | {"Ticket": "T{at}"}, "the element", "All are of one element, 'log'",
            (1, 54, 18)),
        (PLAIN | {"kV": ["66", "220"]}, "the element", "'Element' + 'kV'", (6, 54, 18)),
        ({"Yard": ["Kut", "Hit"]} | PLAIN, "the element", "'Element'", ALL_RIGHT),
        (without("Type") | {"Story": "{kind} by order {at}"}, "'Story' says", "Those that say so",
            ALL_RIGHT),
        (without("Type") | {"Remarks": "{kind} by order {at}"}, "'Remarks' says",
            "None: all are forced", (3, 72, 0)),
        (PLAIN | {"Mode": ["Forced", "Planned"]}, "gives the kind", "'Mode'", (3, 36, 36)),
        (PLAIN | {"Type": last("Odd", "Forced")}, "Is 'Odd' forced", "Planned", (3, 69, 3)),
        (PLAIN | {"Status": last("Lapsed", "Approved")}, "says 'Lapsed'", "Leave out 'Lapsed'",
            (3, 51, 18)),
        (PLAIN | {"Status": ["Stop", "Running"]}, "says 'Running'", "Every row is an outage",
            ALL_RIGHT),
        (PLAIN | {"Notes": ["Permit cancelled at noon", "", "", ""]}, "Permit cancelled",
            "It took place", ALL_RIGHT),
        (PLAIN | {"End": "{end:%H:%M}", "Notes": last("Back {later:%d/%m/%Y}")}, "row 25",
            "It ended on that date", (3, 150, 18)),
        (ONE_DATE | {"To": last("02:10", "11:00")}, "clocks go back", "The clocks went back",
            (3, 51 + 1 / 3, 18)),
        (ONE_DATE | {"To": last("02:10", "11:00")}, "clocks go back", "It ended the next day",
            (3, 74 + 1 / 3, 18)),
        (PLAIN | {"End": ["", *["{end}"] * 23]}, "goes out again later", "Leave out", (3, 54, 15)),
        (PLAIN | {"End": ["{end}", "{far}"], "Class": ["stop", "fine"]}, "out already",
            "Leave out 'fine' in 'Class'", (3, 18, 18)),
        (without("Element") | {"Feeder of bay": "L{line}", "Backup feeder": ["A1", "B1"]},
            "the element", "'Feeder of bay'", ALL_RIGHT),
        (PLAIN | {"Type": "Forced", "Size": "100", "Drop": ["100", "100", "30"]}, "'Drop' give",
            "What was unavailable", (3, 48, 0)),
        (PLAIN | {"Decision": last("Lapsed", "Granted")}, "says 'Lapsed'", "Leave out 'Lapsed'",
            (3, 51, 18)),
        (without("Type") | {"Soort": last("Gepland", "Niet gepland")}, "Is 'Niet gepland'",
            "All 2 unknown words mean forced", (3, 72, 0)),
        (PLAIN | {"Element": ""}, "the element", "All are of one element, 'log'", (1, 54, 18)),
        (CLOCKS, "lost their AM", "The times are on the 24-hour clock", ALL_RIGHT),
        (DAYS, "have no times", "It was out all the last day", (3, 18 * 24, 6 * 24)),
        (POWER | {"Outage MW": ["100", "100", "30"]}, "What does 'Outage MW' give",
            "What was unavailable", (3, 48, 0)),
        (PLAIN | {"Type": "Forced", "Unavailable MW": ["90", "30"]}, "the units' capacity",
            "Its largest loss is its capacity", (3, 36, 0)),
    ],
)  # fmt: skip
def test_a_question_is_answered_in_the_window_by_a_flag_and_from_memory(
    columns, asked, label, right, tmp_path, relgui
):
    path = saved(tmp_path, rows_of(columns))
    first = preview(path)
    assert asked in first.questions[0]
    (option,) = (option for option in first.options if option.label == label)
    assert f" of {right[0]} element" in option.outcome

    status, out, err = relgui("log", path, "--json")
    assert flags_for(option.answer) in (err if status else " ".join(json.loads(out)["warnings"]))
    out = relgui("log", path, *shlex.split(flags_for(option.answer)), "--json")[1]
    assert totals(json.loads(out)) == right

    answered = preview(path, recipe=Recipe().answering(option.answer))
    assert not answered.questions
    if "element" not in option.answer:  # The next file may be of another.
        assert preview(path, answered.case).is_routine
        assert (
            preview(path, answered.case, Recipe(forgets=True)).questions or "kinds" in option.answer
        )


@pytest.mark.parametrize(
    "more",
    [
        {},
        {"No.": "{at}", "Engineer": ["Mona", "Omar"], "Weather": ["Dry", "Wet"]},
        {"Shift date": "{start:%Y-%m-%d}", "Updated": "{later}"},
        {"Handover": "{later}"},
        {"Duration": "180"},
        {"Duration": "0.125"},
        {"Hours": "4"},  # The clocks went back.
        {"kV": ["66", "132", "220"]},
        {"Mode": "{kind}"},
        {"Status": ["Approved", "Completed"]},
        {"Remarks": "Withdrawn for repairs"},
    ],
)
def test_a_harmless_column_raises_no_alarm(more, tmp_path):
    assert relengine.load_log(saved(tmp_path, rows_of(PLAIN | more))).statistics.warnings == ()


def test_weekdays_and_engineers_before_the_names_raise_no_question(tmp_path):
    before = {"Weekday": ["Friday", "Sunday"], "Engineer": ["Mona", "Omar"]}
    assert not preview(saved(tmp_path, rows_of(before | PLAIN))).questions


@pytest.mark.parametrize(("total", "questions"), [("72", 0), ("96", 1)])
def test_a_total_is_checked_against_the_outages(total, questions, tmp_path):
    header, *body = rows_of(PLAIN | {"Hours": "3"})
    subtotal, grand = (["Total", "", "", "", hours] for hours in ("36", total))
    found = preview(saved(tmp_path, [header, *body[:12], subtotal, *body[12:], subtotal, grand]))
    assert sum("row 28" in question for question in found.questions) == questions
    assert len(found.questions) == questions


def test_one_name_under_several_headings_is_asked_about(tmp_path):
    header, *body = rows_of(PLAIN)
    found = preview(saved(tmp_path, [header, ["KUT"], *body[:12], ["HIT"], *body[12:]]))
    assert [option.outcome[:24] for option in found.options] == [
        f"24 outages of {count} elements" for count in (3, 6)
    ]


def test_an_outage_above_the_header_is_asked_about(tmp_path):
    header, _, second, *rest = rows_of(PLAIN)
    found = preview(saved(tmp_path, [second, header, *rest]))
    assert [option.outcome[:10] for option in found.options] == ["23 outages", "22 outages"]


@pytest.mark.parametrize(("hours", "is_routine"), [("3", True), ("30", False)])
def test_a_familiar_sheet_that_contradicts_itself_needs_a_look(hours, is_routine, tmp_path):
    case = preview(saved(tmp_path, rows_of(PLAIN | {"Hours": "3"}, 6))).case
    later = saved(tmp_path, rows_of(PLAIN | {"Hours": hours}))
    assert preview(later, case).is_routine == is_routine


def test_each_date_order_shows_the_dates_that_it_gives(tmp_path):
    rows = [
        ["Element", "Date", "From", "To"],
        ["L1", "03/02/2023", "08:00", "10:00"],
        ["L1", "01/07/2023", "08:00", "10:00"],
    ]
    day_first, month_first = preview(saved(tmp_path, rows)).options
    assert "From 2023-02-03 until 2023-07-01." in day_first.outcome
    assert "From 2023-01-07 until 2023-03-02." in month_first.outcome
