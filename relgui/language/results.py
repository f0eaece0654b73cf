"""The words of a result's tables and charts, in the chosen language."""

import re
from dataclasses import replace
from typing import Any

from relengine.results.figures import shown
from relengine.results.result import BarChart, Chart, Field, LineChart, ResultTable, Value
from relengine.words import place_in_words
from relgui.language import is_right_to_left, translated, translated_value, verbatim
from relgui.language.direction import ARABIC
from relresources.messages import Message

_BRACKETED_ARABIC = re.compile(rf"\(([^()]*{ARABIC.pattern}[^()]*)\)")
_CAPTIONS = ("title", "axis", "x_axis", "y_axis", "risk_axis")
_NAMES = ("labels", "x_labels", "y_labels")
_FROM_LOGS = ("element", "cause", "content", "cells", "source")


def cell_shown(value: Value, field: Field, table: ResultTable) -> str:
    text = shown(value, field)
    if not is_right_to_left():
        return text
    # A log that is being imported is not in the project yet, so its words go by their column.
    keys = {each.key for each in table.fields} if field.key in _FROM_LOGS else set()
    is_logged = "source" in keys and not keys.isdisjoint(("cause", "content", "cells"))
    if field.key == "source":
        return translated(place_in_words(text))
    is_ids = field.holds == "elements" and not (isinstance(value, str) or isinstance(text, Message))
    return verbatim(text) if is_logged or is_ids else translated_value(text)


def _is_an_id(field: Field) -> bool:
    """A matrix is headed by ids, and by a few words of ours."""
    return field.key == field.label and not isinstance(field.label, Message)


def field_label(field: Field) -> str:
    return (verbatim if _is_an_id(field) else translated)(field.label)


def field_heading(field: Field) -> str:
    return (verbatim if _is_an_id(field) else translated)(field.heading)


def _caption(text: str) -> str:
    """A printed chart goes by way of SVG, where brackets round Arabic would face the wrong way."""
    return _BRACKETED_ARABIC.sub(r"– \1", translated(text))


def _tick(text: str) -> str:
    """pyqtgraph draws a tick word by word, and would put a comma before its Arabic word."""
    return re.sub(rf"(?<={ARABIC.pattern})، ", " – ", translated_value(text))


def chart_shown(chart: Chart) -> Chart:
    if not is_right_to_left():
        return chart
    own = vars(chart)
    words: dict[str, Any] = {name: _caption(own[name]) for name in _CAPTIONS if name in own}
    words |= {name: tuple(map(_tick, own[name])) for name in _NAMES if name in own}
    if isinstance(chart, BarChart):
        words["parts"] = tuple((translated_value(name), part) for name, part in chart.parts)
    if isinstance(chart, LineChart):
        words["lines"] = tuple(replace(n, name=translated_value(n.name)) for n in chart.lines)
    return replace(chart, **words)
