from dataclasses import replace

import pytest

import relengine
from relengine import InputError
from relengine.model.records import Outage
from relengine.model.tables import Table
from tests.support import write_folder

SOUND = {
    "buses": "id,kv\nA,66\nB,66\n",
    "branches": "id,from_bus,to_bus,failure_rate,repair_h\nL1,A,B,0.5,10\n",
    "generators": "id,kind,bus\nG,infeed,A\n",
    "loads": "id,bus\nD,B\n",
}
LINE = "id,from_bus,to_bus,failure_rate,repair_h,forced_outage_rate\n"


def problems(tmp_path, **tables):
    return relengine.check(write_folder(tmp_path, **SOUND | tables))


def test_a_sound_case_has_no_problem(tmp_path):
    assert problems(tmp_path) == []


@pytest.mark.parametrize(
    ("tables", "place", "cause", "opens"),
    [
        (
            {"branches": LINE + "L1,A,B,1,1\n\nL2,A,C,1,1\n"},
            ("branches", 4, "to_bus"),
            "Unknown bus 'C'",
            False,
        ),
        ({"loads": "id,bus\nL1,B\n"}, ("loads", 2, "id"), "Duplicate id", False),
        (
            {"branches": LINE + "L1,A,B,0.5,ten\n"},
            ("branches", 2, "repair_h"),
            "'ten' is not a number",
            False,
        ),
        (
            {"branches": LINE + "L1,A,B,-1,10\n"},
            ("branches", 2, "failure_rate"),
            "too small",
            False,
        ),
        ({"loads": "id,name\nD,Town\n"}, ("loads", 1, ""), "'bus' is missing", False),
        ({"buses": "id,kv\nA,66\nB,6,6\n"}, ("buses", 3, ""), "more cells than the header", False),
        (
            {"branches": LINE + "L1,A,B,0.5\n"},
            ("branches", 2, "repair_h"),
            "needs a repair time",
            True,
        ),
        (
            {"generators": "id,kind,bus,in_service\nG,infeed,A,no\n"},
            ("loads", 2, "bus"),
            "no source",
            True,
        ),
        ({"loads": "id,bus,peak_mw\nD,B,-5\n"}, ("loads", 2, "peak_mw"), "negative", True),
        ({"buses": "id,kv\nA,66\nB,66\nTotal,132\n"}, ("buses", 4, "id"), "adds up", True),
        (
            {"loads": "id,bus,peak_mw\nD,B,5\nE,B,\nF,B,2.5\nالإجمالي,B,7.5\n"},
            ("loads", 5, "id"),
            "adds up",
            True,
        ),
        ({"loads": "id,bus,average_mw\nD,B,-5\n"}, ("loads", 2, "average_mw"), "negative", True),
        (
            {"outages": "element,start,lost_mw\nL1,2020-01-01,-5\n"},
            ("outages", 2, "lost_mw"),
            "-5",
            False,
        ),
    ],
)
def test_an_error_names_its_file_row_column_and_cause(tmp_path, tables, place, cause, opens):
    (error,) = [problem for problem in problems(tmp_path, **tables) if problem.is_error]
    assert (error.table, error.file_row, error.column) == place
    assert error.file.endswith(f"{place[0]}.csv")
    assert cause in error.message
    if opens:
        assert relengine.check(relengine.load(tmp_path))[0].message == error.message
    else:
        with pytest.raises(InputError, match=cause):
            relengine.load(tmp_path)


@pytest.mark.parametrize(
    ("branches", "warning"),
    [
        (LINE + "L1,A,B,0.5,10,0.01\n", "They are used, and the forced outage rate is not"),
        (LINE + "L1,A,B\n", "1 branch with no outage data"),
        ("id,from_bus,to_bus,failure_rte\nL1,A,B,2\n", "Did you mean 'failure_rate'"),
    ],
)
def test_doubtful_data_give_a_warning(tmp_path, branches, warning):
    found = problems(tmp_path, branches=branches)
    assert warning in found[0].message
    assert not any(problem.is_error for problem in found)


def test_an_empty_cell_takes_its_types_value(tmp_path):
    tables = {
        "types": "id,failure_rate_per_km,repair_h\nOHL,0.02,10\n",
        "branches": "id,from_bus,to_bus,type,length_km,repair_h\nL1,A,B,OHL,50,20\n",
    }
    result = relengine.run(relengine.load(write_folder(tmp_path, **SOUND | tables)), "cut-sets")
    assert result.loads["D"]["unavailability"].value == pytest.approx(20 / 8780)


def test_a_load_that_exports_may_be_negative(tmp_path):
    assert problems(tmp_path, loads="id,bus,peak_mw,exports\nD,B,-5,yes\n") == []


def test_a_column_that_a_later_release_declares_leaves_saved_runs_current():
    row = Outage(element="L1")
    earlier = replace(row.spec)
    vars(earlier)["columns"] = row.spec.columns[:-1]
    cells = {c.name: [row.cell(c.name)] for c in earlier.columns}
    assert Table.of(earlier, cells).digest == Table.of(row.spec, cells).digest
    assert Table.of(row.spec, cells).digest != Table.of(row.spec, cells).adding([row]).digest


def test_a_load_may_be_called_total_if_it_is_none(tmp_path):
    assert problems(tmp_path, loads="id,bus,peak_mw\nD,B,5\nE,B,2\nTotal,B,9\n") == []
