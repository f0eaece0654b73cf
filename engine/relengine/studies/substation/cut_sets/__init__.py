"""Path tracing: minimal paths, minimal cut sets and exact connectivity indices."""

from collections.abc import Iterator
from dataclasses import dataclass

from relengine.model.columns import count, number
from relengine.model.elements import Storage
from relengine.model.project import Case
from relengine.model.records import Detail
from relengine.probability.connectivity.importance import importance_of, rated_cuts
from relengine.problems import Problem
from relengine.progress import Progress
from relengine.results.result import Result
from relengine.studies import common
from relengine.studies.common import data_range, where_to_spend
from relengine.studies.common.bounds import with_bounds
from relengine.studies.common.full_model import SimplifiedSettings
from relengine.studies.common.inputs import common_modes_table, loads_table, outage_data_table
from relengine.studies.common.load_points import in_turn
from relengine.studies.common.suitability import (
    load_problems,
    sources_left_out,
    studied_loads,
)
from relengine.studies.method_text import only_if
from relengine.studies.study import Study
from relengine.studies.substation.cut_sets.load_point import LoadPoint, indices_of
from relengine.studies.substation.cut_sets.presentation import present
from relengine.studies.substation.cut_sets.spending import with_spending
from relengine.topology.connectivity import Connectivity

_PATHS_A_LOAD = 1000
_PATHS_IN_ALL = 25_000


@dataclass(frozen=True, kw_only=True)
class CutSetSettings(SimplifiedSettings):
    order: int = count(
        "Highest order", "Cut sets of up to this many elements are listed. The exact figures "
        "count every order.", 3, at_least=1, at_most=12,
    )  # fmt: skip
    loads: tuple[str, ...] = common.chosen_loads()
    mission_h: float = number(
        "Mission time", "The time t of the reliability R(t).", 8760.0, unit="h", above=0
    )
    max_paths: int | None = count(
        "Paths listed", "The most for one load. Empty means 1,000, or fewer where there are over "
        "25 loads. No figure depends on it.", at_least=0, at_most=1_000_000,
    )  # fmt: skip


def check(case: Case, settings: CutSetSettings) -> Iterator[Problem]:
    yield from load_problems(case, studied_loads(case, settings.out, settings.loads))
    yield from sources_left_out(case, settings.out)


def run(case: Case, settings: CutSetSettings, progress: Progress) -> Result:
    model = Connectivity.of(case, settings.out)
    supplies = model.supplies()
    loads = studied_loads(case, settings.out, settings.loads)
    most_paths = settings.max_paths
    if most_paths is None:
        most_paths = min(_PATHS_A_LOAD, _PATHS_IN_ALL // len(loads) + 1)
    points = []
    for load, tick in in_turn(loads, progress):
        loss = supplies.loss_of(load.bus, tick)
        paths = supplies.paths_of(load.bus, most_paths, tick)
        cuts = rated_cuts(supplies.cuts_of(load.bus, settings.order, tick), model.data)
        importance = importance_of(loss, cuts, model.data)
        indices = indices_of(case, load, loss, cuts, model.data, settings.mission_h)
        points.append(LoadPoint(load, loss, paths, cuts, importance, indices))
    result = present(case, points, model.data, settings.mission_h)
    return with_spending(result, case, points, model.q)


STUDY = Study(
    name="cut-sets",
    title="Minimal paths and cut sets",
    question=common.STATION_QUESTION,
    method=(
        "A load has supply while some path from a source to its bus is whole. Components fail and "
        "are repaired independently; each is out a share q = λ/(λ + μ) of the time, with λ its "
        "failure rate and μ = 8760/repair time. Every switch counts as closed, ties too. A "
        "common mode is one more such component, which takes all its elements out.",
        "Protection, switching time, maintenance and ratings are left out. So the "
        "figures show what the layout allows: a real station also has the short interruptions "
        "that last until a fault is switched out.",
        "The unavailability Q is the exact probability that no path is whole, over cuts of every "
        "order. The exact frequency is f = Σ λ(1 − q)B, where B = Q(down) − Q(up) is a component's "
        "Birnbaum importance. The sums over the listed cut sets stand beside them; these are upper "
        "bounds only when every minimal cut is listed. Exact means exact for this model and the "
        "rates given, which have an uncertainty of their own.",
        only_if(
            lambda run: any(own["unavailability"].high for own in run.result.loads.values()),
            "In a large grid each load is solved on its surroundings: once with all beyond them "
            "perfect, and once with all beyond them gone. The truth lies between the two.",
        ),
        "The mean time to failure is MTTF = (1 − Q)/f, and R(t) = exp(−t/MTTF). Both "
        "only approximate the time to the first interruption after a start with everything sound.",
        where_to_spend.RULE,
        data_range.RULE,
        "Source: Hamad, Rahef and Hassan, “The mathematical way for reliability of Iraqi west "
        "north region network using P.T.M”.",
    ),
    settings_type=CutSetSettings,
    main_settings=("order", "loads", "out"),
    when="To see which sets of outages cut a load off, by the layout alone.",
    example="iraq-400kv",
    reads=(*common.SCHEME, Storage, Detail),
    check=check,
    run=with_bounds(run),
    inputs=lambda case: (outage_data_table(case), common_modes_table(case), loads_table(case)),
)
