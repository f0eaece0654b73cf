"""The hybrid study's sentence, indices, charts and warnings."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from relengine.adequacy.figures import risk_headlines, risk_sentence
from relengine.flows.ac.evaluator import AC
from relengine.model.project import Case
from relengine.results.figures import about, figure
from relengine.results.indices import per_year
from relengine.results.load_indices import worst_first
from relengine.results.result import (
    BarChart,
    Field,
    Headline,
    Index,
    Result,
    missing,
    risk_field,
    run_field,
)
from relengine.simulation.hybrid.findings import HybridFindings
from relengine.simulation.hybrid.outages import KINDS
from relengine.studies.common.names import Names
from relengine.studies.common.network import figures
from relengine.studies.network.hybrid.tables import (
    ENERGY,
    areas_table,
    causes_table,
    levels_table,
    outages_table,
    unsolved_table,
)
from relresources.messages import Message, joined

_KIND_KEYS = ("intact", "single", "common_mode", "double", "deeper")
_FIELDS = (
    *(
        Field(
            f"{key}_eens_mwh",
            Message("{kind}: EENS", kind=kind),
            "MWh",
            "The network's part, in those states.",
        )
        for key, kind in zip(_KIND_KEYS, KINDS, strict=True)
    ),
    risk_field(
        "peak_lolp", "LOLP at the peak", "", "The probability of a loss in the highest hour."
    ),
    run_field("outages", "Contingencies", "", "Of the network, enumerated."),
    run_field(
        "left_out_probability", "Probability left out", "", "Of the network's outages not listed."
    ),
    run_field("reserve_mw", "Reserve", "MW", "Committed beyond the load."),
    run_field("unsolved", "States not solved", "", "With no AC solution. They count as lost."),
)
_BARS = 10
_MUCH = 0.5


def present(
    case: Case, found: HybridFindings, plain: Result, flow: str, reserve_mw: float | None
) -> Result:
    """`plain` is what any sample of states gives. `reserve_mw` is None with no commitment."""
    outages = found.outages
    system = found.outages.system
    whole = dict(plain.system)
    areas, loads = (
        {n: dict(own) for n, own in each.items()} for each in (plain.areas, plain.loads)
    )
    if reserve_mw is not None:
        for own in (whole, *areas.values(), *loads.values()):
            for key in own.keys() & {"lolf", "network_lolf", "duration_h"}:
                own[key] = missing("a unit's start also ends a loss, which is not counted")
        whole["reserve_mw"] = Index(reserve_mw)
    by_kind = found.split("mw", found.period_h)
    whole |= {f"{_KIND_KEYS[kind]}_eens_mwh": by_kind[kind] for kind in found.outages.kinds}
    whole |= {
        "peak_lolp": found.at_peak(whole["generation_lolp"])[2],
        "outages": Index(len(outages.sets) - 1),
        "left_out_probability": Index(
            outages.left_out, "approximate" if system.weather else "exact"
        ),
    }
    if flow == AC:
        whole["unsolved"] = Index(found.totals.unsolved_count)
    tables = (
        causes_table(found, whole),
        outages_table(found),
        areas_table(found, areas),
        levels_table(found),
        unsolved_table(found),
        plain.tables["convergence"],
    )
    lost_mwh, added_mwh = (whole[key].value or 0 for key in ("eens_mwh", "network_eens_mwh"))
    share = f"{100 * added_mwh / (lost_mwh or 1):.3g} %"
    return replace(
        plain,
        summary=_summary(whole, figures.flat_load_words(system)),
        headlines=(
            *risk_headlines(whole, "lole_h", "eens_mwh"),
            *(
                [
                    Headline(
                        "Caused by the network",
                        share,
                        "of the EENS",
                        "The part of the energy not supplied that a perfect network would save.",
                    )
                ]
                if lost_mwh > 0
                else []
            ),
            Headline(
                Message("Contingencies to N-{orders}", orders=outages.orders.max()),
                f"{len(outages.sets) - 1:,}",
                Message(
                    "probability left out {bounded_chance}",
                    bounded_chance=figure(outages.bounded_chance, 2),
                ),
                "How many combinations of outages were evaluated.",
            ),
            Headline(
                Message("Samples, {model}", model=figures.FLOW_WORDS[flow]),
                plain.headlines[-1].text,
                plain.headlines[-1].detail,
                "How many were drawn, and the relative standard error of EENS.",
            ),
        ),
        system=whole,
        areas=areas,
        loads=loads,
        elements=_elements(case, found),
        own_indices=(*plain.own_indices, *_FIELDS),
        charts=(*_charts(found, whole), *(c for c in plain.charts if _is_kept(c))),
        tables={table.key: table for table in tables},
        leading_table="causes",
        warnings=(*plain.warnings, *_warnings(found, lost_mwh)),
    )


def _is_kept(chart: object) -> bool:
    return not isinstance(chart, BarChart) or bool(chart.parts)


def _summary(whole: dict[str, Index], remark: str) -> str:
    sentence = risk_sentence(whole)
    lost_mwh, added_mwh = (whole[key].value or 0 for key in ("eens_mwh", "network_eens_mwh"))
    if not lost_mwh:
        return sentence
    share = added_mwh / lost_mwh
    most = max(share, 1 - share)
    amount = "all" if most == 1 else "nearly all" if most > 0.995 else f"{100 * most:.0f} %"
    cause = Message(
        "Transmission causes {amount} of the EENS."
        if share > 0.5
        else "Generation causes {amount} of the EENS.",
        amount=amount,
    )
    return joined([sentence, cause]) + remark


def _elements(case: Case, found: HybridFindings) -> dict[str, dict[str, Index]]:
    """An outage's energy is shared equally among what is out."""
    losing = np.flatnonzero(found.totals.mw).tolist()
    shares = dict[str, float]()
    for row in losing:
        names = found.elements_of(found.outages.sets[row].tolist())
        for name in names:
            shares[name] = shares.get(name, 0.0) + float(found.totals.mw[row]) / len(names)
    to_mwh = found.period_h / found.totals.sums.mw.count
    own = {
        n: {ENERGY.key: Index(mw * to_mwh, "approximate")}
        for n, mw in shares.items()
        if case.find(n)
    }
    return worst_first(own, ENERGY.key)


def _charts(found: HybridFindings, whole: dict[str, Index]) -> Iterator[BarChart]:
    by_kind = found.split("mw", found.period_h)
    unit = f"MWh{per_year(whole)}"
    causes = {"Generation": whole["generation_eens_mwh"]} | {
        KINDS[k]: by_kind[k] for k in found.outages.kinds
    }
    if any(values := tuple(index.value or 0 for index in causes.values())):
        yield BarChart("EENS by cause", unit, tuple(causes), values)
    names = Names(found.outages.system.protection.scheme.parts)
    gravest = {
        found.title(row, names.of_event): {"mwh": found.added_mwh(np.array([row]))}
        for row in found.ranked[:_BARS].tolist()
    }
    yield from figures.worst_chart("The outages that add most", unit, gravest, "mwh")


def _warnings(found: HybridFindings, lost_mwh: float) -> Iterator[str]:
    totals = found.totals
    unlisted_mwh = found.estimator.unlisted("mw") * found.period_h
    if unlisted_mwh > _MUCH * lost_mwh:
        yield (
            Message(
                "The outages left out could add up to {unlisted_mwh} MWh, which widens the "
                "intervals. Raise the order, lower the cutoff, or use the study composite, which "
                "leaves out none.",
                unlisted_mwh=about(unlisted_mwh),
            )
        )
    if totals.unsolved_count:
        mwh = found.split("unsolved", found.period_h)[1].value or 0
        yield (
            Message(
                "No AC solution was found in {unsolved_count:,} of {count:,} states. Their load "
                "counts as lost: {mwh} MWh of the estimate, which the lower ends leave out. See "
                "the table States not solved.",
                unsolved_count=totals.unsolved_count,
                count=totals.sums.mw.count,
                mwh=figure(mwh, 2),
            )
        )
