"""A result's charts as cells, from which Excel draws charts of its own."""

from collections.abc import Sequence
from itertools import zip_longest
from math import floor, isfinite, log10

from relengine.formats.sheet import Sheet, column_letters
from relengine.formats.workbook_charts import Curve, Plot
from relengine.formats.workbook_look import ColumnHeading, Rounded, SheetLayout, Title
from relengine.model.text import Raw
from relengine.results.result import BarChart, Gantt, HeatMap, Line, LineChart, Tornado
from relgui.language import translated
from relgui.language.direction import for_spreadsheets, unmarked
from relgui.language.results import chart_shown

Plotted = BarChart | LineChart | Tornado | Gantt
Shaded = HeatMap | Gantt
Native = Plotted | Shaded
"""Excel has no chart like the others, which go in as pictures."""
_Column = tuple[str, Sequence[str | float]]


def add_plot(chart: Plotted, sheet: int, rows: list[list[Raw]]) -> Plot:
    """Its data are added to `rows`, which are those of that sheet."""
    shown = chart_shown(_weekly_risk(chart) if isinstance(chart, Gantt) else chart)
    assert isinstance(shown, BarChart | LineChart | Tornado)
    plot = Plot("bars", for_spreadsheets(shown.title), "", "", sheet, len(rows) + 1, ())
    plot, columns = _lines(shown, plot) if isinstance(shown, LineChart) else _bars(shown, plot)
    rows.append([Title(plot.title)])
    rows.append([ColumnHeading(for_spreadsheets(name)) for name, _ in columns])
    rows += (list(map(_cell, row)) for row in zip_longest(*(cells for _, cells in columns)))
    rows.append([])
    return plot._replace(x_axis=for_spreadsheets(plot.x_axis), y_axis=for_spreadsheets(plot.y_axis))


def _weekly_risk(chart: Gantt) -> LineChart:
    weeks = tuple(range(1, len(chart.risks) + 1))
    lines = (
        Line("With this schedule", weeks, chart.risks),
        Line("With no maintenance", weeks, chart.risks_without),
    )
    return LineChart("Risk by week", "Week", chart.risk_axis, lines)


def shaded_sheet(chart: Shaded) -> tuple[Sheet, SheetLayout]:
    """A heat map is a grid of cells that Excel shades. So is a schedule: a unit's MW by week."""
    grid = chart_shown(_by_week(chart) if isinstance(chart, Gantt) else chart)
    assert isinstance(grid, HeatMap)
    greatest = max(map(max, grid.values)) or 1
    places = 0 if isinstance(chart, Gantt) else max(0, 2 - floor(log10(greatest)))

    def cell(value: float) -> Raw:
        number = Rounded(value)
        number.pattern = f"0.{'0' * places}".rstrip(".")
        return number if value else None

    rows: list[list[Raw]] = [
        [Title(for_spreadsheets(grid.title))],
        [ColumnHeading(for_spreadsheets(label)) for label in (grid.x_axis, *grid.x_labels)],
        *(
            [for_spreadsheets(label), *map(cell, values)]
            for label, values in zip(grid.y_labels, grid.values, strict=True)
        ),
    ]
    width = 2 + max(len(f"{greatest:.{places}f}"), *map(len, map(unmarked, grid.x_labels)))
    first_width = 2 + max(map(len, map(unmarked, (grid.x_axis, *grid.y_labels))))
    cells = f"B3:{column_letters(len(grid.x_labels))}{len(rows)}"
    layout = SheetLayout([first_width, *[width] * len(grid.x_labels)], shaded=cells)
    return Sheet(unmarked(grid.title), rows), layout


def _by_week(chart: Gantt) -> HeatMap:
    weeks = range(1, len(chart.risks) + 1)
    jobs = sorted(chart.jobs, key=lambda job: job.start_week)
    out_mw = tuple(
        tuple(job.size_mw if 0 <= week - job.start_week < job.weeks else 0.0 for week in weeks)
        for job in jobs
    )
    units = tuple(job.element for job in jobs)
    return HeatMap("Overhauls by week (MW)", "Week", tuple(map(str, weeks)), units, out_mw)


def _cell(value: str | float | None) -> Raw:
    if isinstance(value, str):
        return for_spreadsheets(value)
    return value if value is not None and isfinite(value) else None


def _bars(chart: BarChart | Tornado, plot: Plot) -> tuple[Plot, list[_Column]]:
    parts: list[_Column]
    if isinstance(chart, Tornado):
        parts = [(translated("Lowered"), chart.at_low), (translated("Raised"), chart.at_high)]
    else:
        parts = [*chart.parts] or [(chart.axis, chart.values)]
        plot = plot._replace(kind="columns" if chart.upright else "stacked")
    curves = [Curve(0, at + 1, len(chart.labels)) for at in range(len(parts))]
    return plot._replace(y_axis=chart.axis, curves=curves), [("", chart.labels), *parts]


def _lines(chart: LineChart, plot: Plot) -> tuple[Plot, list[_Column]]:
    columns: list[_Column] = [(chart.x_axis, chart.x_labels)] if chart.x_labels else []
    curves = []
    for line in chart.lines:
        points = [
            (x, y)
            for x, y in zip(line.x, line.y, strict=True)
            if (x > 0 or not chart.log_x) and (y > 0 or not chart.log_y)
        ]
        if not points:
            continue
        is_joined = line.style not in ("points", "cloud")
        if chart.x_labels:  # A level, such as a target, is given by its ends alone.
            by_place = dict(points)
            level = line.y[0] if len(line.y) == 2 and line.y[0] == line.y[1] else float("nan")
            places = range(len(chart.x_labels))
            curves.append(Curve(0, len(columns), len(places), is_joined))
            is_within = [min(line.x) <= place <= max(line.x) for place in places]
            values = [by_place.get(at, level if is_within[at] else float("nan")) for at in places]
            columns.append((line.name, values))
        else:
            xs, ys = zip(*points, strict=True)
            curves.append(Curve(len(columns), len(columns) + 1, len(points), is_joined))
            columns += [(chart.x_axis, xs), (line.name, ys)]
    plot = plot._replace(kind="lines" if chart.x_labels else "scatter", curves=curves)
    plot = plot._replace(x_axis=chart.x_axis, y_axis=chart.y_axis)
    return plot._replace(log_x=chart.log_x, log_y=chart.log_y), columns
