"""Generation and network together, by sampling: the fast default."""

from dataclasses import dataclass

from relengine.model.project import Case
from relengine.progress import Progress, Share
from relengine.results.result import Result
from relengine.simulation.state_sampling import adaptive_batches, sample
from relengine.studies import common
from relengine.studies.common import data_range, where_to_spend
from relengine.studies.common.bounds import with_bounds
from relengine.studies.common.network import figures
from relengine.studies.common.network.checks import network_problems
from relengine.studies.common.network.settings import (
    READS,
    SamplingSettings,
    flow_of,
    samples_setting,
    system_of,
)
from relengine.studies.common.states.presentation import present
from relengine.studies.common.states.spending import with_spending
from relengine.studies.study import Study


@dataclass(frozen=True, kw_only=True)
class CompositeSettings(SamplingSettings):
    samples: int | None = samples_setting()


def run(case: Case, settings: CompositeSettings, progress: Progress) -> Result:
    progress.report(0)
    system = system_of(case, settings)
    batches = adaptive_batches(
        system, flow_of(case, settings), settings.seed, Share(progress, 0, 0.2)
    )
    estimator, sums, watch = sample(batches, settings, Share(progress, 0.2, 1), settings.samples)
    result = present(case, batches, estimator, sums, watch, settings.load)
    return with_spending(result, case, batches, sums)


STUDY = Study(
    name="composite",
    title="Composite reliability (Monte Carlo)",
    question=common.NETWORK_QUESTION,
    method=(
        "Non-sequential Monte Carlo simulation of generation and network. The loss of generation "
        "alone is exact, by convolution, and serves as a control variate. What the network adds is "
        "estimated by importance sampling: the states that matter are drawn more often than they "
        "happen, and weighted back, so the estimate is unbiased. The 95 % intervals allow for the "
        "skew of rare losses.",
        figures.STATE_RULE,
        figures.OPERATOR_RULE,
        figures.SPLIT_RULE,
        "LOLF counts the ways out of a loss of load: a repair, a further failure or the next hour. "
        "EENS falls to the failed elements in proportion to what each one's repair would save. "
        "Both, and the split among the loads, come from a weighted subsample.",
        where_to_spend.RULE,
        data_range.RULE,
        common.DEMAND_RULE,
    ),
    settings_type=CompositeSettings,
    main_settings=("load", "load_scale", "out", "precision"),
    when="For the LOLE and EENS of units and lines together, at each load point.",
    libraries=common.NETWORK_LIBRARIES,
    example="rbts",
    reads=READS,
    check=network_problems,
    run=with_bounds(run),
    inputs=figures.input_tables,
    revision=3,
)
