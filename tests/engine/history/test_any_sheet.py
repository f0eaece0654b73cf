"""Whatever a sheet holds, the reader does not fail, and each answer leads on."""

from pathlib import Path

from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from relengine.formats.sheet import Sheet
from relengine.model.project import Case
from relengine.operations.preview import preview_import
from relengine.sheets.logs.recipe import Recipe

MOMENTS = [f"2022-{day} {hour}:00" for day in ("03-14", "03-15", "11-02") for hour in ("02", "14")]
CELLS = {
    "Element|Unit|Where|Station|Notice": ["L1", "L2", "Kut", ""],
    "Start|From|Time on|X|Published": [*MOMENTS, "2072-03-14", "", "Total"],
    "End|To|Time off|Y|Expected end": [*MOMENTS, "", "still out", "#REF!"],
    "Date|Day|End date": ["2022-03-14", "03/04/2022", "14/03", "14", ""],
    "Time out|Time in|Time": ["02:50", "02:10", "1430", "14.5", "08:00-10:00", ""],
    "Duration|Hours|Rev|Seq": ["1", "2", "180", "2:30", "-", ""],
    "Type|Status|Remarks": ["Forced", "Planned", "RS", "Cancelled", "Out", "In", "Daily", ""],
    "Capacity (MW)|Unavailable|Available %|MW lost|Size": ["0", "50", "100", "x", ""],
}


@st.composite
def sheets(draw):
    groups = draw(st.lists(st.sampled_from(list(CELLS)), max_size=4))
    groups = [*list(CELLS)[draw(st.integers(0, 1)) : draw(st.integers(1, 3))], *groups]
    header = [draw(st.sampled_from(group.split("|"))) for group in groups]
    row = st.tuples(*(st.sampled_from(CELLS[group]) for group in groups))
    name = draw(st.sampled_from(["Log", "L1 2022", "2021-2022"]))
    return Sheet(name, [header, *draw(st.lists(row, max_size=6))], f"log.xlsx, sheet {name}")


@settings(max_examples=100, phases=[Phase.generate])
@given(st.lists(sheets(), min_size=1, max_size=2, unique_by=lambda sheet: sheet.name), st.data())
def test_the_questions_about_any_sheet_come_to_an_end(book, data):
    recipe = Recipe()
    for _ in range(15):
        found = preview_import(Case(), [(Path("log.xlsx"), book)], recipe, False)
        if not found.options:
            break
        assert all(option.outcome for option in found.options)
        recipe = recipe.answering(data.draw(st.sampled_from(found.options)).answer)
    assert not found.options
    assert all(end is None or end >= start for _, start, end, *_ in found.outages.rows)
