"""Random series, written to real files in random layouts, must come back hour for hour."""

import csv
from datetime import date, datetime, timedelta
from itertools import groupby

import numpy as np
from hypothesis import HealthCheck, given, seed, settings
from hypothesis import strategies as st
from openpyxl import Workbook

from relengine.formats.by_suffix import read_sheets
from relengine.sheets.profiles.reading import read_profiles
from relengine.sheets.profiles.series import Answers

ARABIC = str.maketrans("0123456789", "٠١٢٣٤٥٦٧٨٩")
WORDS = (
    {"date": "Date", "hour": "Hour", "load": "Load (MW)", "total": "Total", "title": "Grid load"}
    | {"parts": ["Year", "Month", "Day"]},
    {
        "date": "التاريخ",
        "hour": "الساعة",
        "load": "الحمل",
        "total": "المجموع",
        "title": "أحمال الشبكة",
    }
    | {"parts": ["السنة", "الشهر", "اليوم"]},
)
DATES = {None: None, "%Y-%m-%d": None, "%d %b %Y": None, "%d/%m/%Y": "dmy", "%m/%d/%Y": "mdy"}


def table(days, shape, words, spelling, is_ending, hour_form):
    """`days` are dates, each with a row of readings for every hour."""

    def dated(day):
        return day.strftime(spelling) if spelling else day

    def stamp(day, minutes):
        moment = datetime(day.year, day.month, day.day) + timedelta(minutes=minutes)
        return moment.strftime(f"{spelling} %H:%M") if spelling else moment

    hours = [hour_form.format(h + is_ending) for h in range(24)]
    if hour_form == "span":
        hours = [f"{h:02}:00-{h + 1:02}:00" for h in range(24)]
    if shape == "across":
        rows = [[dated(day), *mw[:, 0], np.nansum(mw)] for day, mw in days]
        return [words["date"], *hours, words["total"]], rows
    if shape == "stamps":
        step = 60 // days[0][1].shape[1]
        cells = ((day, n, value) for day, mw in days for n, value in enumerate(mw.ravel()))
        rows = [[stamp(day, step * (n + is_ending)), value] for day, n, value in cells]
        return [words["date"], words["load"]], rows
    cells = [(day, h, mw[h, 0]) for day, mw in days for h in range(24)]
    if shape == "parts":
        rows = [[day.year, day.month, day.day, hours[h], value] for day, h, value in cells]
        return [*words["parts"], words["hour"], words["load"]], rows
    rows = [[None if h and shape == "once" else dated(d), hours[h], v] for d, h, v in cells]
    return [words["date"], words["hour"], words["load"]], rows


def write(path, sheets, has_arabic_digits):
    if path.suffix == ".csv":
        with path.open("w", encoding="utf-8", newline="") as file:
            rows = (["" if c is None else str(c) for c in row] for rows in sheets for row in rows)
            digits = ARABIC if has_arabic_digits else {}
            csv.writer(file).writerows([cell.translate(digits) for cell in row] for row in rows)
        return
    book = Workbook(write_only=True)
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(path)


@seed(24)
@settings(max_examples=120, deadline=None, database=None, suppress_health_check=list(HealthCheck))
@given(
    first=st.dates(date(2015, 1, 1), date(2025, 1, 1)),
    day_count=st.integers(3, 40),
    shape=st.sampled_from(["stamps", "apart", "once", "parts", "across"]),
    words=st.sampled_from(WORDS),
    spelling=st.sampled_from(list(DATES)),
    hour_form=st.sampled_from(["{}", "{:02}:00", "H{}", "span"]),
    suffix=st.sampled_from([".csv", ".xlsx"]),
    per_hour=st.sampled_from([1, 2, 4]),
    flags=st.tuples(*[st.booleans()] * 6),
    number=st.integers(0, 1000),
)
def test_any_layout_reads_back(
    tmp_path_factory, first, day_count, shape, words, spelling, hour_form, suffix, per_hour,
    flags, number
):  # fmt: skip
    is_ending, has_title, has_total, has_arabic_digits, by_month, has_gap = flags
    random = np.random.default_rng(number)
    mw = random.integers(5000, 9000, (day_count, 24, per_hour if shape == "stamps" else 1)) / 10
    expected = mw.mean(axis=2).ravel()
    if has_gap:
        at = int(random.integers(1, len(expected) - 1))
        mw[at // 24, at % 24], expected[at] = np.nan, (expected[at - 1] + expected[at + 1]) / 2
    days = [(first + timedelta(n), day) for n, day in enumerate(mw)]
    sheets = []
    for _, own in groupby(days, lambda day: by_month and suffix == ".xlsx" and day[0].month):
        header, rows = table(list(own), shape, words, spelling, is_ending, hour_form)
        rows = [[None if cell != cell else cell for cell in row] for row in rows]
        total = [[words["total"], *[None] * (len(header) - 2), 123456.0]] * has_total
        sheets.append([*[[words["title"]], []] * has_title, header, *rows, *total])
    path = tmp_path_factory.mktemp("load") / f"load{suffix}"
    write(path, sheets, has_arabic_digits)

    found = read_profiles(path, read_sheets(path))
    if found.question:
        assert "date_order" in found.question.options[0].answer and DATES[spelling]
        found = read_profiles(path, read_sheets(path), Answers(date_order=DATES[spelling]))
    (series,) = found.series
    assert series.start.date() == first
    np.testing.assert_allclose(series.per_unit * series.peak_mw, expected)
    assert any("Filled" in note.message for note in series.notes) == has_gap
