"""The table of the methods, with every figure for a year."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from relengine.adequacy.figures import amount
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.results.arithmetic import times
from relengine.results.figures import is_only_a_floor
from relengine.results.indices import COMMON_INDICES
from relengine.results.result import (
    BarChart,
    Field,
    Headline,
    Index,
    Result,
    ResultTable,
    TableColumn,
    grouped_table,
    table_of,
)
from relresources.messages import Message, joined

_BY_LAYOUT = "Counts broken paths alone: no protection, switching, maintenance or ratings."
DIFFERENCES = {
    "failure-modes": "Has no order of hours, so it cannot follow stored or limited energy.",
    "cut-sets": _BY_LAYOUT,
    "fault-tree": _BY_LAYOUT,
    "markov": "Counts broken paths alone, with only a few elements down at once.",
    "sections": "A node is out for its whole repair: no fault is isolated, and no tie is closed.",
    "composite": "The same model, by sampled states. It differs by its sampling error.",
    "sequential": "The same model, by simulated years. It differs by its sampling error.",
    "hybrid": "The same model, with the lines listed and the units sampled.",
    "contingencies": "The same model, without the outages beyond its order. So it runs low.",
    "decomposition": "No protection, switching or maintenance, and flows obey the ratings alone.",
    "tearing": "Gives each load's frequency alone, at peak load, with no protection or switching.",
    "adequacy": "Generation alone: the network never fails and has no limits.",
    "adequacy-simulation": "Generation alone, and sampled.",
}
"""The methods that are compared, and how each differs from the full model."""
_SUMS = ("eens_mwh", "lole_h")
_CLOSE = 0.05
_METHOD = Field("method", "Method", holds="text")
_STUDY = Field("study", "Study", holds="text", for_scripts=True)
_LOLE = Field("lole_h", "LOLE", "h/yr", "Loss of load expectation: hours with load shed.")
_SECONDS = Field("seconds", "Time", "s", "Of the computation, on one core.", digits=2)


class MethodRun(NamedTuple):
    study: str
    title: str
    result: Result | None = None
    was_stopped: bool = False
    reason: str = ""
    """Why it has no result."""

    def yearly(self, *keys: str, load: str = "") -> Index | None:
        """The first of these indices that it has, of the system or of a load."""
        if self.result is None:
            return None
        indices = self.result.loads.get(load, {}) if load else self.result.system
        period_h = self.result.system.get("period_h", Index(None)).value or HOURS_PER_YEAR
        for key in (key for key in keys if key in indices and indices[key].is_known):
            return times(indices[key], HOURS_PER_YEAR / period_h if key in _SUMS else 1)
        return None

    @property
    def eens_mwh(self) -> float | None:
        index = self.yearly("eens_mwh")
        return index.value if index and not is_only_a_floor(index) else None

    @property
    def seconds(self) -> float:
        return self.result.seconds if self.result else 0.0


def present(runs: Sequence[MethodRun], full: MethodRun | None) -> Result:
    done = [each for each in runs if each.result]
    rated = [each for each in done if each.eens_mwh is not None]
    reference = full or done[0]
    system = {key: index for key in (*_SUMS, "lolf") if (index := reference.yearly(key))}
    left_out: list[TableColumn[MethodRun]] = [
        (_STUDY, lambda each: each.study),
        (_METHOD, lambda each: each.title),
        (Field("reason", "Reason", holds="text"), lambda each: each.reason),
    ]
    tables = (
        _method_table(done, full),
        _load_table(done, reference),
        table_of("left_out", "Methods left out", [r for r in runs if not r.result], left_out),
    )
    return Result(
        summary=_summary(rated, full),
        headlines=tuple(_headlines(done, rated, full)),
        system=system if full else {},
        own_indices=(_LOLE,),
        charts=tuple(_charts(done, rated)),
        tables={table.key: table for table in tables},
        leading_table="methods",
    )


def _summary(rated: Sequence[MethodRun], full: MethodRun | None) -> str:
    others = [each for each in rated if each is not full]
    if full is None or not full.eens_mwh or not others:
        return "The table has each method that suits this case, with its figures and its time."
    ratios = [(each.eens_mwh or 0) / full.eens_mwh for each in others]
    return Message(
        "The full model gives an EENS of {full_mwh} MWh/yr. The other methods give from {least} to "
        "{most}, and {close} of the {count} come within 5 % of it.",
        full_mwh=amount(full.eens_mwh),
        least=amount(min(ratios) * full.eens_mwh),
        most=amount(max(ratios) * full.eens_mwh),
        close=sum(abs(ratio - 1) <= _CLOSE for ratio in ratios),
        count=len(others),
    )


def _headlines(
    done: Sequence[MethodRun], rated: Sequence[MethodRun], full: MethodRun | None
) -> Iterator[Headline]:
    by_energy = sorted(rated, key=lambda each: each.eens_mwh or 0)
    cards: dict[str, Sequence[MethodRun | None]] = {
        "EENS, full model": [full],
        "Lowest EENS": by_energy[:1],
        "Highest EENS": by_energy[-1:],
    }
    for label, chosen in cards.items():
        for each in (each for each in chosen if each and each.eens_mwh is not None):
            text = Message("{amount} {unit}", amount=amount(each.eens_mwh), unit="MWh/yr")
            yield Headline(label, text, each.title, COMMON_INDICES["eens_mwh"].help)
    seconds = Message("in {seconds:.1f} s", seconds=sum(each.seconds for each in done))
    yield Headline("Methods compared", str(len(done)), seconds, "Those that suit this case.")


def _method_table(done: Sequence[MethodRun], full: MethodRun | None) -> ResultTable:
    def of_full(each: MethodRun) -> float | None:
        if full and full.eens_mwh and each.eens_mwh is not None:
            return each.eens_mwh / full.eens_mwh
        return None

    def difference(each: MethodRun) -> str:
        why = "This is the full model." if each is full else DIFFERENCES[each.study]
        return joined([why, "It was stopped at its time limit." if each.was_stopped else ""])

    def column(field: Field) -> TableColumn[MethodRun]:
        # Tearing's system figures are its check at peak load, and not the method's.
        return field, lambda each: None if each.study == "tearing" else each.yearly(field.key)

    fields = (_LOLE, *(COMMON_INDICES[key] for key in ("lolf", "saifi", "saidi")))
    columns: list[TableColumn[MethodRun]] = [
        (_STUDY, lambda each: each.study),
        (_METHOD, lambda each: each.title),
        column(COMMON_INDICES["eens_mwh"]),
        (Field("ratio", "Ratio", "", "Its EENS over the full model's.", digits=3), of_full),
        (_SECONDS, lambda each: each.seconds),
        (Field("difference", "Why it differs", holds="text"), difference),
        *(column(field) for field in fields if any(each.yearly(field.key) for each in done)),
    ]
    note = "All are for a year of 8,760 hours. An empty cell is an index that the method lacks."
    return table_of("methods", "Methods", done, columns, note)


def _load_table(done: Sequence[MethodRun], reference: MethodRun) -> ResultTable:
    def column(field: Field, *keys: str) -> TableColumn[tuple[str, MethodRun]]:
        return field, lambda row: row[1].yearly(*keys, load=row[0])

    loads = reference.result.loads if reference.result else {}
    rows = {
        load: [(load, each) for each in done if each.result and load in each.result.loads]
        for load in loads
    }
    columns: list[TableColumn[tuple[str, MethodRun]]] = [
        (_STUDY, lambda row: row[1].study),
        (_METHOD, lambda row: row[1].title),
        column(COMMON_INDICES["frequency"], "tearing_frequency", "lolf", "frequency"),
        column(COMMON_INDICES["outage_h"], "lole_h", "outage_h"),
        column(COMMON_INDICES["eens_mwh"], "eens_mwh"),
    ]
    load = Field("load", "Load", holds="elements")
    note = "A method that knows the ratings counts the loss of part of a load too."
    return grouped_table("by_load", "By load", load, rows, columns, note, printed_groups=3)


def _charts(done: Sequence[MethodRun], rated: Sequence[MethodRun]) -> Iterator[BarChart]:
    if any(each.eens_mwh for each in rated):
        energy = tuple(each.eens_mwh or 0 for each in rated)
        yield BarChart("EENS by method", "MWh/yr", tuple(each.title for each in rated), energy)
    seconds = tuple(each.seconds for each in done)
    yield BarChart("Time by method", "Time (s)", tuple(each.title for each in done), seconds)
