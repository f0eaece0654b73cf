"""Where to spend, and the range from the data, by the failure modes' events."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from relengine.arrays import Floats
from relengine.failures.events import NOBODY, Batch, Kind
from relengine.model.project import Case
from relengine.probability.terms import Terms
from relengine.results.result import Result
from relengine.studies.common.data_range import Posteriors, with_data_range
from relengine.studies.common.where_to_spend import Saving, weakest_point_sentence, with_savings
from relengine.studies.substation.failure_modes.figures import Figures, approximate, shortfall_sums


class Spending:
    """It takes each batch of forced events, with what each event loses."""

    def __init__(self, case: Case, ids: Sequence[str]) -> None:
        self._case, self._posteriors = case, Posteriors.of(case)
        self._numbers = self._posteriors.numbers(ids)
        self._numbers[NOBODY] = -1
        self._saved = np.zeros((len(ids), 3))
        """By vertex: the energy, the cost and the shortfall."""
        self._terms: list[Terms] = []

    def add(self, batch: Batch, lost: Floats) -> None:
        """`lost` has the MWh and the cost of each event."""
        kind, places = batch.kind[:, None], np.arange(batch.elements.shape[1])
        # What is in maintenance has not failed, and a common mode has a rate of its own.
        is_cause = (kind != Kind.COMMON_MODE) & ((kind != Kind.OVERLAP_MAINTENANCE) | (places == 0))
        for causes in np.where(is_cause, batch.elements, NOBODY).T:
            for at in range(2):
                self._saved[:, at] += np.bincount(causes, lost[:, at], len(self._saved))
        if self._posteriors.ids:
            has_failed = is_cause & ((kind == Kind.OVERLAP_REPAIR) | (places == 0))
            terms = Terms(np.where(has_failed, batch.elements, -1), lost)
            self._terms.append(terms.renumbered(self._numbers))

    def shown_in(self, result: Result, figures: Figures) -> Result:
        saved, terms = self._saved.copy(), list(self._terms)
        for loss in figures.forced_partial:
            _, _, mwh, cost = shortfall_sums([loss])
            vertex = NOBODY if loss.kind is Kind.COMMON_MODE else loss.elements[0]
            saved[vertex] += 0, cost, mwh
            terms.append(Terms(self._numbers[[[vertex]]], np.array([[0, cost]])))
        ids = figures.analysis.network.ids
        savings = {
            ids[vertex]: Saving(approximate(mwh), approximate(cost), short_mwh)
            for vertex, (mwh, cost, short_mwh) in enumerate(saved.tolist())
            if vertex != NOBODY
        }
        result = with_savings(result, self._case, savings)
        if len(figures.loads) > 1 or figures.forced_partial:  # One load does not tell it all.
            summary = f"{result.summary} {weakest_point_sentence(result)}"
            result = replace(result, summary=summary.strip())
        if not self._terms:
            return result
        alike = Terms.joined(terms).renumbered(np.arange(len(self._posteriors.ids)))
        return with_data_range(result, self._posteriors, alike)
