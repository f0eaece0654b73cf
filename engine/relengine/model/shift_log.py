"""What the desk logs beside the outages, and the journal of every change to the records."""

from datetime import datetime

from relengine.model.columns import choice, count, moment, number, text
from relengine.model.schema import Row, table

POSITIONS = OPEN, CLOSED = "open", "closed"
_ID_HELP = "It stays the same through every correction. A new row is given one."


@table("disturbances", "Disturbances", key="event")
class Disturbance(Row):
    """What is known of an event as a whole. Its elements and cause are in the outages."""

    event: str = text("Event", "As its outages give it.", required=True)
    relays: str = text("Relay indications")
    weather: str = text("Weather")
    notes: str = text("Notes")


@table("interruptions", "Interruptions", columnar=True)
class Interruption(Row):
    """One row for each block of load lost. Where an event has them, they are its loss."""

    event: str = text("Event", "As its outages give it.")
    load: str = text("Load", "The id of the load, if it is known.")
    start: datetime = moment("Start", "When it lost supply.", required=True)
    end: datetime | None = moment("End", "When it was restored. Empty means still off supply.")
    lost_mw: float | None = number("Lost", "The load that was lost.", unit="MW", at_least=0)
    customers: int | None = count("Customers", "How many lost supply.", at_least=0)
    id: str = text("Id", _ID_HELP)


@table("switch_positions", "Switch positions", columnar=True)
class SwitchPosition(Row):
    """Each time that a switch was opened or closed. It stays so until its next row."""

    switch: str = text("Switch", "The id of the switch.", required=True)
    at: datetime = moment("Time", required=True)
    position: str = choice("Position", "", POSITIONS, required=True)
    id: str = text("Id", _ID_HELP)


@table("journal", "Journal", part="archive", columnar=True)
class JournalLine(Row):
    """Who changed which record, when, and from what to what. Undo erases none of it."""

    at: datetime | None = moment("Time")
    user: str = text("User", "The shift's name, or the login.")
    action: str = text("Action")
    table: str = text("Table")
    id: str = text("Record", "Its id in that table.")
    column: str = text("Column")
    before: str = text("Before")
    after: str = text("After")
    edit: str = text("Edit", "The lines of one edit share it.", internal=True)
