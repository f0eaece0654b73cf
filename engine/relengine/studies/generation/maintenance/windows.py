"""The setting and the table of the months that are kept free of maintenance."""

from collections.abc import Sequence

from relengine.adequacy.figures import FIELDS, MONTHS
from relengine.adequacy.maintenance.free_months import FreeMonths
from relengine.problems import InputError, Problem
from relengine.results.indices import COMMON_INDICES
from relengine.results.result import Field, ResultTable, TableColumn, table_of
from relengine.studies.generation.maintenance.limits import setting_numbers
from relengine.studies.generation.maintenance.settings import MaintenanceSettings
from relresources.messages import joined


def given_order(settings: MaintenanceSettings) -> list[int]:
    order = [month - 1 for month in setting_numbers(settings, "free_order", 12)]
    if settings.free_order and not order:
        raise InputError(Problem("It names no month.", setting="free_order"))
    return order


def windows_table(windows: Sequence[FreeMonths]) -> ResultTable:
    columns: list[TableColumn[FreeMonths]] = [
        (
            Field("free_months", "Free months", help="How many months have no maintenance."),
            lambda w: len(w.free),
        ),
        (
            Field("months", "Which", holds="text"),
            lambda w: joined((MONTHS[m] for m in w.free), ", "),
        ),
        (
            Field("out_mw", "Out in the others", "MW", "The capacity on planned outage."),
            lambda w: w.out_mw,
        ),
        (COMMON_INDICES["lole_d"], lambda w: w.risks["lole_d"]),
        (COMMON_INDICES["lole_h"], lambda w: w.risks["lole_h"]),
        (FIELDS[0], lambda w: w.risks["eens_mwh"]),
    ]
    note = (
        "In each other month, units drawn at random are out. A planned schedule does much better."
    )
    return table_of("windows", "Months kept free", windows, columns, note)
