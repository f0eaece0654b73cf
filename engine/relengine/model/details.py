"""The known keys of the `project` table, with their types."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from relengine.model.columns import choice, columns_of, count, moment, number, text
from relengine.model.project import Case
from relengine.model.records import Detail

RATE_SOURCES = POOLED, OBSERVED, AS_ENTERED = "pooled", "observed", "as entered"


@dataclass(frozen=True, kw_only=True)
class Details:
    title: str = text("Title", "Heads every report.")
    organisation: str = text("Organisation", "Stands above the title of every report.")
    currency: str = text("Currency", "The currency of the loads' interruption costs.")
    note: str = text("Note", "Printed with every report's inputs.")
    period_start: datetime | None = moment(
        "History from", "Empty means the first day of the history."
    )
    period_end: datetime | None = moment(
        "History up to", "This moment is left out. Empty means the end of the history's last day."
    )
    rates: str = choice(
        "Rates from the history", "Pooled weighs each element's record against its class, or its "
        "entered figures. Observed takes the record alone. As entered leaves the history out.",
        RATE_SOURCES,
    )  # fmt: skip
    momentary_min: float = number(
        "Momentary under", "A shorter forced outage is no failure. SAIFI and SAIDI keep to "
        "the five minutes of IEEE 1366.",
        1.0, unit="min", at_least=0,
    )  # fmt: skip
    availability_target_percent: float | None = number(
        "Availability target", "Availability reports are set against it.",
        unit="%", above=1, at_most=100,
    )  # fmt: skip
    profile_start: datetime | None = moment("Profiles start", "The time of hour 1.")
    load_year: int | None = count(
        "Year of the loads", "Growth starts from it. Empty means that of the profiles' start, or "
        "this year.", at_least=1901, at_most=2200,
    )  # fmt: skip


def details_of(case: Case) -> Details:
    values: dict[str, Any] = {}
    for column in columns_of(Details):
        if row := case[Detail].get(column.name):
            with suppress(ValueError):  # The checks name the cell.
                values[column.name] = column.parse(row.value)
    return Details(**values)
