"""What a network file said of an element, kept beside it for when the file is read again."""

import json
from dataclasses import replace
from typing import TypeVar

from relengine.model.columns import cell_text
from relengine.model.elements import Element

E = TypeVar("E", bound=Element)


def with_record(element: E) -> E:
    """Of an element that comes straight from a file."""
    cells = {
        column.name: cell_text(value)
        for column in element.spec.columns
        if (value := getattr(element, column.name)) != column.default and column.name != "as_read"
    }
    return replace(element, as_read=json.dumps(cells, ensure_ascii=False, separators=(",", ":")))


def as_last_read(element: E) -> E | None:
    """With the file's own id and buses. None if it came from no file, or its record is spoilt."""
    try:
        cells = dict(json.loads(element.as_read))
        columns = (column for column in element.spec.columns if column.name in cells)
        return type(element)(**{c.name: c.parse(str(cells[c.name])) for c in columns})  # type: ignore[arg-type]
    except (ValueError, TypeError, RecursionError):
        return None
