"""Bringing what earlier releases saved up to today's tables.

Workbooks and CSV folders carry no version, so each step knows its files by their columns.

Format 1 wrote a log's estimates into the cells of the outage data, and kept what they replaced in
further columns. From format 2 on the cells hold what was entered, and studies do the estimating.

Format 2 has more tables and columns. A sheet or a column of the user's own may have such a name.
"""

from collections import defaultdict
from dataclasses import replace
from math import isclose
from typing import Any

from relengine.formats.sheet import Sheet
from relengine.formats.spellings import column_spellings, own_name, spec_named
from relengine.formats.table_sheets import has_columns_of, header_of
from relengine.model.details import OBSERVED
from relengine.model.elements import Component, Switch
from relengine.model.numbers import parse_number
from relengine.model.outage_data import HOURS_PER_YEAR, value_of
from relengine.model.project import ELEMENT_TYPES, TABLES, Case, Project
from relengine.model.records import DELETED, WITHDRAWN, Detail, Outage, SetAsideRow
from relengine.model.scenario_tables import CaseDifference
from relengine.model.schema import TableSpec
from relengine.model.tables import Table
from relengine.model.text import Raw, as_text, squeezed
from relengine.problems import Problem

_BEFORE_LOG = {
    "failure_rate": "rate_before_log",
    "repair_h": "repair_before_log_h",
    "forced_outage_rate": "share_before_log",
}
_REASON_CODES = {
    "You deleted it from the history.": DELETED,
    "Its status is": WITHDRAWN,
}
_OF_FORMAT_1 = {*_BEFORE_LOG.values(), "active_share_before_log", "rate_shape", "origin"}
_TABLES_OF_FORMAT_1 = (
    "buses branches switches generators storage loads shunts types profiles capacity_states "
    "plant_parts duty_cycles common_modes redundancy_sets planned_outages outages set_aside causes "
    "recipes issued_reports project scenarios scenario_costs scenario_drawings symbols "
    "from_symbols to_symbols station_boxes diagram_notes yards saved_runs report_templates"
)
_OF_ELEMENTS = "as_read rate_pinned repair_pinned"
_NEWER_COLUMNS = {
    "buses": f"{_OF_ELEMENTS} losses_mw",
    "branches": f"{_OF_ELEMENTS} scheduled_mw typical_figures",
    "switches": f"{_OF_ELEMENTS} may_close priority",
    "generators": f"{_OF_ELEMENTS} energy_mwh energy_period",
    "storage": f"{_OF_ELEMENTS} charge_mw inflow_profile",
    "loads": "as_read flexible_mw flexible_h",
    "shunts": "as_read",
    "planned_outages": "daily applicant work reason approved_grid wording",
    "outages": "id request",
    "set_aside": "code wording",
    "causes": "standard_cause",
}
"""Format 1 lacked these. It lacked a bus's coordinates too, but those can mean nothing else."""


def newer_columns(table_name: str) -> list[str]:
    return _NEWER_COLUMNS.get(table_name, "").split()


def is_users_own(spec: TableSpec, sheet: Sheet) -> bool:
    """A sheet such as Ratings may have had its name before a table of ours took it."""
    if spec.name in _TABLES_OF_FORMAT_1.split():
        return False
    header, known = header_of(spec, sheet)
    if all(column in known for column in spec.columns if column.is_basic):
        return False
    is_typed_by_hand = spec.part == "case" and 2 * len(known) >= len(header)
    return not (is_typed_by_hand and has_columns_of(spec, sheet))


def with_own_names(tables: list[Sheet], kept: list[Sheet]) -> list[Sheet]:
    """Of a `.relgui` of format 1, where whatever has one of the newer names is the user's own."""
    new_names: dict[tuple[str, Raw], str] = {}
    sheets = []
    for sheet in tables:
        header = list(sheet.rows[0])
        for at, name in enumerate(header):
            if _is_newer(sheet.name, as_text(name)):
                header[at] = new_names[sheet.name, name] = own_name(as_text(name), header)
        sheets.append(replace(sheet, rows=[header, *sheet.rows[1:]]))
    sheets = [_with_columns_renamed(s, new_names) if s.name == "scenarios" else s for s in sheets]
    for sheet in kept:
        name = own_name(sheet.name, (other.name for other in kept))
        sheets.append(replace(sheet, name=name) if spec_named(sheet.name) else sheet)
    return sheets


def _is_newer(table_name: str, header: str) -> bool:
    spellings = column_spellings(TABLES[table_name]) if table_name in TABLES else {}
    column = spellings.get(squeezed(header))
    return column is not None and column.name in newer_columns(table_name)


def _with_columns_renamed(scenarios: Sheet, new_names: dict[tuple[str, Raw], str]) -> Sheet:
    header, *body = scenarios.rows
    rows = [header]
    for row in body:
        cells = dict(zip(header, row, strict=True))
        if name := new_names.get((as_text(cells.get("table")), cells.get("column"))):
            cells["column"] = name
        rows.append(list(cells.values()))
    return replace(scenarios, rows=rows)


def migrated(project: Project, faults: list[Problem]) -> tuple[Project, list[Problem]]:
    """With the faults of reading it, less the warnings of columns that are now taken up."""
    case = project.case
    of_components = (case[kind] for kind in ELEMENT_TYPES if issubclass(kind, Component))
    tables = [table for table in of_components if set(table.own) & {*_BEFORE_LOG.values()}]
    if tables:
        logged = set(case[Outage].coded("element")[0])
        if any(_took_observed_rate(row) for table in tables for row in table):
            project = project.putting(Detail(key="rates", value=OBSERVED))
        for table in tables:
            rows = [_as_entered(case, row) if row.id in logged else row for row in table]
            project = project.with_tables(
                _without_old_columns(table.replacing(dict(enumerate(rows))))
            )
    names = {table.spec.name for table in tables}
    faults = [f for f in faults if not (f.table in names and f.column in _OF_FORMAT_1)]
    project = _with_scenarios_on_own_columns(project, faults)
    return _with_reason_codes(_with_scenarios_migrated(project)), faults


def _with_scenarios_on_own_columns(project: Project, faults: list[Problem]) -> Project:
    """A workbook's column that was just kept apart, with a warning, takes its differences along."""
    renamed = {
        (fault.table, fault.column)
        for fault in faults
        if not fault.is_error and fault.column in newer_columns(fault.table)
    }
    table = project[CaseDifference]
    moved = {
        at: replace(row, column=f"{row.column}_own")
        for at, row in enumerate(table)
        if (row.table, row.column) in renamed
    }
    return project.with_tables(table.replacing(moved)) if moved else project


def _with_reason_codes(project: Project) -> Project:
    """Format 1 knew a deleted or cancelled row of a log by the words of its reason."""
    table = project[SetAsideRow]
    coded = {
        at: replace(table[at], code=code)
        for at, reason in enumerate(table.array("reason"))
        for opening, code in _REASON_CODES.items()
        if reason.startswith(opening) and not table.cell(at, "code")
    }
    return project.with_tables(table.replacing(coded)) if coded else project


def _old_number(row: Component, column: str) -> float | None:
    try:
        return parse_number(str(row.cell(column)), "." if "." in str(row.cell(column)) else ",")
    except ValueError:
        return None


def _took_observed_rate(row: Component) -> bool:
    """Though it had a rate to be pooled with."""
    is_alone = str(row.cell("origin")).endswith("its own record alone")
    return is_alone and bool(_old_number(row, "rate_before_log"))


def _as_entered(case: Case, row: Component) -> Component:
    """A figure that was typed over an estimate is pinned. A zero stood for none."""
    rate = _old_number(row, "rate_before_log")
    repair_h = _old_number(row, "repair_before_log_h")
    entered = row
    if repair_h is not None:
        bare = replace(entered, repair_h=None)
        is_of_type = repair_h == (value_of(case, bare, "repair_h") or 0)
        entered = bare if is_of_type else replace(entered, repair_h=repair_h)
        entered = replace(entered, rate_pinned=rate is None)
    if rate is None:
        return entered
    if repair_h is None and row.failure_rate and row.repair_h:
        entered = replace(entered, repair_pinned=True)
    if isinstance(entered, Switch) and entered.active_failure_rate is not None:
        active_share = _old_number(row, "active_share_before_log") or 0.0
        if row.failure_rate:
            active_share = entered.active_failure_rate / row.failure_rate
        entered = replace(entered, active_failure_rate=float(f"{active_share * rate:.12g}"))
    share = row.forced_outage_rate or _old_number(row, "share_before_log")
    bare = replace(entered, failure_rate=None, forced_outage_rate=share)
    if share and repair_h and share < 1:  # Then the rate may only have been worked out from them.
        implied_rate = share / (1 - share) * HOURS_PER_YEAR / repair_h
    else:
        implied_rate = value_of(case, bare, "failure_rate") or 0.0
    return bare if isclose(rate, implied_rate) else replace(bare, failure_rate=rate)


def _without_old_columns(table: Table[Any]) -> Table[Any]:
    kept = (column.name for column in table.columns if column.name not in _OF_FORMAT_1)
    return Table.of(table.spec, {name: table.cells(name) for name in kept})


def _with_scenarios_migrated(project: Project) -> Project:
    table = project[CaseDifference]
    cells: dict[tuple[str, str], dict[str, str]] = defaultdict(dict)
    for row in table:
        cells[row.scenario, row.id][row.column] = row.value
    marks = _OF_FORMAT_1 - {"origin"}  # That name alone may be a column of the user's own.
    if not any(marks & own.keys() for own in cells.values()):
        return project
    rows = (_difference_as_entered(row, cells[row.scenario, row.id]) for row in table)
    return project.with_tables(table.without(range(len(table))).adding(filter(None, rows)))


def _difference_as_entered(row: CaseDifference, cells: dict[str, str]) -> CaseDifference | None:
    """`cells` are all the differences of its element. None drops the row."""
    if row.column in _OF_FORMAT_1:
        return None
    was_applied = cells.get("rate_shape") or cells.get("origin")
    if not was_applied or row.column not in (*_BEFORE_LOG, "active_failure_rate"):
        return row
    before = cells.get(_BEFORE_LOG.get(row.column, "rate_before_log"))
    if before == "":  # It was typed over the estimate.
        return row
    if before is None or row.column == "active_failure_rate":
        return None
    return replace(row, value="" if before == "0" else before)
