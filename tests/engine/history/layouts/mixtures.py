"""Layouts with several habits at once, or with something in them that could mislead."""

from datetime import timedelta

from tests.engine.history.layouts.columns import (
    HOUR,
    PLAIN,
    apart,
    by_kind,
    d_h_m,
    kinds,
    lasting,
    plain,
    spelled,
    to_midnight,
)
from tests.engine.history.layouts.shapes import (
    APART,
    BY_DAY,
    FORCED,
    PLANNED,
    beside,
    by_day,
    element_groups,
    in_a_day,
    month,
    months,
    of_element,
    timed,
    under_headings,
)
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
    text,
)

ARABIC_DIGITS = str.maketrans("0123456789", "٠١٢٣٤٥٦٧٨٩")
WEEKDAYS = "الاثنين الثلاثاء الأربعاء الخميس الجمعة السبت الأحد"


def hhmm(moment):
    return 100 * moment.hour + moment.minute


def dotted(moment):
    return round(moment.hour + moment.minute / 100, 2)


def years():
    return grouped(lambda o: o.start.year)


MIXTURES = {
    "months, ticks and ranges": lambda: months(lambda m: f"{m:%B %Y}",
        header="Day|Equipment|Time|Forced|Planned",
        cells=lambda o: (*by_day(o)[:2], f"{o.start:%H.%M} – {o.end:%H.%M}", *by_kind(o, "✓"))),
    "months with a day out and a day in": lambda: Log({f"{m:%Y-%m}": table(
        "Element|Day out|Time out|Day in|Time in|Type",
        lambda o: (o.element, o.start.day, o.start.time(), o.end.day, o.end.time(), o.kind), group)
        for m, group in grouped(month)}),
    "month by sheet, year by title": lambda: months(lambda m: f"{m:%B} ({m.year % 10})",
        lambda m: [[f"Outage register {m.year}"]]),
    "month and year in labelled cells": lambda: months(lambda m: f"P{m.toordinal()}",
        lambda m: [["Month", f"{m:%B}", None, "Year", m.year]]),
    "a title left from january": lambda: months(lambda m: f"{m:%b %Y}",
        lambda m: [["Outages in January 2019"]]),
    "a form's date in the title": lambda: months(lambda m: f"P{m.toordinal()}",
        lambda m: [[f"Outages, {m:%B %Y}"], ["Form OP-7, revised March 2015"]]),
    "month headings in sheets by year": lambda: Log({str(year): under_headings(BY_DAY,
        lambda o: [f"{o.start:%B}"], by_day, group).sheets["Sheet1"]
        for year, group in grouped(lambda o: o.start.year, day_by_day())}),
    "arabic date headings": lambda: under_headings("المعدة|من|إلى|النوع",
        lambda o: [f"يوم {WEEKDAYS.split()[o.start.weekday()]} الموافق {o.start:%Y/%m/%d}"
            .translate(ARABIC_DIGITS)], in_a_day, day_by_day()),
    "weekday and date as a heading": lambda: under_headings("Element|From|To|Type",
        lambda o: [f"{o.start:%A}", o.start.date()], in_a_day, day_by_day()),
    "a table a day": lambda: grid([row
        for day, group in grouped(lambda o: o.start.date(), day_by_day())
        for row in [["Daily log", None, "Date", day],
            *table("Element|From|To|Type", in_a_day, group), []]]),
    "a card an element": lambda: grid([row for name, group in element_groups()
        for row in [["Equipment:", name, "Voltage:", "66 kV"], *of_element(group), []]]),
    "cards with no colons": lambda: grid([row for name, group in element_groups()
        for row in [["Feeder", name], *of_element(group), []]]),
    "element and kind headings": lambda: grid([["Start", "End"], *(row
        for name, group in element_groups() for row in [[name], *(row
            for kind, some in grouped(lambda o: o.kind, sorted(group, key=lambda o: o.kind))
            for row in [[kind], *table("", lambda o: o[1:3], some)])])]),
    "voltage headings": lambda: under_headings(PLAIN,
        lambda o: ["Transformers" if o.element[0] == "T" else "66 kV feeders"], plain, BY_ELEMENT),
    "names on rows of their own": lambda: under_headings(PLAIN,
        lambda o: [o.element], lambda o: (None, *o[1:4]), BY_ELEMENT),
    "numbered element headings": lambda: under_headings("No.|Start|End|Type",
        lambda o: [len(o.element), o.element], lambda o: (None, *o[1:4]), BY_ELEMENT),
    "a sheet an element, with year headings": lambda: Log({name: under_headings("Start|End|Type",
        lambda o: [f"Year {o.start.year}"], lambda o: o[1:4], group).sheets["Sheet1"]
        for name, group in element_groups()}),
    "a sheet an element, with a remark on top": lambda: Log({name:
        [["Start", "End", "Type"], ["Brought forward"], *of_element(group)[1:]]
        for name, group in element_groups()}),
    "a sheet an element and year": lambda: Log({f"{name} {year}": of_element(group)
        for (name, year), group in grouped(lambda o: (o.element, o.start.year), BY_ELEMENT)}),
    "a sheet a year and kind": lambda: Log({f"{kind} {year}": timed(group) for (kind, year), group
        in grouped(lambda o: (o.kind, o.start.year), FORCED + PLANNED)}),
    "trippings and shutdowns": lambda: Log(
        {"Trippings": timed(FORCED), "Maintenance": timed(PLANNED)}),
    "a department's title": lambda: grid([["Maintenance Department"], *table(PLAIN, plain)]),
    "years in other layouts": lambda: Log({str(year): table(APART, apart, group) if year % 2
        else table("Type|Equipment|From|Hours", lambda o: (o.kind, *o[:2], o.hours), group)
        for year, group in years()}),
    "a copy of a sheet": lambda: Log({"Log": table(PLAIN, plain), "Log (2)": table(PLAIN, plain)}),
    "a register of equipment": lambda: Log({"Log": table(PLAIN, plain), "Assets": [
        ["Element", "In service", "Last overhaul"],
        *([name, group[0].start.date(), group[-1].end.date()] for name, group in element_groups()),
    ]}),
    "a summary under the table": lambda: grid([*table(PLAIN, plain), [], ["Summary"],
        ["Element", "Outages", "Hours"],
        *([name, len(group), 9.5] for name, group in element_groups())]),
    "a summary beside the table": lambda: grid(beside(table(PLAIN, plain),
        [["Element", "Outages", "Hours"], *([n, len(g), 9.5] for n, g in element_groups())])),
    "unlike tables side by side": lambda: grid(beside(
        [["Forced outages"], *table("Element|Tripped|Restored|Cause", lambda o: (*o[:3], o.cause),
            FORCED)],
        [["Planned outages"], *table("Element|From|To", lambda o: o[:3], PLANNED)])),
    "side by side under two header rows": lambda: grid(beside(*(
        [["Element", "Out", None, "In", None, "Type"], [None, "Date", "Time", "Date", "Time"],
            *table("", apart, some)] for some in (HISTORY[:70], HISTORY[70:])))),
    "two outages a row": lambda: grid([["Element", *(f"{title} {n}" for n in (1, 2)
        for title in ("Start", "End", "Type"))], *([name, *(cell for o in group[at : at + 2]
            for cell in o[1:4])] for name, group in element_groups()
            for at in range(0, len(group), 2))]),
    "planned over actual": lambda: grid([["Element", "Planned", None, "Actual", None, "Type"],
        [None, "From", "To", "From", "To"],
        *table("", lambda o: (o.element, o.start - HOUR, o.end + HOUR, *o[1:4]))]),
    "planned and actual, apart": lambda: book(
        "Element|Date|Planned from|Planned to|Actual from|Actual to|Type",
        lambda o: (o.element, o.start.date(), "08:00", "16:00", *in_a_day(o)[1:]), day_by_day()),
    "expected return": lambda: book("Element|Out|Expected return|Returned|Type",
        lambda o: (*o[:2], o.end + HOUR, *o[2:4])),
    "ticks under a title": lambda: grid([["Element", "Start", "End", "Type of outage", None],
        [None, None, None, "Forced", "Planned"], *table("", lambda o: (*o[:3], *by_kind(o, "x")))]),
    "ticks under letters": lambda: kinds("Element|Start|End|F|P", "x|", "|x"),
    "ones by kind": lambda: book("Element|Start|Hours|Forced|Planned",
        lambda o: (*o[:2], o.hours, *by_kind(o, 1, 0))),
    "minutes by kind under a title": lambda: grid([["Element", "Start", "Duration (min)", None],
        [None, None, "Forced", "Planned"],
        *table("", lambda o: (*o[:2], *by_kind(o, o.minutes)))]),
    "hours and minutes by kind": lambda: grid([["Element", "Start", "Forced", None, "Planned"],
        [None, None, "Hrs", "Min", "Hrs", "Min"], *table("", lambda o: (*o[:2],
            *[None, None] * (not o.is_forced), *divmod(o.minutes, 60)))]),
    "a cause by kind": lambda: book("Element|Start|End|Fault|Maintenance",
        lambda o: (*o[:3], *by_kind(o, o.cause))),
    "an auto-reclose tick": lambda: kinds("Element|Start|End|Auto|Type", "Y|Forced", "Y|Planned"),
    "kinds by number": lambda: kinds(PLAIN, "1", "2"),
    "only planned is marked": lambda: kinds("Element|Start|End|Remarks", "", "Planned"),
    "d, h and m under a title": lambda: grid([["Element", "Start", "Duration", None, None, "Type"],
        [None, None, "D", "H", "M"], *table("", lambda o: (*o[:2], *d_h_m(o), o.kind))]),
    "minutes before hours": lambda: lasting("دقيقة|ساعة", lambda o: divmod(o.minutes, 60)[::-1]),
    "arabic hours and minutes under a title": lambda: grid([
        ["المعدة", "وقت الفصل", "مدة الفصل", None, "النوع"], [None, None, "ق", "س"],
        *table("", lambda o: (*o[:2], *divmod(o.minutes, 60)[::-1], o.kind))]),
    "arabic clock in two columns": lambda: grid([
        ["المعدة", "التاريخ", "الفصل", None, "التوصيل", None, "النوع"],
        [None, None, "دقيقة", "ساعة", "دقيقة", "ساعة"], *table("", lambda o: (o.element,
            o.start.date(), o.start.minute, o.start.hour, o.end.minute, o.end.hour, o.kind),
            day_by_day())]),
    "running hours first": lambda: lasting("Running hours|Outage hours", lambda o: (900, o.hours)),
    "cumulative first": lambda: lasting("Cumulative duration (h)|Duration (h)",
        lambda o: (900, o.hours)),
    "hours.minutes": lambda: lasting("Duration (hrs)",
        lambda o: [round(o.minutes // 60 + o.minutes % 60 / 100, 2)]),
    "arabic worded duration": lambda: lasting("المدة",
        lambda o: ["{} ساعة و {} دقيقة".format(*divmod(o.minutes, 60))]),
    "minutes with no unit": lambda: book("Element|Date|From|To|Duration|Type",
        lambda o: (*apart(o)[:3], o.end.time(), o.minutes, o.kind)),
    "1430 under hrs": lambda: book(
        "Element|Outage date|Outage time (hrs)|Restoration date|Restoration time (hrs)|Type",
        lambda o: (o.element, o.start.date(), hhmm(o.start), o.end.date(), hhmm(o.end), o.kind)),
    "14.30 and pm apart": lambda: book("Element|Date out|Time out||Date in|Time in||Type",
        lambda o: (o.element, *(part for t in o[1:3]
            for part in (t.date(), float(f"{t:%I.%M}"), f"{t:%p}")), o.kind)),
    "time;minutes": lambda: text(APART, lambda o: (o.element,
        *f"{o.start:%d.%m.%y %H;%M} {o.end:%d.%m.%y %H;%M}".split(), o.kind)),
    "midnight and noon in words": lambda: book("Date|Element|From|To|Type",
        lambda o: (o.start.date(), o.element, f"{o.start:%H:%M}",
            to_midnight(o).replace("24:00", "midnight"), o.kind), day_by_day()),
    "date over time in a cell": lambda: spelled("%d/%m/%Y\n%H:%M"),
    "arabic weekday and hour": lambda: spelled(
        lambda t: f"{WEEKDAYS.split()[t.weekday()]} {t:%d/%m/%Y} الساعة {t:%H:%M}"),
    "unix seconds": lambda: spelled(
        lambda t: (t - t.replace(1970, 1, 1, 0, 0)) // timedelta(seconds=1)),
    "milliseconds": lambda: spelled("%Y-%m-%d %H:%M:%S.000"),
    "summer time": lambda: spelled(lambda t: f"{t + HOUR:%F %R}+03:00" if 4 < t.month < 10
        else f"{t:%F %R}+02:00"),
    "year and month in one column": lambda: book("Month|" + BY_DAY,
        lambda o: (f"{o.start:%b %Y}", *by_day(o)), day_by_day()),
    "a month as a date": lambda: book("Month|" + BY_DAY,
        lambda o: (month(o), *by_day(o)), day_by_day()),
    "a month as a date, beside dates": lambda: book("Month|Date|Element|From|To|Type",
        lambda o: (month(o), o.start.date(), *in_a_day(o)), day_by_day()),
    "date once, with 14.30": lambda: grid(repeats_as(None, table("Date|Element|Off|On|Type",
        lambda o: (o.start.date(), o.element, dotted(o.start), dotted(o.end), o.kind),
        day_by_day()), 0)),
    "a dash for the same day": lambda: book(APART, lambda o: (*apart(o)[:3],
        "-" if o.end.date() == o.start.date() else o.end.date(), *apart(o)[4:])),
    "blank for the same kind": lambda: grid(repeats_as(None, table(PLAIN, plain), 3)),
    "the permit's dates": lambda: book("Permit no.|Permit date|Element|Date|From|To|Type",
        lambda o: (7, o.start.date() - 72 * HOUR, o.element, o.start.date(), *in_a_day(o)[1:]),
        day_by_day()),
    "a unit of length": lambda: book("Unit|Circuit ID|Phase|Start|End|Type",
        lambda o: ("km", o.element, "A", *o[1:4])),
    "affected equipment": lambda: book("Faulty component|Feeder|Start|End|Type",
        lambda o: (o.cause.split()[0], *o[:4])),
}  # fmt: skip
