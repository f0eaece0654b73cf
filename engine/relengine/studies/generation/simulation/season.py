"""The settings of seasonal maintenance."""

from collections.abc import Iterator

from relengine.adequacy.maintenance.seasonal import OVERHAUL_MONTHS, SeasonalMaintenance
from relengine.adequacy.system import System
from relengine.model.ranges import months_in
from relengine.problems import Problem
from relengine.studies.generation.simulation.settings import SEQUENTIAL, SimulationSettings


def season_problems(settings: SimulationSettings) -> Iterator[Problem]:
    try:
        months = months_in(settings.maintenance_months)
    except ValueError as error:
        yield Problem(str(error), setting="maintenance_months")
        return
    if not months and (settings.maintenance_percent or settings.maintenance_months):
        yield Problem("Name the months of maintenance, such as 3-9.", setting="maintenance_months")
    if months and settings.method == SEQUENTIAL:
        yield Problem(
            "Seasonal maintenance is drawn by the method shots. For whole years, give each unit "
            "its overhaul's fixed week instead."
        )


def season_of(system: System, settings: SimulationSettings) -> SeasonalMaintenance | None:
    if not (months := months_in(settings.maintenance_months)):
        return None
    percent = settings.maintenance_percent
    share = percent / 100 if percent else OVERHAUL_MONTHS / len(months)
    return SeasonalMaintenance(system, months, share)
