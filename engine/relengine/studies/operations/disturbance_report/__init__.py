"""One disturbance: what happened in what order, what was lost, and how it was restored."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from relengine.model.columns import moment, text
from relengine.model.elements import Branch, Bus, Generator, Load, Storage, Switch
from relengine.model.outage_ids import with_outage_ids
from relengine.model.project import Case
from relengine.model.records import Detail, Outage, PlannedOutage
from relengine.model.shift_log import Disturbance, Interruption, SwitchPosition
from relengine.model.text import as_text
from relengine.operations import clock
from relengine.operations.incidents import Incident, Incidents, latest_trip
from relengine.problems import InputError, Problem
from relengine.progress import Progress
from relengine.results.frames import Frame
from relengine.results.result import Result, Value
from relengine.studies.operations.disturbance_report.presentation import present
from relengine.studies.operations.disturbance_report.sequence import frame_at, sequence_of
from relengine.studies.study import Study
from relengine.words import listed, suggestion
from relresources.messages import Message

_ONE_EVENT = timedelta(days=7)
"""Rows of one id that begin further apart are of a log that numbers its events afresh."""
_MOMENT = timedelta(seconds=1)


@dataclass(frozen=True, kw_only=True)
class DisturbanceSettings:
    event: str = text("Event", "As the outages give it. Empty means the latest trip.")
    outage: str = text("Outage", "The id of one of its outages, in place of the event.")
    until: datetime | None = moment("Until", "For load that is still off. Empty means now.")


def incident_of(case: Case, settings: DisturbanceSettings) -> Incident:
    case = case.with_tables(with_outage_ids(case[Outage]))
    incidents = Incidents(case)
    if settings.outage:
        numbers = incidents.with_outage(settings.outage)
        lack = Problem(
            Message("There is no outage '{key}'.", key=settings.outage), setting="outage"
        )
    elif settings.event:
        numbers = incidents.with_event(settings.event)
        hint = "" if numbers else suggestion(settings.event, case[Outage].coded("event")[0])
        message = Message("There is no event '{event}'.{hint}", event=settings.event, hint=hint)
        lack = Problem(message, setting="event")
    else:
        trip = latest_trip(case)
        numbers = incidents.with_outage(trip.id) if trip else []
        lack = Problem("The history has no forced outage.")
    if not numbers:
        raise InputError(lack)
    parts = sorted(map(incidents.__getitem__, numbers), key=lambda part: part.start)
    if parts[-1].start - parts[0].start > _ONE_EVENT:
        choices = (
            f"{part.outages[0].id} ({as_text(part.start)})" for part in parts if part.outages
        )
        raise InputError(
            Problem(
                Message(
                    "Several disturbances have this id. Set outage to {choices}.",
                    choices=listed(choices, joiner="or"),
                ),
                setting="event",
            )
        )
    return incidents[numbers]


def check(case: Case, settings: DisturbanceSettings) -> Iterator[Problem]:
    try:
        incident_of(case, settings)
    except InputError as error:
        yield from error.problems


def run(case: Case, settings: DisturbanceSettings, progress: Progress) -> Result:
    incident = incident_of(case, settings)
    steps = sequence_of(case, incident)
    return present(case, incident, steps, settings.until or max(clock.now(), steps[-1].at))


def before_and_after(case: Case, settings: DisturbanceSettings) -> tuple[Frame, Frame]:
    """After is when most of its elements were out."""
    incident = incident_of(case, settings)
    outages = incident.outages

    def count_out(at: datetime) -> int:
        return sum(row.start <= at < (row.end or datetime.max) for row in outages)

    worst = max(sorted(row.start for row in outages), key=count_out, default=incident.start)
    before = frame_at(case, incident, incident.start - _MOMENT, "Before")
    return before, frame_at(case, incident, worst, "After")


def play(case: Case, settings: DisturbanceSettings, row: Mapping[str, Value]) -> Iterable[Frame]:
    incident = incident_of(case, settings)
    yield frame_at(case, incident, incident.start - _MOMENT, "Before")
    for at in dict.fromkeys(step.at for step in sequence_of(case, incident)):
        yield replace(frame_at(case, incident, at, f"{at:%H:%M}"), is_start=at == row["at"])


STUDY = Study(
    name="disturbance-report",
    title="Disturbance report",
    question="What happened in a disturbance?",
    method=(
        "The sequence is taken from the event's outages and interruptions, and from the switching "
        "logged meanwhile at its stations. Energy not supplied is each block of load lost times "
        "its hours. The loss counts once, however many elements went out.",
        "The element at fault is the one marked so, or else the one that was out longest.",
    ),
    settings_type=DisturbanceSettings,
    main_settings=("event",),
    when="After a trip, once its restoration is logged.",
    example="day-at-the-desk",
    reads=(
        *(Outage, Interruption, Disturbance, SwitchPosition, PlannedOutage, Detail),
        *(Bus, Branch, Switch, Generator, Load, Storage),
    ),
    checks=(Outage, Interruption, Disturbance),
    uses_rates=False,
    check=check,
    run=run,
    play=play,
    inputs=lambda case: (),
)
