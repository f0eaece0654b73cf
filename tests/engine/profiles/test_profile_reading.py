from datetime import date, datetime, time, timedelta
from pathlib import Path

import numpy as np
import pytest

from relengine import InputError
from relengine.formats.by_suffix import read_sheets
from relengine.formats.sheet import Sheet
from relengine.sheets.profiles.reading import read_profiles
from relengine.sheets.profiles.series import Answers
from tests.synthetic_load import PATH

HOUR, MARCH = timedelta(hours=1), datetime(2021, 3, 20)
ARABIC = str.maketrans("0123456789.", "٠١٢٣٤٥٦٧٨٩٫")


def loads(count, seed=0):
    return np.random.default_rng(seed).integers(700, 1000, count).astype(float).tolist()


def stamped(values, start=MARCH, step=HOUR):
    return [["Time", "Load (MW)"], *([start + at * step, mw] for at, mw in enumerate(values))]


def read(rows=None, sheets=None, **answers):
    named = (sheets or {"S": rows}).items()
    grids = [Sheet(name, grid, f"load.xlsx, sheet {name}") for name, grid in named]
    return read_profiles(Path("load.xlsx"), grids, Answers(**answers))


def one(rows=None, sheets=None, **answers):
    (series,) = read(rows, sheets, **answers).series
    return series


def mw(series):
    return np.round(series.per_unit * series.peak_mw, 6).tolist()


def notes(series):
    return "\n".join(map(str, series.notes))


def test_the_example_is_three_years_with_one_gap():
    sheets = read_sheets(PATH)
    (series,) = read_profiles(PATH, sheets).series
    cells = [cell for sheet in sheets for row in sheet.rows[2:] for cell in row[1:]]
    assert (series.start, series.peak_mw) == (datetime(2021, 1, 1), max(filter(None, cells)))
    assert [
        at for at, pair in enumerate(zip(cells, mw(series), strict=True)) if len({*pair}) > 1
    ] == [
        24 * (365 + 256) + 9,
        24 * (365 + 256) + 10,
    ]
    assert "sheet 2022, row 259: No values for 2 hours from 14 Sep 2022 09:00" in notes(series)


def test_a_23_hour_day_is_filled_and_moves_nothing():
    rows = stamped(values := loads(72))
    del rows[1 + 26]
    series = one(rows)
    assert mw(series) == [*values[:26], (values[25] + values[27]) / 2, *values[27:]]
    assert "sheet S, row 28: No value for 21 Mar 2021 02:00–03:00: a 23-hour day" in notes(series)


def test_a_25_hour_day_is_averaged_and_moves_nothing():
    rows = stamped(values := loads(72))
    rows.insert(1 + 27, [MARCH + 26 * HOUR, 500.0])
    series = one(rows)
    assert mw(series) == [*values[:26], (values[26] + 500) / 2, *values[27:]]
    assert "row 29: 21 Mar 2021 02:00–03:00 is also in row 28: a 25-hour day" in notes(series)


@pytest.mark.parametrize("is_across", [False, True])
def test_an_hour_numbered_25_stays_in_its_day(is_across):
    days = [loads(25 if n == 1 else 24, n) for n in range(3)]
    dated = [(MARCH + timedelta(n), day) for n, day in enumerate(days)]
    down = [["Date", "Hour", "MW"], *([d, h, v] for d, day in dated for h, v in enumerate(day, 1))]
    across = [["Date", *range(1, 26)], *([d, *day] for d, day in dated)]
    expected = [*days[0], *days[1][:23], (days[1][23] + days[1][24]) / 2, *days[2]]
    assert mw(one(across if is_across else down)) == expected


def test_a_long_gap_takes_the_week_before():
    rows = stamped(values := loads(24 * 20))
    del rows[1 + 240 : 1 + 288]
    series = one(rows)
    assert mw(series) == [*values[:240], *values[72:120], *values[288:]]
    assert "2 days from 30 Mar 2021 00:00. Filled from the same hours 1 week" in notes(series)


def test_a_missing_year_is_not_invented():
    sheets = {str(y): stamped(loads(365), datetime(y, 1, 1), timedelta(1)) for y in (2017, 2019)}
    with pytest.raises(InputError, match=r"sheet 2019, row 2: .* from 1 Jan 2018 to 31 Dec 2018"):
        read(sheets=sheets)


def test_a_leap_year_in_365_days_lacks_its_29_february():
    first, second = loads(8760, 1), loads(8760, 2)
    rows = zip(range(1, 8761), first, second, strict=True)
    series = one([["Hour", 2019, 2020], *map(list, rows)])
    leap = 59 * 24
    assert mw(series) == [*first, *second[:leap], *second[leap - 168 : leap - 144], *second[leap:]]
    assert "2020 is a leap year" in notes(series)


def test_dates_that_read_both_ways_are_asked_about():
    rows = [["Date", "MW"], *([f"{day:02}/03/2021", 700 + day] for day in range(1, 11))]
    found = read(rows)
    assert not found.series and "'01/03/2021'" in found.question.text
    assert one(rows, date_order="dmy").start == datetime(2021, 3, 1)
    with pytest.raises(InputError, match="days apart"):
        read(rows, date_order="mdy")


def test_dates_that_excel_swapped_are_put_right():
    days = [date(2021, 1, 1) + timedelta(n) for n in range(365)]
    cells = [date(2021, d.day, d.month) if d.day <= 12 else f"{d:%d/%m/%Y}" for d in days]
    found = read([["Date", "MW"], *map(list, zip(cells, values := loads(365), strict=True))])
    assert mw(found.series[0])[::24] == values
    assert "taken the day for the month" in found.notes[0].message


def test_a_hidden_sheet_is_not_read():
    sheets = [Sheet("Old", stamped([9] * 24), is_hidden=True), Sheet("New", stamped(loads(24)))]
    (series,) = read_profiles(Path("load.xlsx"), sheets).series
    assert mw(series) == loads(24)


def test_thousands_are_asked_about():
    rows = stamped([f"{1000 + value:,.0f}" for value in loads(24)])
    question = read(rows).question
    assert question.options[0].outcome != question.options[1].outcome
    thousands = question.options[0].answer["decimal_mark"]
    assert mw(one(rows, decimal_mark=thousands)) == [1000 + value for value in loads(24)]


def test_daily_peaks_become_flat_days_whatever_their_time():
    values, clocks = loads(30), [time(17 + n % 5, 30) for n in range(30)]
    rows = [[MARCH + timedelta(n), clocks[n], value] for n, value in enumerate(values)]
    series = one([["Date", "Time of peak", "Peak MW"], *rows])
    assert mw(series) == np.repeat(values, 24).tolist()
    assert "load=daily" in notes(series)


def test_daily_peaks_with_the_months_across():
    values = loads(365)
    grid = [[day, *[None] * 12] for day in range(1, 32)]
    for n, value in enumerate(values):
        day = date(2022, 1, 1) + timedelta(n)
        grid[day.day - 1][day.month] = value
    months = [f"{date(2022, month, 1):%b}" for month in range(1, 13)]
    series = one([["Peaks of 2022"], ["Day", *months], *grid, ["Max", *[999] * 12]])
    assert (series.start, mw(series)[::24]) == (datetime(2022, 1, 1), values)


def test_a_sheet_a_month_in_arabic_with_the_days_across():
    values = np.reshape(loads(59 * 24), (59, 24))
    sheets = {}
    for name, days in (("كانون الثاني ٢٠٢٣", values[:31]), ("شباط ٢٠٢٣", values[31:])):
        rows = [["الساعة", *range(1, len(days) + 1)], *([h + 1, *days[:, h]] for h in range(24))]
        sheets[name] = [[str(cell).translate(ARABIC) for cell in row] for row in rows]
    series = one(sheets=sheets)
    assert (series.start, mw(series)) == (datetime(2023, 1, 1), values.ravel().tolist())


def test_a_shifts_day_runs_past_midnight():
    values = loads(24 * 5)
    rows = [[MARCH + timedelta(n // 24), time((7 + n) % 24), v] for n, v in enumerate(values)]
    assert mw(one([["Date", "Time", "MW"], *rows]))[7:] == values[:-7]


@pytest.mark.parametrize(
    "stamp",
    [
        lambda n, day: [day, time((n + 1) % 24)],
        lambda n, day: [day, n + 1],
        lambda n, day: [day, None],
        lambda n, day: [None if n % 24 else day, None],
        lambda n, day: [day, 100 * (n % 24 + 1)],
        lambda n, day: [f"{day:%Y-%m-%d}T{n % 24:02}:00:00+02:00", None],
        lambda n, day: [44275 + n / 24, None],
    ],
    ids=["00:00 last", "counted on", "no hour", "date once", "hhmm", "zone", "day numbers"],
)
def test_other_ways_to_stamp_a_row(stamp):
    rows = [[*stamp(n, MARCH + timedelta(n // 24)), v] for n, v in enumerate(loads(240))]
    series = one([["Date", "Hour", "MW"], *rows])
    assert (series.start, mw(series)) == (MARCH, loads(240))


def test_numbered_loads_are_hours_and_numbered_feeders_are_series():
    rows = [[MARCH + timedelta(n), *loads(48)[24 * n :][:24]] for n in range(2)]
    assert mw(one([["Date", *(f"Load {n}" for n in range(1, 25))], *rows])) == loads(48)
    assert mw(one([["Date", *(f"{n}.0" for n in range(1, 25))], *rows])) == loads(48)
    feeders = read([["Date", *(f"Feeder {n}" for n in range(1, 25))], *rows])
    assert len(feeders.series) == 24 and "head them 1 to 24" in feeders.notes[0].message


def test_a_row_of_units_under_the_header():
    rows = [[*row, 0.5] for row in stamped(loads(24))[1:]]
    load, wind = read([["Time", "Load", "Wind"], ["", "kW", "-"], *rows]).series
    assert (load.name, load.peak_mw, wind.name) == ("Load", max(loads(24)) / 1000, "Wind")


def test_a_dated_total_is_left_out_and_a_remark_is_not():
    rows = stamped(loads(48))
    rows[0].append("Remark")
    rows[9].append("peak")
    rows.insert(25, [MARCH, 20_000, "Total"])
    assert mw(one(rows)) == loads(48)


def test_a_wrong_year_is_traced_to_its_row():
    rows = stamped(loads(240))
    rows[99][0] = rows[99][0].replace(year=2012)
    series = one(rows)
    assert "row 100: 24 Mar 2012 has only 1 hour, and is left out" in notes(series)
    assert (series.start, mw(series)[99:]) == (MARCH, loads(240)[99:])

    rows = stamped(loads(240), step=timedelta(1))
    rows[99][0] = rows[99][0].replace(year=2012)
    with pytest.raises(InputError, match=r"row 100: .* Check the dates"):
        read(rows)


def test_bare_values_that_lack_one_are_warned_of():
    assert "no whole days" in read([[value] for value in loads(8759)]).notes[0].message


def test_named_series_side_by_side_or_one_under_another():
    north, wind = loads(48), np.linspace(0, 0.9, 48).tolist()
    times = [MARCH + n * HOUR for n in range(48)]
    beside = [["Loads in MW"], ["Time", "North", "Wind"]]
    beside += map(list, zip(times, north, wind, strict=True))
    under = [["Time", "Site", "Value"]]
    for name, values in (("North", north), ("Wind", wind)):
        under += ([t, name, v] for t, v in zip(times, values, strict=True))
    for rows in (beside, under):
        first, second = read(rows).series
        assert (first.name[:5], mw(first)) == ("North", north)
        assert (second.per_unit.tolist(), second.peak_mw) == (wind, None)


def test_sheets_of_the_same_days_are_separate_series():
    found = read(sheets={"North": stamped(loads(48, 1)), "South": stamped(loads(48, 2))})
    assert {s.name: mw(s) for s in found.series} == {
        "North Load": loads(48, 1),
        "South Load": loads(48, 2),
    }


@pytest.mark.parametrize(
    ("header", "scale", "peak_mw", "highest"),
    [
        ("kW", 1, 0.9, 1),
        ("MW", 1e-3, 0.9, 1),
        ("Load", 1e-3, None, 0.9),
        ("Load %", 0.1, None, 0.9),
    ],
)
def test_units(header, scale, peak_mw, highest):
    series = one([["Time", header], *stamped(scale * np.linspace(500, 900, 24))[1:]])
    assert (series.peak_mw, series.per_unit.max()) == pytest.approx((peak_mw, highest))


def test_bare_values_keep_their_places_and_lose_their_total():
    values = loads(8760)
    rows = [["Load"], *([value] for value in values), [sum(values)]]
    rows[101], rows[201] = [], ["n/a"]
    series = one(rows)
    for at in (100, 200):
        values[at] = (values[at - 1] + values[at + 1]) / 2
    assert (series.start, mw(series)) == (None, values)
    assert one(rows, year=2019).start == datetime(2019, 1, 1)


def test_two_years_of_hours_or_one_of_half_hours_is_asked_about():
    rows = [[value] for value in loads(17_520)]
    assert sorted(option.answer["step_min"] for option in read(rows).question.options) == [30, 60]
    assert [len(one(rows, step_min=step).per_unit) for step in (30, 60)] == [8760, 17_520]


def test_a_last_part_of_a_year_is_left_out_with_a_note():
    series = one(stamped(loads(800), datetime(2021, 1, 1), timedelta(1)))
    assert len(series.per_unit) == 17_520
    assert "row 732: The 70 days from 1 Jan 2023 on are left out" in notes(series)


def test_a_slip_of_the_keys_is_pointed_out():
    values = loads(240)
    values[100] *= 10
    assert "row 102: The peak" in notes(one(stamped(values)))


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([["Dear sir"], ["no figures"]], "load.xlsx: No column of numbers"),
        (stamped(loads(40), step=3 * HOUR), "over an hour apart"),
        ([*stamped(loads(48)), *stamped(loads(48, 1))], "row 51: .* come twice"),
        (stamped([0.0] * 48), "None of its values is above zero"),
        ([["Time", "MW"], *([*row, "5"] for row in stamped(loads(48))[1:])], "row 2: .* A comma"),
        ([["Month", "MW"], *([n, 700 + 7 * n] for n in range(1, 13))], "months but no days"),
    ],
)
def test_what_is_no_profile_is_refused(rows, message):
    with pytest.raises(InputError, match=message):
        read(rows)


@pytest.mark.parametrize(
    ("header", "step_h", "peak_mw"),
    [("Load (MW)", 0.25, 800), ("Energy (MWh)", 1, 800), ("Energy (MWh)", 0.25, 3200),
     ("kWh", 0.5, 1.6), ("الطاقة (ميجاوات ساعة)", 0.25, 3200), ("Energy (GWh)", 24, 800_000 / 24),
     ("Load (kVA)", 1, None)],
)  # fmt: skip
def test_energy_becomes_the_mean_power_of_its_interval(header, step_h, peak_mw):
    rows = stamped([800.0] * 96, step=step_h * HOUR)
    assert one([["Time", header], *rows[1:]]).peak_mw == pytest.approx(peak_mw)
