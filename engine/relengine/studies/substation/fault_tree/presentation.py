"""The fault-tree study's words, pictures and tables."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import count
from typing import NamedTuple

from relengine.model.demand import average_mw
from relengine.model.elements import Load
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.model.project import Case
from relengine.probability.connectivity.deduction import Tree
from relengine.probability.connectivity.exact import LossProbability
from relengine.probability.connectivity.importance import criticality_over
from relengine.probability.fault_tree import Event, Gate
from relengine.results.arithmetic import times
from relengine.results.figures import percent
from relengine.results.indices import COMMON_INDICES
from relengine.results.load_indices import load_indices, system_indices, worst_first
from relengine.results.pictures import FaultTree, TreeEvent
from relengine.results.result import (
    BarChart,
    Field,
    Index,
    Indices,
    Result,
    ResultTable,
    TableColumn,
    grouped_table,
    risk_field,
)
from relengine.studies.common.exact_supply import (
    CRITICALITY,
    bounds_warnings,
    criticalities,
    exact_frequency,
    exact_unavailability,
)
from relengine.studies.common.load_points import (
    missing_data_warnings,
    weakest_headlines,
    weakest_sentence,
)
from relengine.studies.common.names import Names
from relengine.topology.connectivity import Connectivity
from relengine.words import isolated, listed
from relresources.messages import Message

_BARS = 10
_LOAD = Field("load", "Load", holds="elements")
_TOP = risk_field("top_probability", "Top event", "", "Its probability, by the gates of the tree.")


class LoadTree(NamedTuple):
    load: Load
    tree: Tree
    chances: Mapping[Event, float]
    loss: LossProbability
    """By the whole scheme, whatever the tree holds."""


class _Basic(NamedTuple):
    event: TreeEvent
    uses: int
    criticality: float


def present(case: Case, model: Connectivity, trees: Sequence[LoadTree]) -> Result:
    indices = worst_first({each.load.id: _indices(case, model, each) for each in trees}, "outage_h")
    by_load = {each.load.id: each for each in trees}
    loads = [each.load for each in trees]
    system = system_indices(loads, indices)
    names = Names(case.elements())
    gate_ids = (f"GT{n}" for n in count(1) if f"GT{n}" not in model.q and not case.find(f"GT{n}"))
    pictures = tuple(_picture(by_load[name], model, names, gate_ids) for name in indices)
    shares = criticalities([each.loss for each in trees], model.data)
    tables = (_gate_table(pictures), _event_table(pictures, by_load, model))
    return Result(
        summary=weakest_sentence(by_load[pictures[0].load].load, indices) + ".",
        headlines=weakest_headlines(case, indices, system),
        system=system,
        loads=indices,
        elements={
            name: {"criticality": share} for name, share in shares.items() if case.find(name)
        },
        own_indices=(_TOP, CRITICALITY),
        pictures=pictures,
        charts=names.in_charts(_charts(indices, shares)),
        tables={table.key: table for table in tables},
        warnings=(
            *_warnings(trees),
            *bounds_warnings({each.load.id: each.loss for each in trees}),
            *missing_data_warnings(loads),
        ),
    )


def _indices(case: Case, model: Connectivity, found: LoadTree) -> dict[str, Index]:
    top = Index(found.chances[found.tree.top])
    q = top if found.tree.is_whole else exact_unavailability(found.loss)
    frequency = exact_frequency(found.loss, model.data)
    outage_h = times(q, HOURS_PER_YEAR)
    indices = load_indices(found.load, frequency, outage_h, average_mw(case, found.load))
    return indices | {"top_probability": top}


def _picture(
    found: LoadTree, model: Connectivity, names: Names, gate_ids: Iterator[str]
) -> FaultTree:
    """The gates are numbered level by level."""
    top = found.tree.top
    ids: dict[Event, str] = {top: next(gate_ids)}
    queue = [top]
    for gate in queue:
        for each in (each for each in gate.inputs if each not in ids):
            ids[each] = each if isinstance(each, str) else next(gate_ids)
            if isinstance(each, Gate):
                queue.append(each)
    load = isolated(found.load.id)
    events = []
    for event, name in ids.items():
        chance = found.chances[event]
        if isinstance(event, str):
            elements = tuple(sorted(model.modes.get(event, [event])))
            events.append(TreeEvent(name, "basic", names(event), chance, (), elements))
        else:
            text = (
                Message("{load} has no supply", load=load) if event is top else _text(event, model)
            )
            inputs = tuple(map(ids.__getitem__, event.inputs))
            events.append(TreeEvent(name, event.kind, text, chance, inputs))
    title = Message("Fault tree of {load}", load=isolated(names(found.load.id)))
    return FaultTree(title, found.load.id, tuple(events))


def _text(gate: Gate, model: Connectivity) -> str:
    """A way is called after the component on it that is out most."""
    if gate.kind == "and":
        return "Both ways are lost" if len(gate.inputs) == 2 else "All these ways are lost"
    if basic := [each for each in gate.inputs if isinstance(each, str)]:
        leader = max(basic, key=lambda name: (name not in model.modes, model.q[name]))
        return Message("No supply through {name}", name=isolated(leader))
    return "A link of this way is lost"


def _gate_table(pictures: Sequence[FaultTree]) -> ResultTable:
    gates = {tree.load: [e for e in tree.events if e.kind != "basic"] for tree in pictures}
    columns: list[TableColumn[TreeEvent]] = [
        (Field("id", "Gate", holds="text"), lambda e: e.id),
        (Field("event", "Event", holds="text"), lambda e: e.text),
        (Field("gate", "Kind", holds="text", for_scripts=True), lambda e: e.kind),
        (Field("logic", "Logic", holds="text"), lambda e: "AND" if e.kind == "and" else "OR"),
        (
            Field("probability", "Probability", help="With each repeated event counted once."),
            lambda e: e.probability,
        ),
        (Field("inputs", "Inputs", holds="elements"), lambda e: e.inputs),
    ]
    note = "A load's first gate is its top event. An input is a gate, an element or a common mode."
    return grouped_table("gates", "Gates", _LOAD, gates, columns, note, printed_groups=1)


def _event_table(
    pictures: Sequence[FaultTree], by_load: Mapping[str, LoadTree], model: Connectivity
) -> ResultTable:
    def basic_events(tree: FaultTree) -> list[_Basic]:
        uses = Counter(name for event in tree.events for name in event.inputs)
        shares = criticality_over([by_load[tree.load].loss], model.data)
        found = [_Basic(e, uses[e.id], shares.get(e.id, 0.0)) for e in tree.events if e.elements]
        return sorted(found, key=lambda each: -round(each.criticality, 14))

    columns: list[TableColumn[_Basic]] = [
        (Field("id", "Basic event", holds="text"), lambda b: b.event.id),
        (
            Field("name", "Name", holds="text"),
            lambda b: "" if b.event.text == b.event.id else b.event.text,
        ),
        (COMMON_INDICES["failure_rate"], lambda b: model.data[b.event.id].failure_rate),
        (COMMON_INDICES["repair_h"], lambda b: model.data[b.event.id].repair_h),
        (
            Field("unavailability", "Unavailability", help="The share of the time that it is out."),
            lambda b: b.event.probability,
        ),
        (Field("uses", "Gates", help="How many gates it is an input of."), lambda b: b.uses),
        (CRITICALITY, lambda b: b.criticality),
        (
            Field("elements", "Elements", holds="elements", for_scripts=True),
            lambda b: b.event.elements,
        ),
    ]
    events = {tree.load: basic_events(tree) for tree in pictures}
    return grouped_table(
        "basic_events", "Basic events", _LOAD, events, columns,
        printed_rows=60, printed_groups=1, on_diagram=True,
    )  # fmt: skip


def _charts(indices: Mapping[str, Indices], shares: Indices) -> Iterator[BarChart]:
    if events := tuple(shares)[:_BARS]:
        values = tuple(100 * (shares[name].value or 0) for name in events)
        yield BarChart(
            "Criticality of the elements", "Criticality over all loads (%)", events, values
        )
    loads = tuple(indices)[:_BARS]
    hours = tuple(indices[name]["outage_h"].value or 0 for name in loads)
    if len(loads) > 1 and any(hours):
        yield BarChart("Annual outage time by load point", "h/yr", loads, hours)


def _warnings(trees: Sequence[LoadTree]) -> Iterator[str]:
    if partial := [each for each in trees if not each.tree.is_whole]:
        held = min(
            each.chances[each.tree.top] / (each.loss.unavailability or 1) for each in partial
        )
        yield Message(
            "The mesh that supplies {loads} is too large to draw whole. Each tree has the "
            "likeliest cuts, which hold {percent} % or more of the load's unavailability. The "
            "indices count the whole scheme.",
            loads=listed((each.load.title for each in partial), 4),
            percent=percent(min(held, 0.9999)),
        )
