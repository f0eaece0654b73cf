"""The tables beside the scheme: history, profiles and the project's own details."""

import json
from contextlib import suppress
from datetime import datetime

from relengine.model.columns import (
    Kind,
    choice,
    count,
    flag,
    identifier,
    identifiers,
    moment,
    number,
    text,
)
from relengine.model.schema import Row, table
from relengine.model.work_hours import WorkSpell, work_spells
from relresources.messages import Message, as_data, from_data

KINDS = FORCED, PLANNED, RESERVE = "forced", "planned", "reserve"
CHARGEABLE = "chargeable"
DEEMED = "deemed available"
EXCLUDED = "taken out of the period"
REQUESTED = "requested"
APPROVED = "approved"
REFUSED = "refused"
IN_PROGRESS = "in_progress"
DONE = "done"
CANCELLED = "cancelled"
STATUSES = REQUESTED, APPROVED, REFUSED, IN_PROGRESS, DONE, CANCELLED
STATUS_WORDS = {status: status for status in STATUSES} | {IN_PROGRESS: "in progress"}
BOOKED = APPROVED, IN_PROGRESS
"""A request with such a status counts as out."""
NOT_GROUPED = "not grouped"
STANDARD_CAUSES = (
    *("weather", "weather: lightning", "weather: wind and storm", "weather: sand and dust"),
    *("weather: fog and pollution", "weather: rain and flood", "weather: ice and snow"),
    "weather: heat",
    *("equipment", "equipment: insulation", "equipment: conductor or tower"),
    *("equipment: cable or joint", "equipment: connection", "equipment: switchgear"),
    *("equipment: transformer", "equipment: generating plant", "equipment: overload"),
    *("protection", "protection: false trip", "protection: setting or wiring"),
    *("human", "human: switching error", "human: error at work"),
    *("external", "external: trees", "external: animals", "external: third party"),
    *("external: fire", "external: theft or sabotage", "external: supply or fuel"),
    *("planned work", "planned work: testing", "planned work: construction"),
    "unknown",
)
DELETED = "deleted"
WITHDRAWN = "withdrawn"


@table("profiles", "Profiles", columnar=True, own_columns=Kind.NUMBER)
class ProfileHour(Row):
    """One row an hour and one further column a profile, per unit of peak or capacity."""

    hour: int | None = count("Hour", "1, 2, 3...", at_least=0)


@table("common_modes", "Common modes", key="id")
class CommonMode(Row):
    """Causes that take several elements out at once, such as a tower that carries two circuits."""

    id: str = identifier("Id", required=True)
    elements: tuple[str, ...] = identifiers(
        "Elements", "Their ids, joined by semicolons.", refers_to="elements"
    )
    failure_rate: float | None = number("Rate", unit="/yr", at_least=0, at_most=1e6)
    repair_h: float | None = number(
        "Repair time", "Until all are back.", unit="h", at_least=0, at_most=1e6
    )


@table("planned_outages", "Planned outages", key="id")
class PlannedOutage(Row):
    """Requests to take elements out for work. An approved one counts in each that it overlaps."""

    id: str = identifier("Id", required=True)
    elements: tuple[str, ...] = identifiers(
        "Elements", "Their ids, joined by semicolons.", refers_to="elements"
    )
    start: datetime | None = moment("Start", "When they go out.")
    end: datetime | None = moment("End", "When they are back. Empty means until further notice.")
    recall_h: float | None = number(
        "Recall time", "To bring them back in an emergency. Empty means that it cannot be done.",
        unit="h", above=0, at_most=1e6,
    )  # fmt: skip
    status: str = choice("Status", "", STATUSES)
    daily: bool = flag("Daily", "Out only between the clock times of its start and its end.")
    applicant: str = text("Applicant", "Who asks for it.")
    work: str = text("Work", "What is to be done.")
    reason: str = text("Reason", "For the decision on it.")
    approved_grid: str = text(
        "Approved grid", "A digest of the grid on which it was approved.", internal=True
    )
    wording: str = text("Wording", "The reason's template and values, as JSON.", internal=True)

    @property
    def told(self) -> str:
        return as_worded(self.reason, self.wording)

    @property
    def is_complete(self) -> bool:
        return bool(self.elements and self.start and self.start < (self.end or datetime.max))

    @property
    def spells(self) -> list[WorkSpell]:
        return work_spells(self.start, self.end, self.daily) if self.elements else []

    @property
    def hours_words(self) -> str:
        return "daily" if self.daily else "continuous"

    @property
    def terms(self) -> tuple[object, ...]:
        """What an answer is given to."""
        return frozenset(self.elements), self.start, self.end, self.daily, self.recall_h


@table("redundancy_sets", "Redundancy sets", key="id")
class RedundancySet(Row):
    """Sets in series, each of equal units in parallel. If there are none, the scheme gives them."""

    id: str = identifier("Id", required=True)
    name: str = text("Name")
    failure_rate: float | None = number(
        "Failure rate", "Of one unit.", unit="/yr", at_least=0, at_most=1e6
    )
    repair_h: float | None = number("Repair time", unit="h", at_least=0, at_most=1e6)
    unavailability: float | None = number(
        "Unavailability", "Of one unit, where only that is known.", at_least=0, at_most=1
    )
    price: float | None = number("Price", "Of one unit, installed.", above=0)
    units: int | None = count("Units now", "To compare with.", at_least=1, at_most=100)
    most_units: int | None = count(
        "Most units", "Empty means the study's setting.", at_least=1, at_most=20
    )

    @property
    def title(self) -> str:
        return self.name or self.id


@table("outages", "Outages", columnar=True)
class Outage(Row):
    """The outage history. It may name elements that the scheme lacks."""

    element: str = text("Element", "The id of the element that was out.", required=True)
    start: datetime = moment("Start", "When it went out.", required=True)
    end: datetime | None = moment("End", "When it came back. Empty means still out.")
    kind: str = choice("Kind", "Reserve is a unit that was sound but not needed.", KINDS)
    cause: str = text("Cause")
    source: str = text("Source", "The file, sheet and row that it was read from.")
    event: str = text("Event", "Rows of one disturbance share this id.")
    available_mw: float | None = number(
        "Available", "What a unit could still give.", unit="MW", at_least=0
    )
    lost_mw: float | None = number("Lost", "The load that was lost.", unit="MW", at_least=0)
    at_fault: bool = flag(
        "At fault", "In its disturbance. With none marked, the one out longest is."
    )
    station: str = text("Station", "As the log gives it. The scheme's own comes first.")
    capacity_mw: float | None = number(
        "Capacity", "Of a unit that the scheme lacks.", unit="MW", at_least=0
    )
    customers: int | None = count("Customers", "How many lost supply.", at_least=0)
    id: str = text("Id", "It stays the same through every correction. A new outage is given one.")
    request: str = text("Request", "The planned outage whose work this is.")
    rows: int = count(
        "Rows", "How many rows of the log it was read from.", 1, at_least=0, internal=True
    )
    content: str = text("Row", "Its cells, as they were read.", internal=True)
    as_logged: str = text("As logged", "What it said at import, to know it again.", internal=True)


@table("set_aside", "Rows set aside", columnar=True)
class SetAsideRow(Row):
    """Log rows that are not in the history, each with its reason."""

    source: str = text("Source", "The file, sheet and row.", required=True)
    reason: str = text("Reason")
    content: str = text("Row", "Its cells, as they were read.")
    rows: int = count(
        "Rows", "How many rows of the log it stands for.", 1, at_least=0, internal=True
    )
    as_logged: str = text("As logged", "What it said at import, to know it again.", internal=True)
    code: str = text(
        "Code",
        "`deleted` by the user, or `withdrawn` by the log's author. Imports decide by this.",
        internal=True,
    )
    wording: str = text("Wording", "The reason's template and values, as JSON.", internal=True)

    @property
    def told(self) -> str:
        return as_worded(self.reason, self.wording)


def as_worded(reason: str, wording: str) -> str:
    """The reason, which can still be translated unless it was typed over."""
    with suppress(ValueError, RecursionError):
        if (message := from_data(json.loads(wording))) == reason:
            return message
    return reason


def wording_of(reason: str) -> str:
    return json.dumps(as_data(reason), ensure_ascii=False) if isinstance(reason, Message) else ""


@table("causes", "Causes", key="cause")
class Cause(Row):
    """How each cause counts in availability. One that is not listed is chargeable."""

    cause: str = text("Cause", "As the outages give it.", required=True)
    treatment: str = choice("Counts as", "", (CHARGEABLE, DEEMED, EXCLUDED))
    standard_cause: str = choice(
        "Standard cause", "Reports group by it. It is suggested from the cause's words.",
        (NOT_GROUPED, *STANDARD_CAUSES),
    )  # fmt: skip


@table("recipes", "Import recipes")
class RecipeEntry(Row):
    """The answers given at earlier imports."""

    layout: str = text("Layout", "The headers that it holds for. Empty means any.")
    topic: str = text("Topic", "columns, style, kinds, names or causes.", required=True)
    word: str = text("Word")
    answer: str = text("Answer")


@table("issued_reports", "Issued reports")
class IssuedPart(Row):
    """Reports exactly as they were issued: each PDF in Base64, in parts that fit a cell."""

    report: str = text("Report", required=True)
    data: str = text("Data", pattern="[A-Za-z0-9+/=]*", required=True)


@table("project", "Project", key="key")
class Detail(Row):
    """The project's title, organisation, currency, period_start, period_end and profile_start."""

    key: str = text("Key", required=True)
    value: str = text("Value")
