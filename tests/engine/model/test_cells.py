from datetime import datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

from relengine.model.columns import cell_text
from relengine.model.elements import Bus, Switch
from relengine.model.numbers import find_decimal_mark, parse_number
from relengine.model.times import AmbiguousDate, parse_moment


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("0,02", 0.02),
        ("٠٫٠٢", 0.02),
        ("0,020", 0.02),
        ("1.500", 1.5),
        ("1 500", 1500),
        ("1,234.5", 1234.5),
        ("1.234,5", 1234.5),
        ("1,234,567", 1234567),
        ("−2,5E-3", -0.0025),
    ],
)
def test_numbers_as_people_write_them(text, value):
    assert parse_number(text) == value


@pytest.mark.parametrize(
    "text", ["abc", "nan", "inf", "1e999", "1_0", "1,2,3", "5 h", "1,500", True]
)
def test_what_is_no_clear_number_is_refused(text):
    with pytest.raises(ValueError, match=r"not a number|reads two ways"):
        parse_number(text)


def test_the_rest_of_the_sheet_settles_a_number_that_reads_two_ways():
    assert parse_number("1,500", find_decimal_mark(["1,500", "0,5"])) == 1.5
    assert parse_number("1,500", find_decimal_mark(["1,500", "0.5"])) == 1500
    assert parse_number("1.500", find_decimal_mark(["1.500", "0,5"])) == 1500
    with pytest.raises(ValueError, match="two ways"):
        parse_number("1.500", find_decimal_mark(["0.5", "0,5"]))


@pytest.mark.parametrize(
    "text",
    [
        "2021-03-14T18:05",
        "2021/3/14 18:05:00",
        "14/03/2021 18:05",
        "3/14/21 6:05 PM",
        "14.03.2021 18.05",
        "Sun, 14 Mar 2021 18:05",
        "March 14th, 2021 6:05pm",
        "١٤/٠٣/٢٠٢١ ٦:٠٥ م",
        44269.753472222,
    ],
)
def test_times_as_people_write_them(text):
    assert parse_moment(text) == datetime(2021, 3, 14, 18, 5)


def test_day_or_month_first_is_never_guessed():
    with pytest.raises(AmbiguousDate):
        parse_moment("03/04/2019")
    assert parse_moment("03/04/2019 24:00", "mdy") == datetime(2019, 3, 5)


@pytest.mark.parametrize(
    "text", ["2020-02-31", "2020-01-01 25:00", "2020-01-01T08:00+02:00", "soon", 12.0]
)
def test_impossible_times_are_refused(text):
    with pytest.raises(ValueError, match=r"date|time zone"):
        parse_moment(text)


def test_ids_are_text():
    column = Bus.spec.column("id")
    assert [column.parse(raw) for raw in ("007", 101.0, " B 1 ")] == ["007", "101", "B 1"]
    with pytest.raises(ValueError, match="comma"):
        column.parse("A,B")


def test_a_share_may_be_a_percentage_but_not_above_one():
    column = Switch.spec.column("stuck_probability")
    assert column.parse("5 %") == 0.05
    with pytest.raises(ValueError, match="too large"):
        column.parse("5")


@given(st.floats(allow_nan=False, allow_infinity=False))
def test_every_number_reads_back_exactly(value):
    assert Bus.spec.column("x").parse(cell_text(value)) == value
