"""Lists of requests, as people keep them."""

from dataclasses import replace
from datetime import datetime, time

import pytest

from relengine.formats.sheet import Sheet
from relengine.model.elements import Bus
from relengine.model.records import PlannedOutage
from relengine.operations.programme import with_decisions
from relengine.operations.request_import import preview_requests
from relengine.sheets.logs.recipe import Recipe
from tests.engine.studies.small_requests import lines

HEAD = "Equipment", "Start", "End"
DAY = "2027-03-01 08:00", "2027-03-01 16:00"


def at(day, hour):
    return datetime(2027, 3, day, hour)


def preview(listed, *answers, project=None):
    """Each answer is the label of an option of the question that comes next."""
    case, sheets, recipe = (project or lines(3)).case, [Sheet("Week", listed)], Recipe()
    for label in answers:
        options = preview_requests(case, "list", sheets, recipe).question.options
        recipe = recipe.answering(next(o for o in options if o.label.startswith(label)).answer)
    return preview_requests(case, "list", sheets, recipe)


def test_every_column_of_a_request_is_read_under_a_title():
    times = "Requested start", "Requested end"
    found = preview(
        [
            ["Outage requests, week 9"],
            [],
            ["No.", "Request no", "Date submitted", "Equipment", *times, "Daily / continuous",
             "Recall time (min)", "Requested by", "Description of work", "Status"],
            [1, "A7", "2027-02-10", "l-1 & L2", *DAY, "Continuous", 90, "Lines", "Paint", ""],
            [2, "A8", "2027-02-11", "L3", at(2, 22), at(5, 6), "Daily", "-", "Tests", "", "Agreed"],
        ]
    )  # fmt: skip
    assert list(found.plans) == [
        PlannedOutage(
            id="A7", elements=("L1", "L2"), start=at(1, 8), end=at(1, 16), recall_h=1.5,
            applicant="Lines", work="Paint",
        ),
        PlannedOutage(
            id="A8", elements=("L3",), start=at(2, 22), end=at(5, 6), daily=True,
            applicant="Tests", status="approved",
        ),
    ]  # fmt: skip


def test_an_arabic_list_with_one_date_and_two_clock_times():
    head = "م", "المهمة", "التاريخ", "من", "إلى", "الجهة الطالبة", "الأعمال"
    (plan,) = preview([head, [1, "L1", at(3, 0), time(22), time(5), "الوقاية", "اختبار"]]).plans
    assert (plan.start, plan.end) == (at(3, 22), at(4, 5))
    assert (plan.id, plan.applicant, plan.work) == ("OR-1", "الوقاية", "اختبار")


@pytest.mark.parametrize(
    ("more", "row", "answer", "column", "value"),
    [
        ((), ("L1", "01/03/2027 08:00", "02/03/2027 16:00"), "Day first", "end", at(2, 16)),
        ((), ("L1", "2027-03-01", "2027-03-02"), "It was out all", "end", at(3, 0)),
        ((), ("Line 2", *DAY), "L2", "elements", ("L2",)),
        (("Recall",), ("L1", *DAY, 30), "Minutes", "recall_h", 0.5),
        (("Status",), ("L1", *DAY, "OK?"), "Approved", "status", "approved"),
        (("Work",), ("L1", DAY[0], at(3, 16), "Painting, daily"), "Out between", "daily", True),
    ],
)
def test_what_reads_two_ways_is_asked_about(more, row, answer, column, value):
    listed = [(*HEAD, *more), row]
    assert preview(listed).question and not preview(listed).plans
    assert preview(listed, answer).plans[0].cell(column) == value


def test_another_station_s_element_of_the_same_id_is_not_taken_for_ours():
    project = lines(3).putting(Bus(id="A", station="North"), Bus(id="B", station="South"))
    head = "Substation", *HEAD
    assert preview([head, ("South", "L1", *DAY)], project=project).plans
    assert preview([head, ("East", "L1", *DAY)], project=project).unknown_name == "East L1"


def test_a_row_that_cannot_be_read_is_named_and_the_rest_are_taken():
    found = preview([HEAD, ("L1", *DAY), ("L2", DAY[0], "soon"), ("L3", *DAY), ("L1", *DAY[::-1])])
    assert [plan.elements for plan in found.plans] == [("L1",), ("L3",)]
    assert [row[0] for row in found.table.rows if "Left out" in row[1]] == ["row 3", "row 5"]


def test_a_list_that_comes_again_doubles_nothing_and_keeps_answers_unless_dates_change():
    def again(listed):
        project = lines(3).putting(*preview(listed).plans)
        return with_decisions(project, "approved", {project[PlannedOutage][0].id: "Fine"})

    plain = [HEAD, ("L1", *DAY)]
    assert not preview(plain, project=again(plain)).plans
    head = "Request id", *HEAD
    project = again([head, ("A", "L1", *DAY)])
    (moved,) = preview([head, ("A", "L1", at(2, 8), at(2, 16))], project=project).plans
    assert (moved.id, moved.start, moved.status) == ("A", at(2, 8), "requested")
    other = preview([head, ("A", "L2", *DAY)], project=project)
    assert not other.plans and "another id" in other.table.rows[0][1]


def test_a_list_that_is_read_again_leaves_the_users_own_columns():
    listed = [HEAD, ("L1", *DAY)]
    plan = replace(preview(listed).plans[0], extra=(("permit", "P-17"),))
    project = lines(3)
    project = project.with_tables(project[PlannedOutage].with_own(["permit"]).adding([plan]))
    assert not preview(listed, project=project).plans
