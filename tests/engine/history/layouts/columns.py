"""Layouts with one outage a row, which differ in their columns and in how cells are spelled."""

from datetime import datetime, timedelta

from tests.engine.history.layouts.writing import HISTORY, Log, book, day_by_day, table, text

PLAIN = "Element|Start|End|Type"
FRENCH = "janvier février mars avril mai juin juillet août septembre octobre novembre décembre"
SPANISH = "ene feb mar abr may jun jul ago sep oct nov dic"
HOUR = timedelta(hours=1)


def plain(o):
    return o[:4]


def apart(o):
    return o.element, o.start.date(), o.start.time(), o.end.date(), o.end.time(), o.kind


def spelled(spell):
    how = spell if callable(spell) else lambda moment: moment.strftime(spell)
    return text(PLAIN, lambda o: (o.element, how(o.start), how(o.end), o.kind))


def lasting(titles, cells):
    return book(f"Element|Start|{titles}|Type", lambda o: (*o[:2], *cells(o), o.kind))


def kinds(header, forced, planned):
    """`forced` and `planned` are the last cells of such a row, between bars."""
    return book(header, lambda o: (*o[:3], *(forced if o.is_forced else planned).split("|")))


def d_h_m(o):
    return o.minutes // 1440, o.minutes // 60 % 24, o.minutes % 60


def serial(moment):
    return (moment - datetime(1899, 12, 30)) / timedelta(days=1)


def by_kind(o, value, nothing=None):
    return (value, nothing) if o.is_forced else (nothing, value)


def to_midnight(o):
    return f"{o.end:%H:%M}".replace("00:00", "24:00")


def daily(header, cells):
    return book(header, lambda o: (o.start.date(), o.element, *cells(o), o.kind), day_by_day())


COLUMNS = {
    # Header words and orders.
    "end before start": lambda: book("Nature|Normalised at|Tripped at|Bay", lambda o: o[3::-1]),
    "revival": lambda: book(
        "Sl. No.|Name of Element|Outage Date|Outage Time|Revival Date|Revival Time|Category",
        lambda o: (HISTORY.index(o) + 1, *apart(o)),
    ),
    "tripping and charging": lambda: book(
        "Name of 220 kV line|Date of tripping|Time of tripping|Date of charging|"
        "Time of charging|Type of S/D", apart,
    ),
    "off and on": lambda: book("Plant|Date off|Time off|Date on|Time on|F/P",
        lambda o: (*apart(o)[:5], o.kind[0])),
    "database names": lambda: text("EQUIP_ID|OUT_DT|RTS_DT|OUTG_TYP_CD", plain),
    "de-energised": lambda: book("Circuit|De-energised|Re-energised|Class", plain),
    "out of and in service": lambda: book("Apparatus|Back in service|Out of service|Type",
        lambda o: (o.element, o.end, o.start, o.kind)),
    "times before dates": lambda: book("Element|Time|Date|Time|Date|Type",
        lambda o: (o.element, o.start.time(), o.start.date(), o.end.time(), o.end.date(), o.kind)),
    "dates then times": lambda: book("Element|Date|Date|Time|Time|Type",
        lambda o: (o.element, o.start.date(), o.end.date(), o.start.time(), o.end.time(), o.kind)),
    "operator's name": lambda: book("Name|Bay|Start|End|Type",
        lambda o: (["Hassan Ali", "Mona Said"][o.start.day % 2], *o[:4])),
    "equipment class first": lambda: book("Equipment|Equipment No.|Start|End|Type",
        lambda o: ("Transformer" if o.element[0] == "T" else "Line", *o[:4])),
    "line ends": lambda: book("Line|From|To|Start|End|Type",
        lambda o: (o.element, "Bus 1", "Bus 2", *o[1:4])),
    "report date first": lambda: book("Report date|Element|Start|End|Type",
        lambda o: (o.end.date() + 48 * HOUR, *o[:4])),
    "crew times": lambda: book("Element|Time off|Crew on site|Repair started|Time on|Type",
        lambda o: (*o[:2], o.start + HOUR / 60, o.start + HOUR / 30, *o[2:4])),
    "planned and actual": lambda: book(
        "Element|Planned start|Planned end|Actual start|Actual end|Type",
        lambda o: (o.element, o.start - HOUR, o.end + HOUR, *o[1:4])),
    "scheduled beside plain": lambda: book("Element|Scheduled start|Scheduled end|Start|End|Type",
        lambda o: (o.element, *([None] * 2 if o.is_forced else [o.start - HOUR, o.end]), *o[1:4])),
    "planned and actual hours": lambda: lasting("Planned duration (h)|Actual duration (h)",
        lambda o: (8, o.hours)),
    "weekday and shift": lambda: book("Day|Shift|Element|Start|End|Type",
        lambda o: (f"{o.start:%A}", o.start.hour // 8 + 1, *o[:4])),
    "helper month and year": lambda: book("Year|Month|Element|Start|End|Type",
        lambda o: (o.start.year, f"{o.start:%b}", *o[:4])),
    "helper year and a duration": lambda: book("Year|Month|Element|Date|Time|Hours|Type",
        lambda o: (o.start.year, o.start.month, *apart(o)[:3], o.hours, o.kind)),
    "french": lambda: kinds("Ouvrage|Début|Fin|Nature", "Fortuit", "Programmé"),
    "french apart": lambda: text(
        "Départ|Date de déclenchement|Heure de déclenchement|Date de remise en service|"
        "Heure de remise en service|Type d'arrêt",
        lambda o: (o.element, *f"{o.start:%d/%m/%Y %Hh%M} {o.end:%d/%m/%Y %Hh%M}".split(),
            "Incident" if o.is_forced else "Travaux")),
    "spanish": lambda: book("Elemento|Fecha de salida|Hora de salida|Fecha de entrada|"
        "Hora de entrada|Tipo de salida",
        lambda o: (*apart(o)[:5], "Forzado" if o.is_forced else "Mantenimiento")),
    "spanish minutes": lambda: book("Línea|Inicio|Duración (minutos)|Tipo",
        lambda o: (*o[:2], o.minutes, "No programada" if o.is_forced else "Programada")),
    "arabic hours": lambda: book("م|البيان|تاريخ الفصل|ساعة الفصل|تاريخ إعادة التيار|"
        "ساعة إعادة التيار|طبيعة الفصل",
        lambda o: (1, *apart(o)[:5], "فصل اضطرارى" if o.is_forced else "صيانة دورية")),
    "bilingual": lambda: kinds("المعدة\nEquipment|البداية\nStart|النهاية\nEnd|النوع\nType",
        "Forced / اضطراري", "Planned / مخطط"),
    "unknown headers": lambda: book("Betriebsmittel|Beginn|Ende|Art", plain),
    "no header": lambda: book("", lambda o: o),
    "no header, apart": lambda: text("", lambda o: (HISTORY.index(o) + 1, *apart(o))),
    "no header, end first": lambda: text("", lambda o: o[3::-1]),
    "measures": lambda: book("Element|Start|End|Type|Load loss (MW)|No. of customers",
        lambda o: (*o[:4], "12.5 MW" if o.is_forced else "Nil", 1200 if o.is_forced else "-")),
    "none available": lambda: book("Unit|Start|End|Type|MW available|MW lost",
        lambda o: (*o[:4], 0, 60)),
    # Kinds.
    "ticks": lambda: kinds("Element|Start|End|Forced|Planned", "✓|", "|✓"),
    "ticks of three": lambda: kinds("Element|Start|End|Planned|Emergency|Fault", "||X", "X||"),
    "arabic ticks": lambda: kinds("المعدة|من|إلى|مبرمج|اضطراري", "-|√", "√|-"),
    "yes or no": lambda: kinds("Element|Start|End|Planned (Y/N)", "N", "Y"),
    "event codes": lambda: kinds("Unit|Start|End|Event type", "U1", "MO"),
    "kind in a phrase": lambda: kinds(PLAIN, "Tripped on fault", "Planned shutdown"),
    "kind within remarks": lambda: kinds("Element|Start|End|Remarks",
        "Line tripped on earth fault", "Taken out for annual maintenance"),
    "kind under status": lambda: kinds("Element|Start|End|Status", "Forced", "Planned"),
    "two types": lambda: kinds("Element|Start|End|Type|Nature", "OHL|Forced", "OHL|Planned"),
    "hours by kind": lambda: book("Element|Start|Forced hours|Planned hours",
        lambda o: (*o[:2], *by_kind(o, o.hours))),
    "hours by kind, zeros": lambda: book(
        "Element|Start|End|Planned outage (h)|Forced outage (h)|Total (h)",
        lambda o: (*o[:3], *by_kind(o, o.hours, 0)[::-1], o.hours)),
    "clock hours by kind": lambda: book("Element|Start|Forced|Planned",
        lambda o: (*o[:2], *by_kind(o, o.end - o.start))),
    # Durations.
    "days, hours, minutes": lambda: lasting("Days|Hours|Minutes", d_h_m),
    "days and hours": lambda: lasting("Duration (days)|Duration (hours)",
        lambda o: (o.minutes // 1440, o.minutes % 1440 / 60)),
    "hours and again minutes": lambda: lasting("Duration (h)|Duration (min)",
        lambda o: (o.hours, o.minutes)),
    "2d 3h": lambda: lasting("Duration", lambda o: ["{}d {}h {}m".format(*d_h_m(o))]),
    "dd:hh:mm": lambda: lasting("Duration (dd:hh:mm)",
        lambda o: ["{:02}:{:02}:{:02}".format(*d_h_m(o))]),
    "1 day, 2:03:00": lambda: lasting("Duration", lambda o: [str(o.end - o.start)]),
    "1.02:03:00": lambda: lasting("Duration", lambda o: ["{}.{:02}:{:02}:00".format(*d_h_m(o))]),
    "PT2H3M": lambda: lasting("Duration", lambda o: ["P{}DT{}H{}M".format(*d_h_m(o))]),
    "outage time": lambda: lasting("Outage time (min)", lambda o: [o.minutes]),
    "total time": lambda: lasting("Total time", lambda o: [o.end - o.start]),
    "duration hhmm": lambda: lasting("Duration (hhmm)",
        lambda o: [o.minutes // 60 * 100 + o.minutes % 60]),
    "customer minutes first": lambda: lasting("Customer minutes|Minutes",
        lambda o: (o.minutes * 300, o.minutes)),
    "end time and days": lambda: book("Element|Date|From|To|Duration|Type",
        lambda o: (*apart(o)[:3], o.end.time(), o.end - o.start, o.kind)),
    "end time and rounded hours": lambda: book("Element|Date|From|To|Hours|Type",
        lambda o: (*apart(o)[:3], o.end.time(), round(o.hours, 1), o.kind)),
    # Dates and times.
    "serial numbers": lambda: spelled(lambda t: f"{serial(t):.6f}"),
    "serial numbers apart": lambda: text("Element|Start date|Start time|End date|End time|Type",
        lambda o: (o.element, *(f"{part:.9g}" for t in o[1:3] for part in divmod(serial(t), 1)),
            o.kind)),
    "two-digit years": lambda: spelled("%d/%m/%y %H:%M"),
    "two-digit years first": lambda: spelled("%y/%m/%d %H:%M"),
    "month names": lambda: spelled("%A, %B %d, %Y %I:%M %p"),
    "oracle": lambda: spelled(lambda t: f"{t:%d-%b-%y %I.%M.%S %p}".upper()),
    "sas": lambda: spelled(lambda t: f"{t:%d%b%Y:%H:%M:%S}".upper()),
    "digits alone": lambda: spelled("%Y%m%d%H%M"),
    "hrs": lambda: spelled("%d.%m.%Y / %H:%M Hrs."),
    "time on date": lambda: spelled("%H%M hrs on %d/%m/%Y"),
    "bracketed time": lambda: spelled("%d/%m/%Y (%H:%M)"),
    "french months": lambda: spelled(
        lambda t: f"{t.day} {FRENCH.split()[t.month - 1]} {t:%Y à %Hh%M}"),
    "spanish months": lambda: spelled(
        lambda t: f"{t.day} de {SPANISH.split()[t.month - 1]} de {t:%Y %H:%M}"),
    "one offset": lambda: spelled("%Y-%m-%dT%H:%M:%S+02:00"),
    "one named zone": lambda: spelled("%d/%m/%Y %H:%M EET"),
    "utc beside local": lambda: book("Element|Start (UTC)|Start (local)|End (local)|Type",
        lambda o: (o.element, o.start - 2 * HOUR, *o[1:4])),
    "hour and minute": lambda: book(
        "Element|Start date|Start hour|Start min|End date|End hour|End min|Type",
        lambda o: (o.element, *(p for t in o[1:3] for p in (t.date(), t.hour, t.minute)), o.kind)),
    "am and pm apart": lambda: text("Element|Date out|Time out|AM/PM|Date in|Time in|AM/PM|Type",
        lambda o: (o.element, *f"{o.start:%F %I:%M %p} {o.end:%F %I:%M %p}".split(), o.kind)),
    "from-to in one cell": lambda: daily("Date|Element|Time|Type",
        lambda o: [f"{o.start:%H:%M}-{to_midnight(o)}"]),
    "from-to under period": lambda: daily("Date|Element|Outage period|Type",
        lambda o: [f"{o.start:%H%M} to {o.end:%H%M}"]),
    "whole span in one cell": lambda: text("Element|Period|Type",
        lambda o: (o.element, f"{o.start:%d/%m/%Y %H:%M} - {o.end:%d/%m/%Y %H:%M}", o.kind)),
    "end's date only if later": lambda: book("Element|Date|Time out|Time in|Type",
        lambda o: (*apart(o)[:3], o.end.time() if o.end.date() == o.start.date() else o.end,
            o.kind)),
    "end's date in brackets": lambda: text("Element|Date|From|To|Type",
        lambda o: (*apart(o)[:3], f"{o.end:%H:%M}"
            + f" ({o.end:%d/%m/%Y})" * (o.end.date() > o.start.date()), o.kind)),
    "days later": lambda: text("Element|Date|From|To|Type",
        lambda o: (*apart(o)[:3], f"{o.end:%H:%M} (+{(o.end.date() - o.start.date()).days})"
            .removesuffix(" (+0)"), o.kind)),
    "ods": lambda: Log({"Log": table(PLAIN, plain)}, "ods"),
    "ods durations": lambda: Log(lasting("Duration", lambda o: [o.end - o.start]).sheets, "ods"),
    "xlsm": lambda: Log({"Log": table(PLAIN, plain)}, "xlsm"),
}  # fmt: skip
