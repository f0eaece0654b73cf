"""The range of the energy lost, and of its cost, that rates estimated from a log allow."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

import numpy as np

from relengine.arrays import Floats, Ints
from relengine.model.details import details_of
from relengine.model.project import Case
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
_DRAWS = 8000
_MOST_TERMS = 2000
_AT_A_TIME = 500


@dataclass(frozen=True)
class Posteriors:
    ids: tuple[str, ...]
    shapes: Floats

    @staticmethod
    def of(case: Case) -> "Posteriors":
        shapes = {
            c.id: c.from_history.rate_shape
            for c in case.components()
            if c.from_history and c.from_history.rate_shape
        }
        ids = tuple(sorted(shapes))
        return Posteriors(ids, np.array([shapes[name] for name in ids]))

    def numbers(self, names: Iterable[str]) -> Ints:
        """−1 for one whose rate is not from a log."""
        number = {name: at for at, name in enumerate(self.ids)}
        return np.array([number.get(name, -1) for name in names], np.intp)


def with_data_range(
    result: Result,
    case: Case,
    posteriors: Posteriors,
    terms: Terms,
    factors_of: Callable[[Floats], tuple[Floats, Floats | float]] = lambda ratios: (ratios, 1.0),
) -> Result:
    """`terms` are of the energy and its cost, with factors numbered as the posteriors are.

    `factors_of` turns drawn rates, over the present ones, into the factors and a scale for all.
    """
    lost = result.system["eens_mwh"]
    if not (lost.value and terms.values[:, 0].any() and (terms.sets >= 0).any()):
        return result
    count = len(np.unique(terms.sets[terms.sets >= 0]))
    terms = terms.thinned(_MOST_TERMS)
    random = np.random.default_rng(0)
    shapes = posteriors.shapes[:, None]
    growths = []
    for _ in range(_DRAWS // _AT_A_TIME):
        factors, scale = factors_of(random.gamma(shapes, 1 / shapes, (len(shapes), _AT_A_TIME)))
        growths.append(terms.growth(factors) * np.reshape(scale, (-1, 1)))
    ends = np.quantile(np.concatenate(growths), [0.025, 0.975], axis=0).T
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
