"""Rarer layouts, most of them one step away from a common one."""

from tests.engine.history.layouts.columns import (
    HOUR,
    PLAIN,
    apart,
    by_kind,
    kinds,
    lasting,
    plain,
    to_midnight,
)
from tests.engine.history.layouts.mixtures import dotted, hhmm, years
from tests.engine.history.layouts.shapes import (
    APART,
    BY_DAY,
    FORCED,
    PLANNED,
    by_day,
    in_a_day,
    month,
    months,
    states,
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
    table,
    text,
)

ODDITIES = {
    "hhhh:mm": lambda: text(
        "Element Identifier|Outage Start Date/Time|Outage Duration (hhhh:mm)|Mode|Type",
        lambda o: (
            o.element,
            f"{o.start:%m/%d/%Y %H:%M}",
            f"{o.minutes // 60:04}:{o.minutes % 60:02}",
            "Single",
            "Automatic" if o.is_forced else "Planned",
        ),
    ),
    "lost and restored": lambda: book(
        "Feeder name|Supply lost|Supply restored|Forced/Planned", plain
    ),
    "first and last restored": lambda: book(
        "Feeder|Time off|First restored|Fully restored|Type",
        lambda o: (*o[:2], o.start + HOUR / 60, *o[2:4]),
    ),
    "outage date, then times": lambda: book(
        "Outage date|Element|Start time|End time|Type",
        lambda o: (o.start.date(), *in_a_day(o)),
        day_by_day(),
    ),
    "an end date far from its time": lambda: book(
        "Element|Date|Off|On|Type|Date restored",
        lambda o: (*apart(o)[:3], o.end.time(), o.kind, o.end.date()),
    ),
    "date and whole times": lambda: book(
        "Date|Element|From|To|Type", lambda o: (o.start.date(), *o[:4])
    ),
    "times with dummy dates": lambda: book(
        APART,
        lambda o: (
            o.element,
            o.start.date(),
            o.start.replace(2023, 5, 5),
            o.end.date(),
            o.end.replace(2023, 5, 5),
            o.kind,
        ),
    ),
    "whole times beside their dates": lambda: book(
        APART, lambda o: (o.element, o.start.date(), o.start, o.end.date(), o.end, o.kind)
    ),
    "a whole start and an end's clock": lambda: book(
        "Element|Start|End|Type", lambda o: (*o[:2], to_midnight(o), o.kind), day_by_day()
    ),
    "mixed spellings of time": lambda: book(
        APART,
        lambda o: (
            o.element,
            *(
                p
                for t in o[1:3]
                for p in (t.date(), [t.time(), f"{t:%H.%M}", f"{t:%I:%M %p}"][t.day % 3])
            ),
            o.kind,
        ),
    ),
    "1430 among 14.30": lambda: book(
        APART,
        lambda o: (
            o.element,
            *(
                p
                for t in o[1:3]
                for p in (t.date(), hhmm(t) if t.day % 2 and t.hour else dotted(t))
            ),
            o.kind,
        ),
    ),
    "no header, with hours": lambda: book("", lambda o: (*o[:2], o.hours, o.kind)),
    "no header, under a title": lambda: grid([["Outage log"], [], *table("", apart)]),
    "months with a header only on the first": lambda: Log(
        {str(y): table(PLAIN * (y == 2019), plain, g) for y, g in years()}
    ),
    "one sheet lacks the kind": lambda: Log(
        {"Faults": timed(FORCED), "Other": table(PLAIN, plain, PLANNED)}
    ),
    "arabic sheets by kind": lambda: Log(
        {"الفصل الاضطراري": timed(FORCED), "الفصل المبرمج": timed(PLANNED)}
    ),
    "a long title of the kind": lambda: Log(
        {
            "A": [
                ["Details of forced outages of transmission elements during the year"],
                *timed(FORCED),
            ],
            "B": [
                ["Details of planned outages of transmission elements during the year"],
                *timed(PLANNED),
            ],
        }
    ),
    "fo and po sheets": lambda: Log({"FO": timed(FORCED), "PO": timed(PLANNED)}),
    "hours by kind, with dashes": lambda: book(
        "Element|Start|End|Forced outage hours|Planned outage hours",
        lambda o: (*o[:3], *by_kind(o, o.hours, "-")),
    ),
    "durations in days as excel leaves them": lambda: text(
        "Element|Start|Duration (days)|Type", lambda o: (*o[:2], f"{o.hours / 24:.7f}", o.kind)
    ),
    "comma decimals": lambda: text(
        "Ligne|Début|Durée (h)|Type", lambda o: (*o[:2], f"{o.hours:.5f}".replace(".", ","), o.kind)
    ),
    "mixed units": lambda: lasting(
        "Duration",
        lambda o: [
            f"{o.minutes} min"
            if o.minutes < 200
            else f"{o.minutes // 60} hrs {o.minutes % 60} mins"
        ],
    ),
    "a unit column": lambda: lasting(
        "Duration|Units", lambda o: (o.minutes, "min") if o.minutes < 300 else (o.hours, "h")
    ),
    "unit in the title": lambda: grid(
        [
            ["Outage log (durations in minutes)"],
            *table("Element|Start|Duration|Type", lambda o: (*o[:2], o.minutes, o.kind)),
        ]
    ),
    "end and duration only": lambda: book(
        "Element|Restored|Duration (min)|Type", lambda o: (o.element, o.end, o.minutes, o.kind)
    ),
    "a unit's number first": lambda: book("Unit no.|Element|Start|End|Type", lambda o: (1, *o[:4])),
    "out and in columns on two rows": lambda: grid(
        [
            PLAIN.split("|"),
            *(r for o in HISTORY for r in ([*o[:2], None, o.kind], [o.element, None, o.end])),
        ]
    ),
    "date above time": lambda: grid(
        [
            PLAIN.split("|"),
            *(
                r
                for o in HISTORY
                for r in (
                    [o.element, o.start.date(), o.end.date(), o.kind],
                    [None, o.start.time(), o.end.time()],
                )
            ),
        ]
    ),
    "subtotals by month": lambda: grid(
        [
            [*PLAIN.split("|"), "Hours"],
            *(
                r
                for m, g in grouped(month)
                for r in [
                    *table("", lambda o: (*o[:4], o.hours), g),
                    [f"Total {m:%b %Y}", None, None, None, 5.5],
                ]
            ),
        ]
    ),
    "arabic states": lambda: states(
        "الوقت والتاريخ|المعدة|العملية|النوع", lambda o: f"فصل|{o.kind}", "إعادة توصيل|"
    ),
    "spanish states": lambda: states(
        "Fecha|Equipo|Maniobra|Tipo", lambda o: f"Abierto|{o.kind}", "Cerrado|"
    ),
    "portuguese": lambda: kinds("Equipamento|Início|Término|Tipo", "Forçada", "Programada"),
    "a quarter a sheet, month headings": lambda: Log(
        {
            f"Q{q} {y}": under_headings(BY_DAY, lambda o: [f"{o.start:%B}"], by_day, g).sheets[
                "Sheet1"
            ]
            for (y, q), g in grouped(
                lambda o: (o.start.year, (o.start.month + 2) // 3), day_by_day()
            )
        }
    ),
    "ordinal days": lambda: months(
        lambda m: f"{m:%b %Y}",
        header="Date|Element|From|To|Type",
        cells=lambda o: (f"{o.start.day}th", *in_a_day(o)),
    ),
    "day and weekday": lambda: months(
        lambda m: f"{m:%b %Y}",
        header="Day|Date|Element|From|To|Type",
        cells=lambda o: (f"{o.start:%a}", *by_day(o)),
    ),
    "month before day, no year": lambda: Log(
        {
            str(y): table(
                "Date|Element|From|To|Type", lambda o: (f"{o.start:%b %d}", *in_a_day(o)), g
            )
            for y, g in grouped(lambda o: o.start.year, day_by_day())
        }
    ),
    "sheets by station with element headings": lambda: Log(
        {
            n: under_headings("Start|End|Type", lambda o: [o.element], lambda o: o[1:4], g).sheets[
                "Sheet1"
            ]
            for n, g in (("North", BY_ELEMENT[:60]), ("South", BY_ELEMENT[60:]))
        }
    ),
    "names under description": lambda: book("Description|Start|End|Type", plain),
    "remarks first": lambda: book("Remarks|Type|Line|Out|In", lambda o: (o.cause, o.kind, *o[:3])),
    "mw unavailable": lambda: book(
        "Unit|Start|End|Type|Installed MW|Unavailable MW", lambda o: (*o[:4], 60, 60)
    ),
}
