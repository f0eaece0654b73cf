"""The load pattern's sentence, headlines, charts and tables."""

from calendar import month_abbr
from functools import partial
from itertools import pairwise
from statistics import fmean

import numpy as np

from relengine.adequacy.load_years import LoadYears, reached_for
from relengine.arrays import Floats
from relengine.probability.correlation import (
    SPANS_D,
    Correlation,
    fisher_interval,
    span_maxima,
)
from relengine.results.result import (
    BarChart,
    Chart,
    Field,
    Headline,
    Index,
    Line,
    LineChart,
    Result,
    ResultTable,
    TableColumn,
    Value,
    WholeColumn,
    missing,
    table_of,
    table_of_columns,
)
from relengine.words import counted, isolated
from relresources.messages import Message

_FLAT = "A year whose peaks never vary has no correlation."
_CLOSE = 0.8
_LOOSE = 0.5
_MOST_NAMED_YEARS = 3
_MOST_BARS = 10
_SHARES = (0, 0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1)


def present(name: str, years: LoadYears, found: list[Correlation], peak_mw: float | None) -> Result:
    typical = years.typical()
    rs = {s: [c.r for c in found if c.span_d == s and c.r is not None] for s in SPANS_D}
    is_daily = not np.ptp(years.loads, axis=2).any()
    peak_day = years.dates[typical.max(axis=1).argmax()].item()
    system = {f"r_{s}_day": Index(fmean(r)) if r else missing(_FLAT) for s, r in rs.items()}
    no_hours = missing("The profile holds daily peaks only.")
    system["load_factor"] = no_hours if is_daily else Index(float(typical.mean()))
    own = [
        Field(
            f"r_{s}_day",
            Message("Correlation of {days}-day peaks", days=s),
            help="The mean of all pairs.",
            digits=3,
        )
        for s in SPANS_D
    ]
    factor = (
        "" if is_daily else Message("load factor {percent:.1f} %", percent=100 * typical.mean())
    )
    tables = (
        _correlations_table(years, found),
        _years_table(years, is_daily),
        _pattern_table(years),
        _duration_table(typical, peak_mw, is_daily),
    )
    return Result(
        summary=_summary(name, years, rs[10], Message("{peak_day:%B}", peak_day=peak_day)),
        headlines=(
            *(_headline(span_d, r) for span_d, r in rs.items()),
            Headline(
                "Typical peak",
                Message("{day} {peak_day:%B}", day=peak_day.day, peak_day=peak_day),
                factor,
                "The day of the typical year's highest load.",
            ),
        ),
        system=system,
        own_indices=(
            *own,
            Field(
                "load_factor",
                "Load factor of the typical year",
                help="The mean load over the peak.",
                holds="share",
            ),
        ),
        charts=_charts(years, found, typical, peak_mw, is_daily),
        tables={table.key: table for table in tables},
        profiles={Message("{name} typical", name=name): tuple(years.as_profile(typical).tolist())},
        warnings=(
            (
                "The profile holds daily peaks only, and so does the typical pattern: use it with "
                "load=daily.",
            )
            if is_daily
            else ()
        ),
    )


def _summary(name: str, years: LoadYears, rs: list[float], peak_month: str) -> str:
    subject = Message("The {count} years of '{name}'", count=len(years.names), name=isolated(name))
    if not rs:
        return Message(
            "{subject} cannot be compared, as their 10-day peaks never vary.", subject=subject
        )
    r = fmean(rs)
    if r < _LOOSE:
        return Message(
            "{subject} share no clear pattern (r = {r:.2f} on 10-day peaks), so none is typical.",
            subject=subject,
            r=r,
        )
    return Message(
        "{subject} follow one pattern closely (r = {r:.2f} on 10-day peaks), with its peak in "
        "{peak_month}."
        if r >= _CLOSE
        else "{subject} follow one pattern loosely (r = {r:.2f} on 10-day peaks), with its peak in "
        "{peak_month}.",
        subject=subject,
        r=r,
        peak_month=peak_month,
    )


def _headline(span_d: int, rs: list[float]) -> Headline:
    label = Message("Correlation, {span_d}-day peaks", span_d=span_d)
    meaning = "How alike two years are: at 1 they have the same pattern."
    if not rs:
        return Headline(label, "n/a", help=meaning)
    spread = (
        Message(
            "{low:.2f} to {high:.2f} in {count} pairs", low=min(rs), high=max(rs), count=len(rs)
        )
        if len(rs) > 1
        else "one pair"
    )
    return Headline(label, f"{fmean(rs):.2f}", spread, meaning)


def _charts(
    years: LoadYears,
    found: list[Correlation],
    typical: Floats,
    peak_mw: float | None,
    is_daily: bool,
) -> tuple[Chart, ...]:
    def lines(title: str, x: Floats, middle: Floats, of_years: Floats) -> tuple[Line, ...]:
        xs = tuple(x.tolist())
        each = [Line(n, xs, tuple(y.tolist())) for n, y in zip(years.names, of_years, strict=True)]
        if len(each) > _MOST_NAMED_YEARS:
            each = [
                Line(name, xs, tuple(pick(of_years, axis=0).tolist()))
                for name, pick in (("Highest year", np.max), ("Lowest year", np.min))
            ]
        return Line(title, xs, tuple(middle.tolist())), *each

    daily = typical.max(axis=1)
    maxima = span_maxima(years.daily_peaks, 10)
    first = years.dates[0].item()
    months = tuple(month_abbr[(first.month - 1 + n) % 12 + 1] for n in range(12))
    middles = (10 * np.arange(maxima.shape[1]) + 4 + first.day) * 12 / 365 - 0.5
    pattern = lines("Mean", middles, maxima.mean(axis=0), maxima)
    scale, unit = (peak_mw, "MW") if peak_mw else (1.0, "Per unit of the peak")
    shares = np.linspace(0, 1, len(daily))
    curves = [reached_for(p, shares) * scale for p in (daily, years.daily_peaks)]
    days = np.arange(1.0, len(daily) + 1)
    charts: list[Chart] = [
        LineChart("Peak of each 10 days", "", "Per unit of the year's peak", pattern, months),
        LineChart(
            "Duration curve of daily peaks",
            "Days at or above",
            unit,
            lines("Typical", days, *curves),
        ),
    ]
    weakest = sorted(
        ((c.r, c) for c in found if c.span_d == 10 and c.r is not None), key=lambda p: p[0]
    )
    if (shown := weakest[:_MOST_BARS]) and fisher_interval(shown[0][0], shown[0][1].points)[0] >= 0:
        charts.append(
            BarChart(
                "Pairs of years, the least alike first",
                "r of 10-day peaks, with its 95 % interval",
                tuple(
                    Message(
                        "{first} and {second}",
                        first=years.names[c.first],
                        second=years.names[c.second],
                    )
                    for _, c in shown
                ),
                tuple(r for r, _ in shown),
                tuple(fisher_interval(r, c.points) for r, c in shown),
            )
        )
    if not is_daily:
        hours = tuple(np.arange(0.5, 24).tolist())
        by_day = (("Peak day", daily.argmax()), ("Lightest day", daily.argmin()))
        shapes = (Line(n, hours, tuple((scale * typical[at]).tolist())) for n, at in by_day)
        charts.append(LineChart("Days of the typical year", "Hour of the day", unit, (*shapes,)))
    return tuple(charts)


def _correlations_table(years: LoadYears, found: list[Correlation]) -> ResultTable:
    def interval(c: Correlation) -> tuple[Value, Value]:
        return (None, None) if c.r is None else fisher_interval(c.r, c.points)

    columns: list[TableColumn[Correlation]] = [
        (Field("first_year", "Year", holds="text"), lambda c: years.names[c.first]),
        (Field("second_year", "Against", holds="text"), lambda c: years.names[c.second]),
        (
            Field("days", "Peak of", "days", "Each point is the peak of this many days."),
            lambda c: c.span_d,
        ),
        (Field("n", "Points", help="How many peaks are compared."), lambda c: c.points),
        (Field("r", "Correlation r", help="Pearson's.", digits=3), lambda c: c.r),
        (Field("low", "95 % from", help="Fisher's interval.", digits=3), lambda c: interval(c)[0]),
        (Field("high", "95 % to", help="Fisher's interval.", digits=3), lambda c: interval(c)[1]),
    ]
    note = "Neighbouring points are not independent, so the true intervals are wider."
    note += Message(" {flat}", flat=_FLAT) if any(c.r is None for c in found) else ""
    return table_of("correlations", "Correlations", found, columns, note, printed_rows=150)


def _years_table(years: LoadYears, is_daily: bool) -> ResultTable:
    growths = (round(100 * (b / a - 1), 9) for a, b in pairwise(years.peaks.tolist()))
    columns: list[WholeColumn] = [
        (Field("year", "Year", holds="text"), years.names),
        (
            Field("peak_day", "Day of the peak", holds="text"),
            [_day(years, int(hours.argmax()) // 24) for hours in years.per_unit],
        ),
        (Field("peak_pu", "Peak", "pu", "As the profile has it."), years.peaks),
        (
            Field("growth", "Growth", "%", "Of the peak, over the year before.", digits=2),
            [None, *growths],
        ),
        (
            Field("load_factor", "Load factor", help="The mean load over the peak.", holds="share"),
            [None if is_daily else float(hours.mean()) for hours in years.per_unit],
        ),
    ]
    return table_of_columns("years", "Years", columns, "29 February is left out.")


def _pattern_table(years: LoadYears) -> ResultTable:
    maxima = span_maxima(years.daily_peaks, 10)
    starts = range(0, 10 * maxima.shape[1], 10)
    peak = partial(
        Field, unit="pu", help="The peak of these days, over the year's own peak.", digits=3
    )
    columns: list[WholeColumn] = [
        (Field("from", "10 days from", holds="text"), [_day(years, day) for day in starts]),
        (peak("mean_pu", "Mean of the years"), maxima.mean(axis=0)),
        (peak("lowest_pu", "Lowest year"), maxima.min(axis=0)),
        (peak("highest_pu", "Highest year"), maxima.max(axis=0)),
    ]
    last = counted(len(years.dates) - starts[-1], "day")
    note = Message("Peaks, per unit of each year's own. The last row has {last}.", last=last)
    return table_of_columns("pattern", "10-day pattern", columns, note)


def _duration_table(typical: Floats, peak_mw: float | None, is_daily: bool) -> ResultTable:
    curves = {"daily_peak": ("Daily peak", typical.max(axis=1))}
    if not is_daily:
        curves["hourly"] = "Hourly load", typical.ravel()
    scales = {"pu": 1.0, "MW": peak_mw} if peak_mw else {"pu": 1.0}
    shares = np.array(_SHARES)
    share = Field(
        "share", "Share of the year", "", "For how long this load is reached or exceeded.", "share"
    )
    columns = [(share, shares)]
    for unit, scale in scales.items():
        for key, (label, loads) in curves.items():
            meaning = "The load reached or exceeded for that long."
            field = Field(f"{key}_{unit.lower()}", label, unit, meaning, digits=3)
            columns.append((field, scale * reached_for(loads, shares)))
    note = "The load that the typical year reaches or exceeds for this share of its days or hours."
    return table_of_columns("duration_curve", "Duration curve", columns, note)


def _day(years: LoadYears, at: int) -> str:
    day = years.dates[at].item()
    return Message("{day} {month:%b}", day=day.day, month=day)
