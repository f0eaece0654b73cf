"""Random histories, written in random combinations of traits, and read back."""

import csv
from datetime import datetime, timedelta

import openpyxl
from hypothesis import given, settings
from hypothesis import strategies as st

import relengine

ARABIC_DIGITS = str.maketrans("0123456789", "٠١٢٣٤٥٦٧٨٩")
WORDS = {
    "english": {
        "element": "Equipment", "start": "Outage", "end": "Restoration", "date": "date",
        "time": "time", "year": "year", "month": "month", "day": "day", "duration": "Duration",
        "kind": "Type", "state": "State", "forced": "Unplanned", "planned": "Scheduled",
        "out": "OFF", "in": "ON",
    },
    "arabic": {
        "element": "اسم المعدة", "start": "الفصل", "end": "التوصيل", "date": "تاريخ",
        "time": "وقت", "year": "سنة", "month": "شهر", "day": "يوم", "duration": "المدة",
        "kind": "النوع", "state": "الحالة", "forced": "اضطراري", "planned": "مخطط",
        "out": "فصل", "in": "توصيل",
    },
}  # fmt: skip
DATES = [
    lambda t: t.date(),
    *(lambda t, f=f: t.strftime(f) for f in ("%Y/%m/%d", "%d.%m.%Y", "%m/%d/%y", "%d-%b-%Y")),
]
TIMES = [
    lambda t: t.time(),
    lambda t: 100 * t.hour + t.minute,
    lambda t: round(t.hour + t.minute / 100, 2),
    *(lambda t, f=f: t.strftime(f) for f in ("%H:%M", "%I:%M %p", "%H%M")),
]
DURATIONS = [
    lambda m: m / 60,
    lambda m: f"{m // 60} - {m % 60}",
    lambda m: f"{m // 60}:{m % 60:02}:00",
    lambda m: f"{m // 60} h {m % 60} min",
]
TRAITS = st.fixed_dictionaries({
    "language": st.sampled_from(list(WORDS)),
    "ends": st.sampled_from(["end", "duration", "states"]),
    "columns": st.sampled_from(["together", "date and time", "year, month and day"]),
    "date": st.sampled_from(DATES),
    "time": st.sampled_from(TIMES),
    "duration": st.sampled_from(DURATIONS),
    "file": st.sampled_from(["xlsx", "utf-8-sig,", "utf-16\t", "cp1256;"]),
    **dict.fromkeys(["titles", "repeats", "two_rows"], st.booleans()),
    **dict.fromkeys(["serial", "arabic_digits", "blocks"], st.booleans()),
})  # fmt: skip


@st.composite
def histories(draw):
    """The first outage shows the date order and the style of the times, as real logs do."""
    start = datetime(2021, 1, 23, 14, 37)
    outages = [("L1", start, start + timedelta(minutes=131), "forced")]
    for _ in range(draw(st.integers(5, 12))):
        start = outages[-1][2] + timedelta(minutes=draw(st.integers(1, 90_000)))
        end = start + timedelta(minutes=draw(st.integers(1, 5000)))
        outages.append(
            (
                draw(st.sampled_from(["L1", "T-2", "CB 3"])),
                start,
                end,
                draw(st.sampled_from(["forced", "planned"])),
            )
        )
    return outages


def time_cells(moment, side, traits):
    """Each with its two titles."""
    words, date, time = WORDS[traits["language"]], traits["date"](moment), traits["time"](moment)
    if traits["columns"] == "together":
        return {
            (words.get(side, words["time"]), ""): f"{date} {moment:%H:%M}"
            if isinstance(date, str)
            else moment
        }
    parts = {"date": date}
    if traits["columns"] != "date and time":
        parts = {"year": moment.year, "month": moment.month, "day": moment.day}
    return {
        (words.get(side, ""), words[part]): cell for part, cell in (parts | {"time": time}).items()
    }


def records(outages, traits):
    words = WORDS[traits["language"]]
    for element, start, end, kind in outages:
        name, kind_cell = {(words["element"], ""): element}, {(words["kind"], ""): words[kind]}
        if traits["ends"] == "states":
            state = words["state"], ""
            yield name | time_cells(start, "", traits) | {state: words["out"]} | kind_cell
            yield (
                name | time_cells(end, "", traits) | {state: words["in"]} | dict.fromkeys(kind_cell)
            )
        elif traits["ends"] == "end":
            yield (
                name
                | time_cells(start, "start", traits)
                | time_cells(end, "end", traits)
                | kind_cell
            )
        else:
            lasted = traits["duration"]((end - start) // timedelta(minutes=1))
            yield (
                name
                | time_cells(start, "start", traits)
                | {(words["duration"], ""): lasted}
                | kind_cell
            )


def grid(outages, traits):
    found = list(records(sorted(outages) if traits["blocks"] else outages, traits))
    titles, body = list(found[0]), [list(record.values()) for record in found]
    for above, row in list(zip(found, body[1:], strict=False)) if traits["blocks"] else ():
        row[0] = None if row[0] == above[titles[0]] else row[0]
    header = [[" ".join(filter(None, pair)) for pair in titles]]
    if traits["two_rows"] and any(all(pair) for pair in titles):
        tops = [
            None if at and top == titles[at - 1][0] else top for at, (top, _) in enumerate(titles)
        ]
        header = [tops, [part or None for _, part in titles]]
    if traits["serial"]:
        header = [["No." if at == 0 else None, *row] for at, row in enumerate(header)]
        body = [[number, *row] for number, row in enumerate(body, 1)]
    if traits["repeats"]:
        body[3:3] = [[], *header]
    rows = [*header, *body]
    return [["Dispatch center"], [], *rows, [None, "Total", 12]] if traits["titles"] else rows


def write(folder, rows, traits):
    if traits["arabic_digits"] and traits["file"] != "cp1256;":
        rows = [
            [
                c.translate(ARABIC_DIGITS) if isinstance(c, str) and c[:1].isdigit() else c
                for c in row
            ]
            for row in rows
        ]
    if traits["file"] == "xlsx":
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(row)
        book.save(folder / "log.xlsx")
        return folder / "log.xlsx"
    with (folder / "log.csv").open("w", encoding=traits["file"][:-1], newline="") as file:
        csv.writer(file, delimiter=traits["file"][-1]).writerows(rows)
    return folder / "log.csv"


@settings(max_examples=300)
@given(histories(), TRAITS)
def test_any_combination_of_traits_reads_back(tmp_path, outages, traits):
    result = relengine.load_log(write(tmp_path, grid(outages, traits), traits)).statistics
    assert [row[:4] for row in result.tables["outages"].rows] == outages
    read, *fates = (
        result.system[f"rows_{n}"].value for n in ("read", "used", "merged", "set_aside")
    )
    assert (
        read == sum(fates) == len(outages) * (1 + (traits["ends"] == "states")) + traits["titles"]
    )
