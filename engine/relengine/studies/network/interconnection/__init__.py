"""El-Sayed's interconnection study: each area alone, and joined by its ties."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate

from relengine.model.columns import number
from relengine.model.project import Case
from relengine.problems import Problem
from relengine.progress import Progress
from relengine.results.result import Result
from relengine.studies import common
from relengine.studies.common.convergence import Convergence
from relengine.studies.common.network import figures
from relengine.studies.common.network.checks import network_problems
from relengine.studies.common.network.settings import READS, NetworkSettings, Sampling
from relengine.studies.dated import InAYear
from relengine.studies.network.interconnection.areas import Areas, area_problems
from relengine.studies.network.interconnection.batch import Batches, Sums
from relengine.studies.network.interconnection.estimates import Estimator
from relengine.studies.network.interconnection.findings import Findings
from relengine.studies.network.interconnection.plans import Plans
from relengine.studies.network.interconnection.presentation import present
from relengine.studies.study import Study

_LEAST_STATES = 10_000
_MOST_STATES = 2_000_000
_MOST_WITH_NO_LOSS = 50_000


@dataclass(frozen=True, kw_only=True)
class InterconnectionSettings(Sampling, NetworkSettings, InAYear):
    tie_mw: float | None = number(
        "Tie capacity", "Of all the ties, shared by their ratings. Empty means as they are rated.",
        unit="MW", at_least=0, at_most=1e7, group="Ties",
    )  # fmt: skip


def check(case: Case, settings: InterconnectionSettings) -> Iterator[Problem]:
    yield from area_problems(case, settings.out)
    yield from network_problems(case, settings)


def run(case: Case, settings: InterconnectionSettings, progress: Progress) -> Result:
    progress.report(0)
    areas = Areas.of(case, settings)
    plans = Plans.of(areas, settings.tie_mw)
    estimator = Estimator(areas, plans)
    batches = Batches(areas, plans, estimator.day_weights, settings.seed)
    watch = Convergence(
        "states",
        _MOST_STATES,
        settings.precision,
        None,
        progress,
        key="eens_mwh",
        least=_LEAST_STATES,
    )
    most = _MOST_STATES // batches.size
    with watch.batches(batches, most, settings.workers, settings.scheduler) as drawn:
        for sums in accumulate(drawn, Sums.plus):
            found = Findings(areas, plans, estimator, sums)
            count = sums.worth.count
            is_in_vain = not sums.losses and count >= _MOST_WITH_NO_LOSS
            error = estimator.relative_error(sums)
            if watch.is_over(count, sums.losses, found.index(0, "eens_mwh"), error) or is_in_vain:
                break
    return present(found, watch)


STUDY = Study(
    name="interconnection",
    title="Interconnected areas (tie benefit)",
    question="What are the ties between areas worth?",
    method=(
        "Each area is one bus: the lines inside it neither fail nor limit. Alone, its figures "
        "are exact, by convolution. The branches between areas are the ties. Each carries up to "
        "its rating either way, and is out when it, one of its buses or a common mode fails.",
        "An area helps another only from its surplus, and help may pass through a third. Where "
        "several are short, the total lost is the least; then the largest share of a shortfall "
        "that goes unmet is as small as can be, and then the next. Losses and planned "
        "maintenance are left out.",
        "The joined figures are estimated by importance sampling of shortages and tie outages, "
        "with the exact figures as a control variate. The same states serve every tie capacity.",
        common.DEMAND_RULE,
        "Source: El-Sayed, “Reliability Evaluation of Egyptian and Jordanian Interconnected Power "
        "Systems”.",
    ),
    settings_type=InterconnectionSettings,
    main_settings=("load_scale", "out", "tie_mw"),
    when="To compare each area alone with the areas joined.",
    libraries=common.NETWORK_LIBRARIES,
    example="two-areas",
    reads=READS,
    check=check,
    run=run,
    inputs=figures.input_tables,
)
