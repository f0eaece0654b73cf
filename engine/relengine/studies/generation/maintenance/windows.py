"""The setting and the table of the months that are kept free of maintenance."""

from collections.abc import Sequence

from relengine.adequacy.figures import FIELDS, MONTHS
from relengine.adequacy.maintenance.free_months import KEYS, Window
from relengine.problems import InputError
from relengine.results.indices import COMMON_INDICES
from relengine.results.result import Field, ResultTable, Value
from relengine.studies.generation.maintenance.limits import setting_numbers
from relengine.studies.generation.maintenance.settings import MaintenanceSettings
from relresources.messages import joined


def given_order(settings: MaintenanceSettings) -> list[int]:
    order = [month - 1 for month in setting_numbers(settings, "free_order", 12)]
    if settings.free_order and not order:
        raise InputError("Setting free_order: it names no month.")
    return order


def windows_table(windows: Sequence[Window]) -> ResultTable:
    fields = (
        Field("free_months", "Free months", help="How many months have no maintenance."),
        Field("months", "Which", holds="text"),
        Field("out_mw", "Out in the others", "MW", "The capacity on planned outage."),
        *(COMMON_INDICES[key] for key in KEYS[:2]),
        FIELDS[0],
    )
    rows: list[tuple[Value, ...]] = [
        (len(w.free), joined((MONTHS[m] for m in w.free), ", "), w.out_mw, *w.risks.values())
        for w in windows
    ]
    note = (
        "In each other month, units drawn at random are out. A planned schedule does much better."
    )
    return ResultTable("windows", "Months kept free", fields, rows, note)
