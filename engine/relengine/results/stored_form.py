"""A result as text that gives it back whole. Users' files hold this form: add, never rename.

It is JSON, compressed with zlib, whose checksum shows damage, and spelled in Base64. A JSON array
is a tuple. An object has one key, which says what it is: `map`, `set`, `time`, `float`, `message`,
or the tag of a part of a result, with its fields by name.
"""

import json
import math
import sys
import zlib
from base64 import b64decode, b64encode
from collections.abc import Mapping, Sequence, Set
from dataclasses import fields, is_dataclass
from datetime import datetime
from types import UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

import numpy as np

from relengine.problems import InputError
from relengine.results import frames, pictures, result
from relengine.results.result import Result
from relengine.results.views import all_tables
from relresources.messages import Message, as_data, from_data

STORED_FORMAT = 1
MOST_CHARACTERS = 4_000_000
LATER = "A later relgui saved this run. Update relgui to open it."
DAMAGED = "This saved run is damaged. Run the study again."
_TOO_LARGE = "This run is too large to keep in the project. Save its report instead."
_MOST_CELLS = 1_000_000
_MOST_JSON_BYTES = 100_000_000
_FAULTS = (
    ValueError,
    TypeError,
    LookupError,
    AttributeError,
    ArithmeticError,
    RecursionError,
    zlib.error,
)

_CLASSES: dict[str, type] = dict(  # noqa: C408  (names, and no text to translate)
    Index=result.Index,
    Field=result.Field,
    ResultTable=result.ResultTable,
    BarChart=result.BarChart,
    Line=result.Line,
    LineChart=result.LineChart,
    LogicScheme=result.LogicScheme,
    HeatMap=result.HeatMap,
    Job=result.GanttBar,
    Gantt=result.Gantt,
    Tornado=result.Tornado,
    Headline=result.Headline,
    Result=result.Result,
    Flow=frames.Flow,
    Voltage=frames.Voltage,
    Frame=frames.Frame,
    TreeEvent=pictures.TreeEvent,
    FaultTree=pictures.FaultTree,
    GraphNode=pictures.GraphNode,
    GraphBranch=pictures.GraphBranch,
    NodeGraph=pictures.NodeGraph,
)
"""By the tag in users' files, which stays when its class is renamed. Reading builds no other."""
_TAGS = {kind: tag for tag, kind in _CLASSES.items()}
_FIELDS: dict[type, tuple[str, ...]] = {
    kind: tuple(f.name for f in fields(kind)) if is_dataclass(kind) else vars(kind)["_fields"]
    for kind in _CLASSES.values()
}
_HINTS = {name: get_type_hints(kind) for name, kind in _CLASSES.items()}


def packed(whole: Result) -> str:
    tables = (*whole.tables.values(), *whole.inputs)
    if sum(len(table.rows) * len(table.fields) for table in tables) > _MOST_CELLS:
        raise InputError(_TOO_LARGE)
    content = json.dumps(_plain(whole), separators=(",", ":"), allow_nan=False).encode()
    text = b64encode(zlib.compress(content)).decode()
    if len(text) > MOST_CHARACTERS or len(content) > _MOST_JSON_BYTES:
        raise InputError(_TOO_LARGE)
    return text


def unpacked(text: str) -> Result:
    try:
        stream = zlib.decompressobj()
        content = stream.decompress(b64decode(text, validate=True), _MOST_JSON_BYTES)
        if stream.eof and isinstance(whole := _built(json.loads(content)), Result):
            all_tables(whole)  # What no view could show is refused here.
            return whole
    except _FAULTS:
        pass
    raise InputError(DAMAGED)


def _plain(value: Any) -> Any:
    if isinstance(value, Message):
        return {"message": as_data(value)}
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, float):
        return value if math.isfinite(value) else {"float": str(value)}
    if names := _FIELDS.get(type(value)):
        return {_TAGS[type(value)]: {name: _plain(getattr(value, name)) for name in names}}
    if isinstance(value, Sequence):
        return list(map(_plain, value))
    if isinstance(value, Mapping):
        return {"map": [[_plain(key), _plain(each)] for key, each in value.items()]}
    if isinstance(value, Set):
        return {"set": sorted(value)}
    if isinstance(value, datetime):
        return {"time": value.isoformat()}
    if isinstance(value, np.generic | np.ndarray):
        return _plain(value.tolist())
    raise InputError(
        Message(
            "This run cannot be kept in the project: it holds a {name}.", name=type(value).__name__
        )
    )


def _built(value: Any) -> Any:
    if isinstance(value, list):
        return tuple(map(_built, value))
    if not isinstance(value, dict):
        return value
    ((tag, content),) = value.items()
    match tag:
        case "map":
            return dict(_built(content))
        case "set":
            return frozenset(content)
        case "time":
            return datetime.fromisoformat(content)
        case "float":
            return float(content)
        case "message":
            return from_data(content)
    # To pass over a field that we do not know might change what a figure means.
    if tag not in _CLASSES or content.keys() - _FIELDS[_CLASSES[tag]]:
        raise InputError(LATER)
    given = {name: _built(each) for name, each in content.items()}
    if not all(_fits(each, _HINTS[tag][name]) for name, each in given.items()):
        raise InputError(DAMAGED)
    return _CLASSES[tag](**given)


def _fits(value: Any, hint: Any) -> bool:
    """Whether a view can take it for what its field declares."""
    kind = get_origin(hint) or hint
    parts = get_args(hint)
    if kind in (Union, UnionType):
        return any(_fits(value, part) for part in parts)
    if kind is Literal:
        return value in parts
    if kind in (float, int, bool):
        return isinstance(value, int | float) and not math.inf > abs(value) > sys.float_info.max
    if kind is Sequence:  # A table's rows, which may be a million cells of any sort.
        return isinstance(value, tuple) and all(isinstance(row, tuple) for row in value)
    if not isinstance(value, kind):
        return False
    if kind is Mapping:
        return all(_fits(key, parts[0]) and _fits(each, parts[1]) for key, each in value.items())
    if kind is tuple and ... not in parts:
        return len(value) == len(parts) and all(map(_fits, value, parts))
    return not parts or all(_fits(each, parts[0]) for each in value)
