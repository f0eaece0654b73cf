"""A blank log sheet that imports with no question."""

from pathlib import Path

from relengine.formats.sheet import Sheet
from relengine.model.project import Case

_HEADERS = (
    "Element",
    "Start",
    "End",
    "Outage type",
    "Cause",
    "Event id",
    "MW available",
    "MW lost",
    "Customers",
)
_GUIDE = (
    ("Column", "What to write"),
    ("Element", "Its id in the scheme"),
    ("Start, End", "Year-month-day and the time. Leave the end empty while it is still out"),
    ("Outage type", "Forced, Planned, or Reserve for a unit that is not needed"),
    ("Event id", "The same on all rows of one disturbance, with the element at fault first"),
    ("MW available", "Only for a unit that is derated"),
    ("MW lost, Customers", "Only where supply was lost"),
)


def write_template(path: Path, case: Case) -> None:
    from relengine.formats.workbook_writer import write_workbook  # openpyxl is slow to import.

    ids = [(c.id, c.name) for c in case.components() if c.buses or c.type or c.failure_rate]
    write_workbook(
        path,
        [
            Sheet("Outages", [_HEADERS]),
            Sheet("Guide", _GUIDE),
            Sheet("Ids", [("Id", "Name"), *ids]),
        ],
    )
