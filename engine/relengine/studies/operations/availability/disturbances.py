"""The period's disturbances: what took several elements out, or lost load."""

from dataclasses import replace

from relengine.model.project import Case
from relengine.operations.incidents import Incidents
from relengine.operations.period import Period
from relengine.results.result import ResultTable
from relengine.studies.common.incident_list import incident_table
from relresources.messages import Message

_MOST = 300


def disturbance_list(case: Case, period: Period) -> ResultTable:
    incidents = Incidents(case)
    numbers = incidents.between(period.start, period.end, with_lone_trips=False)
    energies_mwh = incidents.energies_mwh(period.start, period.end)
    greatest = sorted(numbers, key=lambda number: -energies_mwh[number])[:_MOST]
    listed = map(incidents.__getitem__, greatest)
    table = incident_table("Disturbances", listed, period.start, period.end, period.end)
    note = "Each took several elements out, or lost load. Its ENS is that within the period."
    if len(numbers) > _MOST:
        note += Message(
            " These are the {most} greatest of {count:,}.", most=_MOST, count=len(numbers)
        )
    return replace(table, note=note)
