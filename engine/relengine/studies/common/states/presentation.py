"""The sentence, charts and indices of a sample of states."""

from collections.abc import Iterator

from relengine.adequacy.figures import risk_headlines
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.model.project import Case
from relengine.results.arithmetic import ratio, times
from relengine.results.indices import per_year
from relengine.results.load_indices import worst_first
from relengine.results.result import (
    BarChart,
    Field,
    Headline,
    Index,
    Result,
    missing,
    run_field,
    table_of,
)
from relengine.simulation.batches import Batches, Sums
from relengine.simulation.convergence import Convergence
from relengine.simulation.estimates import Estimator, Measure, cause_shares
from relengine.simulation.indices import owner_indices
from relengine.simulation.system import PowerSystem
from relengine.studies.common.names import Names
from relengine.studies.common.network import figures
from relengine.words import counted
from relresources.messages import Message

_OWN_INDICES = (
    run_field("samples", "Samples", "", "Drawn and evaluated."),
    run_field("precision", "Precision", "", "The relative standard error of EENS."),
)
_MEASURES: tuple[Measure, ...] = ("chance", "mw", "frequency")
_BARS = 12
_NOTHING_FAILED = "Nothing failed"


def present(
    case: Case, batches: Batches, estimator: Estimator, sums: Sums, watch: Convergence, load: str
) -> Result:
    system = batches.system
    whole, areas, loads = owner_indices(system, *(estimator.of_owners(sums, m) for m in _MEASURES))
    _add_system_indices(whole, system, estimator, sums, load)
    error = estimator.relative_error(sums)
    shares = dict(
        zip([*batches.causes[0], _NOTHING_FAILED], cause_shares(sums.causes), strict=True)
    )
    lost_mwh = whole["eens_mwh"].value or 0.0
    causes = worst_first(
        {
            n: {"risk_share": s, "eens_mwh": times(s, lost_mwh)}
            for n, s in shares.items()
            if s.value
        },
        "risk_share",
    )
    others = table_of(
        "other_causes",
        "Other causes",
        [name for name in causes if not case.find(name)],
        [
            (Field("cause", "Cause", holds="text"), lambda name: name),
            (figures.FIELDS[-1], lambda name: causes[name]["risk_share"]),
            (figures.FIELDS[0], lambda name: causes[name]["eens_mwh"]),
        ],
    )
    tables = others, watch.table()
    network_share = (whole["network_eens_mwh"].value or 0) / (lost_mwh or 1)
    drawn = Message("precision {percent:.2g} %", percent=100 * error) if sums.losses else "no loss"
    names = Names(case.elements())
    per = per_year(whole)
    return Result(
        summary=figures.loss_sentence(system, whole, loads),
        subject=("stopped early" if watch.was_stopped else ""),
        headlines=(
            *risk_headlines(whole, "lole_h", "eens_mwh", "lolf"),
            *(
                [
                    Headline(
                        "Caused by the network",
                        f"{100 * network_share:.3g} %",
                        "of the EENS",
                        "The part of the energy not supplied that a perfect network would save.",
                    )
                ]
                if lost_mwh > 0
                else []
            ),
            Headline(
                Message("Samples, {model}", model=figures.FLOW_WORDS[batches.flow]),
                f"{sums.mw.count:,}",
                drawn,
                "How many were drawn, and the relative standard error of EENS.",
            ),
        ),
        system=whole,
        areas=areas,
        loads=loads,
        elements={name: own for name, own in causes.items() if case.find(name)},
        own_indices=(*figures.FIELDS, *_OWN_INDICES),
        colours_by="eens_mwh",
        charts=(
            *_loads_chart(batches, estimator, sums, loads, per),
            *figures.worst_chart(
                "Contribution of the outages",
                "Share of EENS (%)",
                causes,
                "risk_share",
                100,
                names,
            ),
            watch.chart(),
            *figures.worst_chart(
                "LOLE by load point",
                f"h{per}",
                worst_first(loads, "lole_h"),
                "lole_h",
                name_of=names,
            ),
        ),
        tables={table.key: table for table in tables},
        warnings=(
            *_warnings(sums, watch, error, loads),
            *figures.intact_warnings(system, batches.evaluator),
        ),
    )


def _add_system_indices(
    whole: dict[str, Index], system: PowerSystem, estimator: Estimator, sums: Sums, load: str
) -> None:
    """Those that no area or load has."""
    period_h = system.hours.period_h
    chance, mw, frequency = (estimator.split(sums, measure) for measure in _MEASURES)
    is_daily = system.hours.counts_days(load)
    whole["lole_d"] = (
        times(whole["lolp"], period_h / 24) if is_daily else missing("days need the load daily")
    )
    whole["duration_h"] = ratio(
        times(whole["lolp"], HOURS_PER_YEAR), whole["lolf"], "no loss ended"
    )
    splits = {
        "eens_mwh": (mw, period_h),
        "lole_h": (chance, period_h),
        "lolp": (chance, 1),
        "lolf": (frequency, 1),
    }
    for key, (split, factor) in splits.items():
        if whole[key].value is not None:
            whole[f"generation_{key}"] = times(split.generation, factor)
            whole[f"network_{key}"] = times(split.network, factor)
    error = estimator.relative_error(sums)
    whole["samples"] = Index(sums.mw.count)
    whole["precision"] = (
        Index(error, "approximate") if sums.losses else missing("no loss was drawn")
    )


def _loads_chart(
    batches: Batches, estimator: Estimator, sums: Sums, loads: dict[str, dict[str, Index]], per: str
) -> Iterator[BarChart]:
    system = batches.system
    alone_mwh = estimator.generation_mw(sums)[1 + len(system.areas) :] * system.hours.period_h
    alone = dict(zip((load.id for load in system.grid.loads), alone_mwh.tolist(), strict=True))
    lost = {name: own["eens_mwh"].value or 0.0 for name, own in list(loads.items())[:_BARS]}
    if names := [name for name in lost if lost[name] > figures.LEAST_BAR * max(lost.values())]:
        parts = {
            "Generation": [min(alone[name], lost[name]) for name in names],
            "Network": [max(lost[name] - alone[name], 0) for name in names],
        }
        labels = list(map(Names(system.grid.loads), names))
        yield BarChart.stacked("EENS by load point", f"MWh{per}", labels, parts)


def _warnings(
    sums: Sums, watch: Convergence, error: float, loads: dict[str, dict[str, Index]]
) -> Iterator[str]:
    drawn = counted(sums.mw.count, "state")
    if not sums.losses and any(own["lolp"].high for own in loads.values()):
        yield Message(
            "No loss of load was drawn in {samples}. The figures are upper bounds, not zeros.",
            samples=drawn,
        )
    yield from watch.early_end_warnings(drawn, error if sums.losses else None)
