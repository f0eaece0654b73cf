from collections import Counter

import pytest

import relengine
from relengine.operations.review import history_report


def test_the_500_kv_record_runs_from_the_first_hour_to_the_last():
    result = history_report(relengine.load("aswan-cairo-500kv").case, {"element": "SAM-C500"})
    record = list(result.tables["record"].rows)
    assert [row[1] for row in record] == ["In service", "Forced outage"] * 3 + ["In service"]
    assert sum(row[-1] for row in record) == pytest.approx(35064)
    down = [row[2:] for row in result.tables["times"].rows if row[1] == "Down"]
    rights = [(minutes / 60, 1, n / 3) for n, minutes in enumerate((9, 10, 23), 1)]
    assert down == [pytest.approx(right) for right in rights]


def test_the_records_hours_are_those_of_the_statistics():
    result = history_report(relengine.load("kafr-el-sheikh").case, {})
    hours = Counter()
    for element, state, *_, length_h in result.tables["record"].rows:
        hours[element, state] += length_h
    for element, own in result.elements.items():
        assert hours[element, "Forced outage"] == pytest.approx(own["forced_h"].value)
        assert hours[element, "Planned outage"] == pytest.approx(own["planned_h"].value)
        assert hours[element, "In service"] == pytest.approx(35064 * own["availability"].value)
    assert result.tables["fits"].rows and len(result.charts) == 5
