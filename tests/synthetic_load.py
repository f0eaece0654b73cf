"""Writes the example load workbook: `python -m tests.synthetic_load`."""

from datetime import date, timedelta

import numpy as np
from openpyxl import Workbook

from relresources import FOLDER

PATH = FOLDER / "examples" / "synthetic-load-2021-2023.xlsx"
FEASTS = (date(2021, 5, 13), date(2022, 5, 2), date(2023, 4, 21))
"""They come 11 days earlier each year."""


def day_mw(day, heat, random):
    hours, of_year = np.arange(24), day.timetuple().tm_yday
    summer, winter = (np.exp(-(((of_year - at) / wide) ** 2)) for at, wide in ((215, 60), (15, 35)))
    level = (0.74 + 0.22 * summer + 0.05 * winter + heat) * (0.93 if day.weekday() == 4 else 1)
    level *= 0.88 if any(0 <= (day - feast).days < 4 for feast in FEASTS) else 1
    evening = np.exp(-(((hours - 18.5 - 2 * summer) / 2.6) ** 2))
    afternoon = (0.14 + 0.1 * summer) * np.exp(-(((hours - 13) / 4.0) ** 2))
    shape = 0.66 + 0.32 * evening + afternoon + random.normal(0, 0.005, 24)
    return np.round(2400 * 1.04 ** (day.year - 2021) * level * shape).tolist()


def write():
    book, random, heat = Workbook(), np.random.default_rng(1), 0.0
    book.remove(book.active)
    for year in (2021, 2022, 2023):
        sheet = book.create_sheet(str(year))
        sheet.append(
            [f"SYNTHETIC hourly load (MW), {year}. Made up for trying relgui; not measured."]
        )
        sheet.append(["Date", *range(1, 25)])
        sheet.column_dimensions["A"].width = 12
        for day in (date(year, 1, 1) + timedelta(days) for days in range(365)):
            heat = 0.8 * heat + random.normal(0, 0.016)
            loads = day_mw(day, heat, random)
            if day == date(2022, 9, 14):  # A gap, to show how one is reported.
                loads[9:11] = None, None
            sheet.append([day, *loads])
    book.save(PATH)


if __name__ == "__main__":
    write()
