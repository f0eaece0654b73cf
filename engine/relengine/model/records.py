"""The tables beside the scheme: history, profiles and the project's own details."""

from datetime import datetime

from relengine.model.columns import Kind, choice, count, moment, number, text
from relengine.model.schema import Row, table

FORCED, PLANNED = "forced", "planned"


@table("profiles", "Profiles", columnar=True, own_columns=Kind.NUMBER)
class ProfileHour(Row):
    """One row an hour and one further column a profile, per unit of peak or capacity."""

    hour: int | None = count("Hour", "1, 2, 3...", at_least=0)


@table("outages", "Outages", columnar=True)
class Outage(Row):
    """The outage history. It may name elements that the scheme lacks."""

    element: str = text("Element", "The id of the element that was out.", required=True)
    start: datetime = moment("Start", "When it went out.", required=True)
    end: datetime | None = moment("End", "When it came back. Empty means still out.")
    kind: str = choice("Kind", "Only forced outages enter the failure rate.", (FORCED, PLANNED))
    cause: str = text("Cause")
    source: str = text("Source", "The file, sheet and row that it was read from.")
    event: str = text("Event", "Rows of one disturbance share this id.")
    available_mw: float | None = number("Available", "What a unit could still give.", unit="MW")
    lost_mw: float | None = number("Lost", "The load that was lost.", unit="MW")
    as_logged: str = text(
        "As logged", "Its name, start, end and kind at import, joined by bars.", internal=True
    )


@table("set_aside", "Rows set aside", columnar=True)
class SetAsideRow(Row):
    """Log rows that are not in the history, each with its reason."""

    source: str = text("Source", "The file, sheet and row.", required=True)
    reason: str = text("Reason")
    content: str = text("Row", "Its cells, as they were read.")


@table("project", "Project", key="key")
class Detail(Row):
    """The project's title, organisation, currency, period_start, period_end and profile_start."""

    key: str = text("Key", required=True)
    value: str = text("Value")
