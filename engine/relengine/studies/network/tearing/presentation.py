"""The paper's frequency beside the true one; the virtual lines, the trees and the feeds."""

from collections.abc import Iterator, Mapping
from functools import partial

from relengine.results.figures import about, figure, how_often
from relengine.results.result import (
    BarChart,
    Field,
    Headline,
    Index,
    Indices,
    Result,
    ResultTable,
    TableColumn,
    missing,
    risk_field,
    table_of,
    table_of_columns,
)
from relengine.simulation.indices import owner_indices
from relengine.simulation.tearing.feeds import Feeding
from relengine.simulation.tearing.trees import Trees
from relengine.simulation.tearing.true_figures import Figures
from relengine.studies.common.names import Names
from relengine.studies.network.tearing.printed import is_the_papers_case, printed_table
from relengine.words import counted, isolated, listed, natural_order
from relresources.messages import Message, joined

NEVER_FED = "no feed of the method covers its bus's load"
_BARS = 6
_FREQUENCY = risk_field(
    "tearing_frequency",
    "Frequency by tearing",
    "/yr",
    "The paper's failure frequency of its bus. Not a true one.",
)
_UNAVAILABILITY = risk_field(
    "tearing_unavailability", "Unavailability by tearing", "", "The paper's 1 − R."
)
_TREE = Field("tree", "Tree", "", "The number of its virtual line.")
_PASS = Field("tearing_pass", "Tearing line, added in pass", "", "0 if it fits in none.")
_TRUE = Field("lolf", "True frequency (LOLF)", "/yr", "Loss of load frequency.")


def present(trees: Trees, feeding: Feeding, truth: Figures) -> Result:
    system = trees.system
    whole, _, true = owner_indices(system, *truth)
    unknown = whole["lolf"] if whole["lolf"].value is None else None
    loads = {}
    for load, node in zip(system.grid.loads, system.grid.load_nodes.tolist(), strict=True):
        chance, often = feeding.results.get(node, (None, 0.0))
        absent = missing(NEVER_FED) if chance is None else None
        loads[load.id] = {
            _FREQUENCY.key: absent or unknown or Index(often, "approximate"),
            "lolf": true[load.id]["lolf"],
            _UNAVAILABILITY.key: absent or Index(1 - (chance or 0), "approximate"),
            "lolp": true[load.id]["lolp"],
        }
    loads = dict(
        sorted(
            loads.items(),
            key=lambda each: (-(each[1][_FREQUENCY.key].value or 0), natural_order(each[0])),
        )
    )
    tables: tuple[ResultTable, ...] = (
        _virtual_table(trees, unknown is None),
        _feeds_table(trees, feeding, unknown is None),
        _tearing_table(trees, feeding),
    )
    names = Names(system.grid.loads)
    name, worst = next(iter(loads.items()))
    summary = _summary(trees, name, worst)
    if is_the_papers_case(trees):
        tables = (printed_table(trees, loads, _FREQUENCY, _TRUE), *tables)
        remark = "The paper prints other figures for this case, which do not follow from its data."
        summary = joined([summary, remark])
    passes = max((feed.round for feed in feeding.feeds), default=1)
    return Result(
        summary=summary,
        headlines=(
            *_headlines(name, names, worst),
            Headline(
                "Trees",
                f"{len(trees.virtual):,}",
                "one a virtual line",
                "The parts without loops that the network is torn into.",
            ),
            Headline(
                "Tearing lines",
                f"{len(trees.tearing):,}",
                counted(passes, "pass", "passes"),
                "The branches that are in no tree.",
            ),
        ),
        system={key: whole[key] for key in ("lolf", "lolp")},
        loads=loads,
        elements=_elements(trees, feeding),
        own_indices=(_FREQUENCY, _UNAVAILABILITY, _TREE, _PASS, _TRUE),
        charts=tuple(
            _charts({names(key): own for key, own in loads.items()}, has_rates=unknown is None)
        ),
        tables={table.key: table for table in tables},
        leading_table="printed",
    )


def _summary(trees: Trees, name: str, worst: Indices) -> str:
    by_tearing = worst[_FREQUENCY.key]
    true = worst["lolf"]
    if not by_tearing.value:
        torn = Message(
            "{trees} and {tearing_lines}",
            trees=counted(len(trees.virtual), "tree"),
            tearing_lines=counted(len(trees.tearing), "tearing line"),
        )
        why = (
            Message("there is no frequency, as {reason}", reason=by_tearing.reason)
            if by_tearing.reason
            else "no feed fails"
        )
        return Message("The network tears into {torn}; {why}.", torn=torn, why=why)
    title = Names(trees.system.grid.loads)(name)
    truly = "hardly ever"
    if true.basis == "sampled" and not true.value:
        truly = Message("under {high} times a year", high=about(true.high or 0))
    elif (true.value or 0) > 1e-6:
        truly = how_often(true.value or 0)
    return Message(
        "By tearing, {title} fails most often: {by_tearing}. In truth it loses load {in_truth}.",
        title=isolated(title),
        by_tearing=how_often(by_tearing.value),
        in_truth=truly,
    )


def _headlines(name: str, names: Names, worst: Indices) -> Iterator[Headline]:
    for field in (_FREQUENCY, _TRUE):
        if (index := worst[field.key]).value is not None:
            yield Headline(
                field.label,
                Message("{index} /yr", index=figure(index.value, 3)),
                joined([names.in_words(name), index.basis], " · "),
                field.help,
                name,
            )


def _charts(loads: Mapping[str, Indices], has_rates: bool) -> Iterator[BarChart]:
    pairs = [
        ("Unavailability, by tearing and true", "Share of the time", _UNAVAILABILITY.key, "lolp")
    ]
    pairs[:0] = (
        [("Failure frequency, by tearing and true", "A year", _FREQUENCY.key, "lolf")]
        if has_rates
        else []
    )
    for title, axis, paper, true in pairs:
        names = [name for name, own in loads.items() if own[paper].value is not None][:_BARS]
        labels = [joined([name, which], ", ") for name in names for which in ("tearing", "true")]
        parts = {
            "By tearing": [v for name in names for v in (loads[name][paper].value or 0, 0)],
            "True": [v for name in names for v in (0, loads[name][true].value or 0)],
        }
        if any(map(any, parts.values())):
            yield BarChart.stacked(title, axis, labels, parts)


def _elements(trees: Trees, feeding: Feeding) -> dict[str, dict[str, Index]]:
    found = {
        name: {_TREE.key: Index(number)}
        for number, (root, line) in enumerate(trees.virtual.items(), 1)
        for name in (*trees.lines_of(root), *line.units)
    }
    return found | {e.id: {_PASS.key: Index(feeding.added_in.get(e.id, 0))} for e in trees.tearing}


def _virtual_table(trees: Trees, has_rates: bool) -> ResultTable:
    lines = trees.virtual
    numbers = {root: number for number, root in enumerate(lines, 1)}
    rate = partial(Field, unit="/yr", digits=6)
    columns: list[TableColumn[int]] = [
        (_TREE, numbers.get),
        (Field("bus", "Bus", holds="text"), lambda root: lines[root].bus),
        (
            Field("share_mw", "Share", "MW", "Of the load, by installed capacity."),
            lambda root: lines[root].share_mw,
        ),
        (
            Field("availability", "Availability", "", "That the bus can give its share.", digits=6),
            lambda root: lines[root].availability,
        ),
        (
            rate("failure_rate", "Failure rate", help="The frequency over the availability."),
            lambda root: lines[root].failure_rate if has_rates else None,
        ),
        (
            rate("frequency", "Frequency", help="Of leaving a state that gives the share."),
            lambda root: lines[root].frequency if has_rates else None,
        ),
        (
            rate("true_frequency", "True frequency", help="Of falling below the share."),
            lambda root: lines[root].true_frequency if has_rates else None,
        ),
        (
            Field("elements", "Units and lines", holds="elements", for_scripts=True),
            lambda root: (*lines[root].units, *trees.lines_of(root)),
        ),
    ]
    note = "The paper's frequency also counts moves between two good states."
    return table_of(
        "virtual_lines", "Virtual lines", lines, columns, note, printed_rows=60, plays=True
    )


def _feeds_table(trees: Trees, feeding: Feeding, has_rates: bool) -> ResultTable:
    feeds = feeding.feeds
    with_held = "With the feeds held for it in series."
    return table_of_columns(
        "feeds",
        "Feeds",
        [
            (
                Field("feed", "Feed", help="Its number, in the order found."),
                range(1, len(feeds) + 1),
            ),
            (
                Field("pass", "Pass", help="The round of the tearing that found it."),
                [f.round for f in feeds],
            ),
            (Field("bus", "To bus", holds="text"), [trees.names[f.node] for f in feeds]),
            (
                Field("source", "From bus", "", "Whose virtual line it starts with.", "text"),
                [trees.virtual[f.root].bus for f in feeds],
            ),
            (
                Field("elements", "By", holds="elements"),
                [tuple(line.id for line in f.path) for f in feeds],
            ),
            (
                Field("mw", "Carries", "MW", "The load that this feed serves."),
                [f.mw for f in feeds],
            ),
            (Field("availability", "R", "", with_held, digits=6), [f.availability for f in feeds]),
            (
                Field("failure_rate", "λ", "/yr", with_held),
                [f.failure_rate if has_rates else None for f in feeds],
            ),
            (
                Field(
                    "frequency",
                    "Bus's f",
                    "/yr",
                    "After this feed. Empty if it falls short, and is held.",
                ),
                [f.frequency if has_rates else None for f in feeds],
            ),
        ],
        "A feed that falls short is held, and goes in series with its bus's next.",
        printed_rows=60,
        plays=True,
    )


def _tearing_table(trees: Trees, feeding: Feeding) -> ResultTable:
    return table_of(
        "tearing_lines",
        "Tearing lines",
        trees.tearing,
        [
            (Field("element", "Line", holds="elements"), lambda line: line.id),
            (
                Field("buses", "Joins buses", holds="text"),
                lambda line: listed(trees.names[node] for node in line.ends),
            ),
            (
                Field("pass", "Added in pass", "", "Empty if it fits in none."),
                lambda line: feeding.added_in.get(line.id),
            ),
        ],
        printed_rows=60,
        on_diagram=True,
    )
