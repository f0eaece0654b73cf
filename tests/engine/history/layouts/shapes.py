"""Layouts that differ in how the outages are spread over rows, tables and sheets."""

from datetime import timedelta
from itertools import zip_longest

from tests.engine.history.layouts.columns import PLAIN, apart, plain, to_midnight
from tests.engine.history.layouts.writing import (
    BY_ELEMENT,
    HISTORY,
    Log,
    book,
    day_by_day,
    grid,
    grouped,
    repeats_as,
    table,
)

APART = "Element|Date out|Time out|Date in|Time in|Type"
BY_DAY = "Day|Element|From|To|Type"
FORCED, PLANNED = ([o for o in HISTORY if o.is_forced == wanted] for wanted in (True, False))
ARABIC_MONTHS = "يناير فبراير مارس أبريل مايو يونيو يوليو أغسطس سبتمبر أكتوبر نوفمبر ديسمبر"


def in_a_day(o):
    return o.element, f"{o.start:%H:%M}", to_midnight(o), o.kind


def by_day(o):
    return o.start.day, *in_a_day(o)


def month(o):
    return o.start.date().replace(day=1)


def months(name, titles=lambda month: [], header=BY_DAY, cells=by_day):
    groups = grouped(month, day_by_day())
    return Log({name(m): titles(m) + table(header, cells, group) for m, group in groups})


def under_headings(header, heading, cells, outages=HISTORY):
    blocks = ([row, *table("", cells, group)] for row, group in grouped(heading, outages))
    return grid([header.split("|"), *(row for block in blocks for row in block)])


def beside(*tables, gap=1):
    widths = [max(map(len, rows)) + gap for rows in tables]
    return [
        [
            cell
            for row, width in zip(rows, widths, strict=True)
            for cell in [*row, *[None] * width][:width]
        ]
        for rows in zip_longest(*tables, fillvalue=[])
    ]


def states(header, out, back):
    rows = [(o.start, o.element, out(o)) for o in HISTORY]
    rows += [(o.end, o.element, back) for o in HISTORY]
    return grid([header.split("|"), *([*row[:2], *row[2].split("|")] for row in sorted(rows))])


def timed(outages):
    return table("Element|Start|End", lambda o: o[:3], outages)


def of_element(outages):
    return table("Start|End|Type", lambda o: o[1:4], outages)


def element_groups():
    return grouped(lambda o: o.element, BY_ELEMENT)


SHAPES = {
    "a sheet a month": lambda: months(lambda m: f"{m:%b %Y}"),
    "a sheet a month, in figures": lambda: months(lambda m: f"{m:%m-%Y}"),
    "a sheet a month, short year": lambda: months(lambda m: f"{m:%b-%y}"),
    "a sheet a month, arabic": lambda: months(
        lambda m: f"{ARABIC_MONTHS.split()[m.month - 1]} {m.year}",
        header="اليوم|المعدة|من|إلى|النوع"),
    "the month in the title": lambda: months(lambda m: f"Sheet{m.toordinal()}",
        lambda m: [["Delta dispatch center"], [f"Outages for the month of {m:%B %Y}"]]),
    "a sheet a day": lambda: Log({f"{day:%d-%m-%Y}": table("Element|From|To|Type", in_a_day, group)
        for day, group in grouped(lambda o: o.start.date(), day_by_day())}),
    "the date in the title": lambda: Log({f"Sheet{day.toordinal()}": [["Date:", day], [],
        *table("Element|From|To|Type", in_a_day, group)]
        for day, group in grouped(lambda o: o.start.date(), day_by_day())}),
    "a sheet a year, no years": lambda: Log({str(year): table(APART,
        lambda o: (o.element, *f"{o.start:%d/%m %H:%M} {o.end:%d/%m %H:%M}".split(), o.kind), group)
        for year, group in grouped(lambda o: o.start.year)}),
    "a sheet a fiscal year": lambda: Log({f"{year}-{year + 1}": table("Date|Element|From|To|Type",
        lambda o: (f"{o.start:%d-%b}", *in_a_day(o)), group)
        for year, group in grouped(lambda o: o.start.year - (o.start.month < 7), day_by_day())}),
    "a sheet a kind": lambda: Log(
        {"Forced outages": timed(FORCED), "Planned outages": timed(PLANNED)}),
    "the kind in the title": lambda: Log({
        "Sheet1": [["Register of forced outages"], *timed(FORCED)],
        "Sheet2": [["Register of planned outages"], *timed(PLANNED)]}),
    "the element in the title": lambda: Log({f"Sheet{at}": [[f"Equipment: {name}"], [],
        *of_element(group)] for at, (name, group) in enumerate(element_groups())}),
    "the element beside a label": lambda: Log({f"Card {at}": [["Feeder", name], [],
        *of_element(group)] for at, (name, group) in enumerate(element_groups())}),
    "a summary sheet": lambda: Log({"Summary": [["Element", "Outages", "Hours", "Last outage"],
        *([name, len(group), sum(o.hours for o in group), group[-1].start.date()]
            for name, group in element_groups())], "Log": table(PLAIN, plain)}),
    "ditto names and kinds": lambda: grid(repeats_as('"', table(PLAIN, plain, BY_ELEMENT), 0, 3)),
    "-do-": lambda: grid(repeats_as("-do-", table(PLAIN, plain, BY_ELEMENT), 0, 3)),
    "ditto dates": lambda: grid(repeats_as(",,", table("Date|Element|From|To|Type",
        lambda o: (o.start.date(), *in_a_day(o)), day_by_day()), 0, 1)),
    "same day": lambda: book(APART, lambda o: (*apart(o)[:3],
        "same day" if o.end.date() == o.start.date() else o.end.date(), *apart(o)[4:])),
    "blank for the same name": lambda: grid(repeats_as(None, table(PLAIN, plain), 0)),
    "blank for the same date": lambda: grid(repeats_as(None, table("Year|Month|" + BY_DAY,
        lambda o: (o.start.year, f"{o.start:%B}", *by_day(o)), day_by_day()), 0, 1, 2)),
    "element headings": lambda: under_headings("No.|Start|End|Type",
        lambda o: [None, f"Feeder: {o.element}"], lambda o: (1, *o[1:4]), BY_ELEMENT),
    "element headings and totals": lambda: grid([["Start", "End", "Type", "Hours"],
        *(row for name, group in element_groups() for row in [[name],
            *table("", lambda o: (*o[1:4], o.hours), group), ["Total", None, None, 9]])]),
    "a table an element": lambda: grid([row for name, group in element_groups()
        for row in [[name], *of_element(group), []]]),
    "date headings": lambda: under_headings("Element|From|To|Type",
        lambda o: [o.start.date()], in_a_day, day_by_day()),
    "worded date headings": lambda: under_headings("Element|From|To|Type",
        lambda o: [f"Date: {o.start:%A %d/%m/%Y}"], in_a_day, day_by_day()),
    "month headings": lambda: under_headings(BY_DAY,
        lambda o: [f"{o.start:%B %Y}"], by_day, day_by_day()),
    "month headings over full dates": lambda: under_headings(PLAIN,
        lambda o: [f"{o.start:%B %Y}"], plain),
    "kind headings": lambda: under_headings("Element|Start|End",
        lambda o: [f"{o.kind} outages"], lambda o: o[:3], FORCED + PLANNED),
    "a table a kind": lambda: grid([["A. Forced outages"], *timed(FORCED), [],
        ["B. Planned outages"], *timed(PLANNED)]),
    "a second table in another order": lambda: grid([*table(PLAIN, plain, HISTORY[:110]), [],
        *table("Type|Equipment|From|To", lambda o: (o.kind, *o[:3]), HISTORY[110:])]),
    "side by side": lambda: grid(
        beside(table(PLAIN, plain, HISTORY[:80]), table(PLAIN, plain, HISTORY[80:]))),
    "kinds side by side": lambda: grid(beside([["Forced outages"], *timed(FORCED)],
        [["Planned outages"], *timed(PLANNED)], gap=0)),
    "elements side by side": lambda: grid(
        beside(*([[name], *of_element(group)] for name, group in element_groups()))),
    "times by kind": lambda: grid([["Element", "Forced", None, "Planned", None],
        [None, "From", "To", "From", "To"],
        *table("", lambda o: (o.element, *[None, None] * (not o.is_forced), *o[1:3]))]),
    "a key beside the table": lambda: grid(beside(table(PLAIN, plain),
        [[], ["Key"], ["F", "Forced"], ["P", "Planned"]]), "csv"),
    "transposed": lambda: grid([list(row) for row in zip(*table(PLAIN, plain), strict=True)]),
    "transposed under a title": lambda: grid(
        [["Outage log"], [], *map(list, zip(*table(APART, apart), strict=True))]),
    "three header rows": lambda: grid([["Element", "Outage period", None, None, None, "Type"],
        [None, "From", None, "To"], [None, "Date", "Time", "Date", "Time"], *table("", apart)]),
    "a row of units": lambda: grid([["Element", "Start", "Duration", "Type"],
        [None, None, "(min)", None], *table("", lambda o: (*o[:2], o.minutes, o.kind))]),
    "numbered columns": lambda: grid([PLAIN.split("|"), [1, 2, 3, 4], *table("", plain)]),
    "remarks run on": lambda: grid([[*PLAIN.split("|"), "Remarks"],
        *(row for o in HISTORY for row in (list(o), [None] * 4 + ["crew informed"]))]),
    "far from the corner": lambda: grid(
        [[]] * 50 + [[None] * 6 + row for row in table(PLAIN, plain)]),
    "newest first": lambda: book(APART, apart, HISTORY[::-1]),
    "breaker events": lambda: states("Time|Point|Event",
        lambda o: "TRIP" if o.is_forced else "Planned outage", "CLOSE"),
    "ones and zeros": lambda: states("Timestamp|Element|In service|Type",
        lambda o: f"0|{o.kind}", "1|"),
    "switched off and on": lambda: states("Date and time|Element|Action|Type",
        lambda o: f"Switched off|{o.kind}", "Switched on|"),
    "out above in": lambda: grid([["Element", "", "Date", "Time", "Type"],
        *(row for o in HISTORY for row in ([o.element, "Out", *apart(o)[1:3], o.kind],
            [None, "In", *apart(o)[3:5]]))]),
    "a day's hours in a matrix": lambda: grid([["Date", "L1", "L2", "T1"],
        *([HISTORY[0].start.date() + timedelta(day), day % 3, 0, day % 5] for day in range(60))]),
}  # fmt: skip
