"""What every study returns. The window, the terminal and the reports render any of these."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any, Literal, NamedTuple, TypeVar

import numpy as np

from relengine.model.columns import Cell
from relengine.model.on_demand import OnDemand
from relengine.results.frames import Frame
from relengine.results.pictures import Picture
from relresources.messages import Message, joined

Basis = Literal["exact", "approximate", "bounded", "sampled"]
LineStyle = Literal["line", "marked", "points", "cloud", "band"]


@dataclass(frozen=True)
class Index:
    """A figure and how far to trust it.

    `bounded`: the truth lies between `low` and `high`. `sampled`: they are a 95 % interval.
    A value that cannot be had is None, with a `reason`.
    """

    value: float | None
    basis: Basis = "exact"
    low: float | None = None
    high: float | None = None
    reason: str = ""
    is_range: bool = False
    """Both its bounds tell something, however far apart they are. It may then have no value."""

    @property
    def is_known(self) -> bool:
        return self.value is not None or self.is_range


def missing(reason: str) -> Index:
    return Index(None, reason=reason)


Value = Cell | Index | Mapping[str, float]
Indices = Mapping[str, Index]


@dataclass(frozen=True)
class Field:
    """An index or a table's column: its fixed key, and its words for people."""

    key: str
    label: str
    unit: str = ""
    help: str = ""
    holds: Literal["number", "share", "text", "elements"] = "number"
    """A share is kept as a fraction and shown in percent. Elements are an id or a tuple of ids."""
    with_nines: bool = False
    """A share that lies near 100 %, and is read by its number of nines."""
    digits: int = 4
    for_scripts: bool = False
    """A column or an index that only JSON has, as another says it in words."""
    least: float = 0.0
    """A figure too small to matter is shown as under this, and not with an exponent."""
    bounding: Literal["unknown", "between", "as_run"] = "unknown"
    """What an index is where the runs with the least and the most supply differ."""

    @property
    def heading(self) -> str:
        unit = "%" if self.holds == "share" else self.unit
        return Message("{label} ({unit})", label=self.label, unit=unit) if unit else self.label

    @property
    def is_numeric(self) -> bool:
        return self.holds in ("number", "share")


risk_field = partial(Field, bounding="between")
"""An index that more supply can only better. A difference, or a count of losses, is none."""
run_field = partial(Field, bounding="as_run")
"""An index that tells of the run and its tables."""


def text_field(key: str, label: str, help: str = "", *, for_scripts: bool = False) -> Field:
    return Field(key, label, help=help, holds="text", for_scripts=for_scripts)


class ColumnRows(Sequence[tuple[Value, ...]]):
    """A long table's rows, made from its arrays only as they are asked for."""

    def __init__(self, columns: Sequence[Any]) -> None:
        self._columns = columns

    def __len__(self) -> int:
        return len(self._columns[0])

    def __getitem__(self, at: Any) -> Any:
        if isinstance(at, slice):
            return list(zip(*(column[at].tolist() for column in self._columns), strict=True))
        return tuple(column[[at]].tolist()[0] for column in self._columns)

    def __iter__(self) -> Iterator[tuple[Value, ...]]:
        for first in range(0, len(self), 10_000):
            yield from self[first : first + 10_000]


class Named(str):
    """A cell's id, which people are shown behind its element's name."""

    name: str

    @staticmethod
    def of(key: str, name: str) -> "Named":
        cell = Named(key)
        cell.name = name
        return cell


@dataclass(frozen=True)
class ResultTable:
    key: str
    title: str
    fields: tuple[Field, ...]
    rows: Sequence[tuple[Value, ...]] = field(repr=False)
    note: str = ""
    grouped: bool = False
    """Rows come in groups by the first field, most important first. Views offer one at a time."""
    matrix: bool = False
    """The last field, of elements or a mapping, is spread into columns, a group at a time."""
    printed_rows: int | None = None
    """How many rows of each group a page shows. Excel and the window have them all.
    With 0 the table is not printed."""
    printed_groups: int = 12
    is_spread: bool = False
    """Its first column rises, and a page shows rows at round steps of it, not the first rows."""
    on_diagram: bool = False
    """Its rows are worth finding on a diagram beside it."""
    plays: bool = False
    """Its study can play each row on the diagram."""


T = TypeVar("T")
TableColumn = tuple[Field, Callable[[T], Value]]
WholeColumn = tuple[Field, Iterable[Any]]


def table_of(
    key: str,
    title: str,
    things: Iterable[T],
    columns: Iterable[TableColumn[T]],
    note: str = "",
    **options: Any,
) -> ResultTable:
    """A row for each thing. A column is declared with its value, so the two cannot slip."""
    fields, getters = zip(*columns, strict=True)
    things = list(things)
    rows = list(zip(*(map(value_of, things) for value_of in getters), strict=True))
    return ResultTable(key, title, fields, rows, note, **options)


def grouped_table(
    key: str,
    title: str,
    by: Field,
    groups: Mapping[str, Iterable[T]],
    columns: Iterable[TableColumn[T]],
    note: str = "",
    **options: Any,
) -> ResultTable:
    """A row for each thing of each group, with the group's name in the column `by`."""
    fields, getters = zip(*columns, strict=True)
    rows = [
        (name, *(value_of(thing) for value_of in getters))
        for name, things in groups.items()
        for thing in things
    ]
    return ResultTable(key, title, (by, *fields), rows, note, grouped=True, **options)


def table_of_columns(
    key: str,
    title: str,
    columns: Iterable[WholeColumn],
    note: str = "",
    **options: Any,
) -> ResultTable:
    """Each field with all its values. If all are arrays, rows are made only when asked for."""
    fields, values = zip(*columns, strict=True)
    if all(isinstance(each, np.ndarray | OnDemand) for each in values):
        return ResultTable(key, title, fields, ColumnRows(values), note, **options)
    lists = (each.tolist() if isinstance(each, np.ndarray) else each for each in values)
    return ResultTable(key, title, fields, list(zip(*lists, strict=True)), note, **options)


@dataclass(frozen=True)
class BarChart:
    title: str
    axis: str
    labels: tuple[str, ...]
    values: tuple[float, ...]
    intervals: tuple[tuple[float, float], ...] = ()
    parts: tuple[tuple[str, tuple[float, ...]], ...] = ()
    """Named parts that add up to the values."""
    upright: bool = False
    """For labels that follow one another in time."""
    limit: float | None = None
    """A bar beyond it is a violation."""

    @staticmethod
    def stacked(
        title: str, axis: str, labels: Sequence[str], parts: Mapping[str, Sequence[float]]
    ) -> "BarChart":
        sums = tuple(map(sum, zip(*parts.values(), strict=True)))
        named = tuple((name, tuple(values)) for name, values in parts.items())
        return BarChart(title, axis, tuple(labels), sums, parts=named)


@dataclass(frozen=True)
class Line:
    name: str
    x: tuple[float, ...]
    y: tuple[float, ...]
    style: LineStyle = "line"
    """A marked line shows its points. A cloud is faint points, and a band a faint area."""

    @staticmethod
    def steps(name: str, x: Sequence[float], y: Sequence[float]) -> "Line":
        """Each y holds from its x to the next."""
        return Line(
            name,
            tuple(v for v in x for _ in range(2))[1:],
            tuple(v for v in y for _ in range(2))[:-1],
        )


@dataclass(frozen=True)
class LineChart:
    title: str
    x_axis: str
    y_axis: str
    lines: tuple[Line, ...]
    x_labels: tuple[str, ...] = ()
    """The names of x = 0, 1, 2..."""
    log_x: bool = False
    log_y: bool = False


@dataclass(frozen=True)
class LogicScheme:
    title: str
    load: str
    sets: tuple[tuple[tuple[str, ...], ...], ...]
    """In series; each of elements in parallel; each of components in series."""


@dataclass(frozen=True)
class HeatMap:
    title: str
    x_axis: str
    x_labels: tuple[str, ...]
    y_labels: tuple[str, ...]
    values: tuple[tuple[float, ...], ...]
    """A row for each of `y_labels`."""


class GanttBar(NamedTuple):
    element: str
    start_week: int
    weeks: int
    size_mw: float
    is_fixed: bool


@dataclass(frozen=True)
class Gantt:
    """Bars over the weekly risk. To move one is to run again with `setting` at `moved`."""

    title: str
    jobs: tuple[GanttBar, ...]
    risk_axis: str
    risks: tuple[float, ...]
    risks_without: tuple[float, ...]
    forbidden: tuple[int, ...]
    setting: str

    def moved(self, element: str, start_week: int) -> str:
        weeks = {job.element: job.start_week for job in self.jobs if not job.is_fixed}
        return "; ".join(f"{name}={week}" for name, week in (weeks | {element: start_week}).items())


@dataclass(frozen=True)
class Tornado:
    """How far a figure moves from `centre` as each assumption is lowered and raised."""

    title: str
    axis: str
    centre: float
    labels: tuple[str, ...]
    at_low: tuple[float, ...]
    at_high: tuple[float, ...]


Chart = Tornado | BarChart | LineChart | LogicScheme | HeatMap | Gantt


@dataclass(frozen=True)
class Headline:
    label: str
    text: str
    detail: str = ""
    help: str = ""
    """What the figure means."""
    load: str = ""
    """The id of the one load that it is of, if any."""
    is_violation: bool = False


@dataclass(frozen=True, kw_only=True)
class Result:
    """Indices are keyed by name; `loads`, `areas` and `elements` first by id."""

    summary: str
    subject: str = ""
    """What sets this run apart from others of its study, such as its month."""
    headlines: tuple[Headline, ...] = ()
    system: Indices = field(default_factory=dict)
    loads: Mapping[str, Indices] = field(default_factory=dict, repr=False)
    areas: Mapping[str, Indices] = field(default_factory=dict, repr=False)
    elements: Mapping[str, Indices] = field(default_factory=dict, repr=False)
    own_indices: tuple[Field, ...] = field(default=(), repr=False)
    """Those of its indices that the common list lacks."""
    charts: tuple[Chart, ...] = field(default=(), repr=False)
    pictures: tuple[Picture, ...] = field(default=(), repr=False)
    tables: Mapping[str, ResultTable] = field(default_factory=dict, repr=False)
    is_simplified: bool = False
    """Its model leaves out what the full one counts, so no page may just call it exact."""
    colours_by: str = ""
    """The index that the diagram is coloured by as the result arrives."""
    leading_table: str = ""
    """The key of the table that answers the question, which goes before the indices."""
    profiles: Mapping[str, tuple[float, ...]] = field(default_factory=dict, repr=False)
    """Hourly shapes that the user may keep in the project, by the name to offer."""
    state: Frame | None = field(default=None, repr=False)
    """The one state that it is about, whose flows the diagram shows."""
    pictured: tuple[str, ...] = ()
    """The scenarios whose diagrams, with their differences marked, belong in its report."""
    warnings: tuple[str, ...] = ()

    # The runner fills these in.
    study: str = ""
    scenario: str = ""
    """Empty for the case itself."""
    title: str = ""
    is_of_scheme: bool = True
    method: tuple[str, ...] = field(default=(), repr=False)
    revision: int = 1
    """Of its study, when it ran."""
    settings: Mapping[str, Cell] = field(default_factory=dict)
    names: Mapping[str, str] = field(default_factory=dict, repr=False)
    inputs: tuple[ResultTable, ...] = field(default=(), repr=False)
    fingerprint: str = ""
    seconds: float = 0.0

    @property
    def topic(self) -> str:
        """Its subject and its scenario, as far as it has them."""
        scenario = self.scenario and Message("scenario {scenario}", scenario=self.scenario)
        return joined([self.subject, scenario], ", ")
