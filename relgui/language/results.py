"""The words of a result's tables and charts, in the chosen language."""

from dataclasses import replace
from typing import Any

from relengine.results.figures import shown
from relengine.results.result import BarChart, Chart, Field, LineChart, ResultTable, Value
from relgui.language import is_right_to_left, translated, translated_value, verbatim

_CAPTIONS = ("title", "axis", "x_axis", "y_axis", "risk_axis")
_NAMES = ("labels", "x_labels", "y_labels")
_FROM_LOGS = ("element", "cause", "content", "cells", "source")


def cell_shown(value: Value, field: Field, table: ResultTable) -> str:
    text = shown(value, field)
    # A log that is being imported is not in the project yet, so its words go by their column.
    is_logged = field.key in _FROM_LOGS and any(each.key == "source" for each in table.fields)
    is_ids = field.holds == "elements" and not isinstance(value, str)
    return verbatim(text) if is_logged or is_ids else translated_value(text)


def field_label(field: Field) -> str:
    """A matrix is headed by ids."""
    return (verbatim if field.key == field.label else translated)(field.label)


def chart_shown(chart: Chart) -> Chart:
    if not is_right_to_left():
        return chart
    own = vars(chart)
    words: dict[str, Any] = {name: translated(own[name]) for name in _CAPTIONS if name in own}
    words |= {name: tuple(map(translated_value, own[name])) for name in _NAMES if name in own}
    if isinstance(chart, BarChart):
        words["parts"] = tuple((translated_value(name), part) for name, part in chart.parts)
    if isinstance(chart, LineChart):
        words["lines"] = tuple(replace(n, name=translated_value(n.name)) for n in chart.lines)
    return replace(chart, **words)
