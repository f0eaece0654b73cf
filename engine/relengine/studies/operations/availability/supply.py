"""What customers saw, as indices and a table."""

from relengine.operations.availability.supply import Days
from relengine.results.result import Field, ResultTable, table_of_columns
from relengine.studies.common.incident_list import ENS

_ENERGY_FIELDS = (
    ENS,
    Field("system_minutes", "System minutes", "min", "60 × MWh not supplied / peak MW."),
)
_SAIFI = Field("saifi", "SAIFI", "", "System average interruption frequency index.")
_SAIDI = Field("saidi", "SAIDI", "h", "System average interruption duration index.")
_NORMAL_DAY_FIELDS = (
    Field("saifi_without_major_days", "SAIFI, normal days", "", "Without major event days."),
    Field("saidi_without_major_days", "SAIDI, normal days", "h", "Without major event days."),
    Field(
        "major_day_saidi", "Major-day threshold", "h", "A day's SAIDI above it is a major event."
    ),
)
FIELDS = (
    *_ENERGY_FIELDS,
    _SAIFI,
    _SAIDI,
    Field("caidi", "CAIDI", "h", "Customer average interruption duration index."),
    Field(
        "maifi",
        "MAIFI",
        "",
        "Momentary average interruption frequency index: up to five minutes.",
    ),
    *_NORMAL_DAY_FIELDS,
)


def major_days_table(major: Days) -> ResultTable:
    columns = [
        (Field("day", "Day", holds="text"), major.days.astype("M8[D]").astype(str)),
        (_SAIFI, major.saifi),
        (_SAIDI, major.saidi),
    ]
    return table_of_columns("major_days", "Major event days", columns)
