"""The range of the energy lost, and of its cost, that rates estimated from a log allow."""

from dataclasses import replace

import numpy as np

from relengine.model.details import details_of
from relengine.model.project import Case
from relengine.probability.posteriors import FactorsOf, Posteriors, as_rates
from relengine.probability.terms import Terms
from relengine.results.figures import figure
from relengine.results.result import (
    Field,
    Headline,
    Result,
    TableColumn,
    table_of,
)
from relengine.results.views import index_fields
from relengine.studies.common.where_to_spend import with_second
from relengine.studies.method_text import only_if
from relengine.studies.units import with_units
from relengine.words import counted
from relresources.messages import Message

TABLE = "data_range"
RULE = only_if(
    lambda run: TABLE in run.result.tables,
    "The failure rates that came from the log are drawn from their gamma posteriors, and EENS is "
    "worked out again for each draw. The range from the data holds 95 % of the draws. "
    "Repair times, and rates from elsewhere, are taken as known.",
)


def with_data_range(
    result: Result,
    case: Case,
    posteriors: Posteriors,
    terms: Terms,
    factors_of: FactorsOf = as_rates,
) -> Result:
    """`terms` are of the energy and its cost, with factors numbered as the posteriors are."""
    lost = result.system["eens_mwh"]
    if not (lost.value and terms.values[:, 0].any() and (terms.sets >= 0).any()):
        return result
    count = len(np.unique(terms.sets[terms.sets >= 0]))
    ends = posteriors.growth_range(terms, factors_of)
    known = index_fields(with_units(result, details_of(case).currency))
    growth = dict(zip(("eens_mwh", "interruption_cost"), ends.tolist(), strict=True))
    values = {k: v for k in growth if k in result.system and (v := result.system[k].value)}
    columns: list[TableColumn[str]] = [
        (Field("index", "Index", holds="text", for_scripts=True), lambda key: key),
        (Field("name", "Index", holds="text"), lambda key: known[key].heading),
        (
            Field("value", "As estimated", help="With every rate at its best estimate.", digits=3),
            values.get,
        ),
        (
            Field("low", "Low", help="2.5 % of the draws lie below it.", digits=3),
            lambda key: values[key] * growth[key][0],
        ),
        (
            Field("high", "High", help="2.5 % of the draws lie above it.", digits=3),
            lambda key: values[key] * growth[key][1],
        ),
    ]
    note = Message(
        "The 95 % range that the log allows, from the uncertainty of {rates}. Repair times and "
        "other rates are taken as known, and any sampling error comes on top.",
        rates=counted(count, "rate"),
    )
    low, high = (figure(float(f"{lost.value * end:.2g}"), 2) for end in ends[0].tolist())
    detail = Message("{unit} · from the log", unit=known["eens_mwh"].unit)
    return replace(
        result,
        headlines=(
            *result.headlines[:4],
            Headline(
                "95 % range of EENS",
                Message("{low} to {high}", low=low, high=high),
                detail,
                "What the uncertainty of the log's rates allows.",
            ),
        ),
        tables=with_second(result.tables, table_of(TABLE, "Data range", values, columns, note)),
    )
