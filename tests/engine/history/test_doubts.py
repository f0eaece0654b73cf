"""A synthetic log that may have been misread gets a warning, and a plain one gets none."""

from datetime import datetime, timedelta

import pytest

import relengine
from relengine.files.formats import read_sheets
from relengine.model.project import Case
from relengine.operations.preview import preview_import
from relengine.sheets.logs.recipe import Recipe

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
            "kind": "Forced" if at % 4 else "Planned",
        }
        patterns = (c if isinstance(c, str) else c[at % len(c)] for c in columns.values())
        rows.append([pattern.format(**facts) for pattern in patterns])
    return rows


def saved(folder, rows):
    path = folder / "log.csv"
    path.write_text("\n".join(map(",".join, rows)), encoding="utf-8")
    return path


def warnings_of(folder, rows, **options):
    return " ".join(relengine.load_log(saved(folder, rows), **options).statistics.warnings)


def without(title):
    return {key: cells for key, cells in PLAIN.items() if key != title}


@pytest.mark.parametrize(
    ("columns", "told"),
    [
        (PLAIN | {"Handover": "{later}"}, "in 'Handover' are not used"),
        (PLAIN | {"Handover": "{later:%Y-%m-%d}"}, "in 'Handover' are not used"),
        (without("End") | {"Hours": "3", "Extra days": ["0", "2"]}, "'Extra days' are not used"),
        (PLAIN | {"Hours": ["3"] * 23 + ["27"]}, "not the end less the start, in row 25."),
        (PLAIN | {"Duration": ["180"] * 23 + ["600"]}, "not the end less the start, in row 25."),
        (PLAIN | {"Element": "R{at}"}, "hardly a name in it comes twice"),
        (PLAIN | {"Element": "Grid", "Where": "L{line}"}, "the elements are not in 'Where'"),
        (PLAIN | {"kV": ["66", "220"]}, "differ in 'kV'"),
        (without("Type") | {"Story": "{kind} by order {at}"}, "'Story' is not used for the kind"),
        (
            without("Type") | {"Remarks": "{kind} by order {at}"},
            "'Remarks' is not used for the kind",
        ),
        ({"Yard": ["Kut", "Hit"]} | PLAIN, "differ in 'Yard'"),
        (
            PLAIN | {"End": "{end:%H:%M}", "Notes": [""] * 23 + ["Back {later:%d/%m/%Y}"]},
            "in row 25. The ends have no dates",
        ),
        (PLAIN | {"Mode": ["Forced", "Planned"]}, "'Mode' often gives the other kind"),
        (PLAIN | {"Remarks": ["Wind"] * 23 + ["Cancelled"]}, "says 'Cancelled' in row 25"),
        (without("End") | {"Start": "{start:%Y-%m-%d %I:%M}", "Hours": "3"}, "lost their AM"),
    ],
)
def test_a_sign_of_a_misreading_is_told(columns, told, tmp_path):
    assert told in warnings_of(tmp_path, rows_of(columns))


@pytest.mark.parametrize(
    "more",
    [
        {},
        {"No.": "{at}", "Engineer": ["Mona", "Omar"], "Weather": ["Dry", "Wet"]},
        {"Shift date": "{start:%Y-%m-%d}", "Updated": "{later}"},
        {"Duration": "180"},
        {"Duration": "0.125"},
        {"Hours": "4"},  # The clocks went back.
        {"kV": ["66", "132", "220"]},
        {"Mode": "{kind}"},
    ],
)
def test_a_harmless_column_raises_no_alarm(more, tmp_path):
    assert warnings_of(tmp_path, rows_of(PLAIN | more)) == ""


def test_columns_that_the_user_chose_are_not_doubted(tmp_path):
    rows = rows_of(PLAIN | {"Element": "R{at}", "Handover": "{later}"})
    assert warnings_of(tmp_path, rows, columns={"element": "Element", "end": "End"}) == ""


@pytest.mark.parametrize(("total", "is_told"), [("72", False), ("96", True)])
def test_a_total_is_checked_against_the_outages(total, is_told, tmp_path):
    header, *body = rows_of(PLAIN | {"Hours": "3"})
    subtotal, grand = (["Total", "", "", "", hours] for hours in ("36", total))
    told = warnings_of(tmp_path, [header, *body[:12], subtotal, *body[12:], subtotal, grand])
    assert ("is not the sum" in told) == ("read above it, in row 28." in told) == is_told


def test_one_name_under_several_headings_is_told(tmp_path):
    header, *body = rows_of(PLAIN)
    rows = [header, ["KUT"], *body[:12], ["HIT"], *body[12:]]
    assert "differ in the heading above them" in warnings_of(tmp_path, rows)


def test_weekdays_and_engineers_before_the_names_raise_no_alarm(tmp_path):
    before = {"Weekday": ["Friday", "Sunday"], "Engineer": ["Mona", "Omar"]}
    assert warnings_of(tmp_path, rows_of(before | PLAIN)) == ""


def test_an_outage_above_the_header_is_told(tmp_path):
    header, first, *rest = rows_of(PLAIN)
    assert "looks like outages in row 1" in warnings_of(tmp_path, [first, header, *rest])


@pytest.mark.parametrize(("hours", "is_routine"), [("3", True), ("30", False)])
def test_a_familiar_sheet_that_contradicts_itself_needs_a_look(hours, is_routine, tmp_path):
    def preview(case, rows):
        path = saved(tmp_path, rows)
        return preview_import(case, [(path, read_sheets(path))], Recipe(), None)

    case = preview(Case(), rows_of(PLAIN | {"Hours": "3"}, 6)).case
    assert preview(case, rows_of(PLAIN | {"Hours": hours})).is_routine == is_routine
