"""The synthetic history, and the means to write it down in a layout."""

import csv
import zipfile
from datetime import datetime, timedelta
from itertools import groupby, pairwise
from typing import NamedTuple
from xml.sax.saxutils import escape

import openpyxl

from tests.support import CLEAN_LOG


class Out(NamedTuple):
    element: str
    start: datetime
    end: datetime
    kind: str
    cause: str

    @property
    def minutes(self):
        return (self.end - self.start) // timedelta(minutes=1)

    @property
    def hours(self):
        return self.minutes / 60

    @property
    def is_forced(self):
        return self.kind == "Forced"


class Log(NamedTuple):
    sheets: dict
    suffix: str = "xlsx"
    stem: str = "log"


HISTORY = [Out(*row) for row in list(openpyxl.load_workbook(CLEAN_LOG).active.values)[1:]]
BY_ELEMENT = sorted(HISTORY)


def table(header, cells, outages=HISTORY):
    """`header` has its titles between bars; `cells` gives an outage's row."""
    return [header.split("|")] * bool(header) + [list(cells(outage)) for outage in outages]


def book(*rows, **options):
    return Log({"Sheet1": table(*rows, **options)})


def text(*rows, **options):
    return Log({"log": table(*rows, **options)}, "csv")


def grid(rows, suffix="xlsx"):
    return Log({"Sheet1": rows}, suffix)


def grouped(key, outages=HISTORY):
    return [(value, list(group)) for value, group in groupby(outages, key)]


def day_by_day(outages=HISTORY):
    """Each outage written again for every day that it lasts."""
    pieces = []
    for outage in outages:
        start = outage.start
        while start < outage.end:
            midnight = start.replace(hour=0, minute=0) + timedelta(days=1)
            pieces.append(outage._replace(start=start, end=min(midnight, outage.end)))
            start = midnight
    return sorted(pieces, key=lambda piece: piece.start)


def repeats_as(mark, rows, *columns):
    """A cell that is the same as the one above it is written as `mark`."""
    return rows[:2] + [
        [mark if at in columns and cell == above[at] else cell for at, cell in enumerate(row)]
        for above, row in pairwise(rows[1:])
    ]


def written(log, folder):
    path = folder / f"{log.stem}.{log.suffix}"
    if log.suffix == "csv":
        with path.open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows(*log.sheets.values())
    elif log.suffix == "ods":
        _write_ods(path, log.sheets)
    else:
        workbook = openpyxl.Workbook(write_only=True)
        for name, rows in log.sheets.items():
            sheet = workbook.create_sheet(name)
            for row in rows:
                sheet.append(row)
        workbook.save(path)
    return path


def _write_ods(path, sheets):
    def cell(value):
        if isinstance(value, datetime):
            typed = f'office:value-type="date" office:date-value="{value.isoformat()}"'
        elif isinstance(value, timedelta):
            hours, minutes = divmod(value // timedelta(minutes=1), 60)
            typed = f'office:value-type="time" office:time-value="PT{hours:02}H{minutes:02}M00S"'
        else:
            typed = 'office:value-type="string"'
        return f"<table:table-cell {typed}><text:p>{escape(str(value))}</text:p></table:table-cell>"

    tables = "".join(
        f'<table:table table:name="{name}">'
        + "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
        + "</table:table>"
        for name, rows in sheets.items()
    )
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>{tables}"
            "</office:spreadsheet></office:body></office:document-content>",
        )
