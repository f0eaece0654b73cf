"""Trips and disturbances as a table, for the day's report and the month's."""

from collections.abc import Iterable, Iterator
from datetime import datetime, timedelta

from relengine.model.project import Case
from relengine.model.records import PLANNED
from relengine.model.text import as_text
from relengine.operations.incidents import Incident, energy_mwh
from relengine.operations.losses import lost_blocks
from relengine.operations.present import Present
from relengine.operations.spells import seconds_of
from relengine.results.result import Field, ResultTable, table_of, text_field
from relengine.words import listed
from relresources.messages import Message, joined

ENS = Field("ens_mwh", "ENS", "MWh", "Energy not supplied: the MW lost times their hours.")
LOST = Field("lost_mw", "Load lost", "MW", "The most that was off supply at once.")
CUSTOMERS = Field("customers", "Customers", "", "The most that were off supply at once.")


def as_logged(mw: float) -> str:
    """A logged figure has no digits but its own: 40, not 40.00."""
    return f"{round(mw, 2):,g}"


def unlogged_loss_warnings(case: Case, trips: Iterable[Incident]) -> Iterator[str]:
    """A trip is logged in a moment, and its MW may be forgotten."""
    logged_s = lost_blocks(case).start
    for start in sorted({each.start for each in trips if not len(each.lost.size)}):
        before = Present(case, start - timedelta(seconds=1))
        cut_off = [load.id for load in Present(case, start).dead if load not in before.dead]
        if cut_off and seconds_of(start) not in logged_s:
            yield Message(
                "The trip at {time} cut off {loads}, but the log gives no MW for it. So the "
                "energy not supplied lacks that loss.",
                time=as_text(start),
                loads=listed(cut_off, 4),
            )


def incident_table(
    title: str, incidents: Iterable[Incident], start: datetime, end: datetime, until: datetime
) -> ResultTable:
    """Each one's energy is that between `start` and `end`. Load still off counts `until` then."""

    def ens_mwh(each: Incident) -> float | None:
        return energy_mwh(each.lost, start, end, until) if len(each.lost.size) else None

    def cause(each: Incident) -> str:
        """With what sets it apart from a trip."""
        rows = each.outages
        remark = ""
        if rows and all(row.available_mw for row in rows):
            remark = Message("Derated to {mw:g} MW", mw=rows[0].available_mw)
        elif rows and all(row.kind == PLANNED for row in rows):
            remark = "Planned"
        return joined([remark, each.cause], ": ")

    return table_of(
        "disturbances",
        title,
        sorted(incidents, key=lambda each: each.start),
        (
            (text_field("start", "Start"), lambda each: each.start),
            (text_field("end", "End", "Empty means still out."), lambda each: each.end),
            (
                Field("elements", "Elements", holds="elements"),
                lambda each: each.elements or each.loads,
            ),
            (LOST, lambda each: each.lost.greatest() or None),
            (ENS, ens_mwh),
            (CUSTOMERS, lambda each: round(each.cut_off.greatest()) or None),
            (text_field("cause", "Cause"), cause),
            (text_field("event", "Event"), lambda each: each.event),
        ),
        printed_rows=200,
    )
