"""Opening and saving a project, in the format that its path names."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from relengine.formats.csv_folder import read_folder, staying_names, write_folder
from relengine.formats.csv_text import read_csv
from relengine.formats.entries_file import entries_content, keep_entries, with_entries
from relengine.formats.lock import locked
from relengine.formats.migration import is_users_own, migrated, newer_columns
from relengine.formats.networks import powsybl_files
from relengine.formats.networks.draft import Draft
from relengine.formats.networks.matpower import read_matpower
from relengine.formats.networks.powsybl import read_with_powsybl
from relengine.formats.networks.psse import read_psse
from relengine.formats.project_file import (
    project_file_content,
    read_project_file,
    refuse_later_format,
)
from relengine.formats.safely import explained, file_error, write_whole
from relengine.formats.sheet import Sheet, is_blank
from relengine.formats.signatures import TEXT_SUFFIXES, WORKBOOK_SUFFIXES, is_workbook
from relengine.formats.spellings import own_name, spec_loosely_named, spec_named
from relengine.formats.table_sheets import ReadTable, has_columns_of, sheet_to_table, table_to_sheet
from relengine.formats.workbook_reader import read_workbook
from relengine.model.checks import data_problems, structure_problems, supply_problems
from relengine.model.elements import Branch, Bus
from relengine.model.impedance import per_unit_values
from relengine.model.project import TABLES, KeptSheet, Project
from relengine.model.scenarios.applying import scenario_problems
from relengine.model.symbols import SYMBOL_TYPES, MapPlace, Yard
from relengine.model.tables import with_cells
from relengine.model.text import Raw, as_text
from relengine.problems import InputError, Problem, refuse_errors
from relengine.progress import SILENT, Progress
from relengine.words import listed, suggestion
from relresources import example_folder, examples
from relresources.messages import Message

PROJECT_SUFFIX = ".relgui"
_NETWORK_READERS = {".m": read_matpower, ".mat": read_matpower, ".raw": read_psse}
NETWORK_SUFFIXES = (*_NETWORK_READERS, *powsybl_files.SUFFIXES)


@dataclass(frozen=True)
class FileReading:
    """A file as it was read, faults and all."""

    project: Project
    tables: dict[str, ReadTable]
    faults: list[Problem]
    """Of cells and structure. An error among them means that the project must not be used."""

    def sound_project(self) -> Project:
        refuse_errors(self.faults)
        return self.project

    def all_problems(self) -> list[Problem]:
        case = self.project.case
        if any(fault.is_error and fault.row is None for fault in self.faults):
            later = []  # A whole table is unread, so every other check would misfire.
        else:
            later = [*data_problems(case), *supply_problems(case), *scenario_problems(case)]
        return _first_of_each_cell([*self.faults, *map(self.located, later)])

    def located(self, problem: Problem) -> Problem:
        """The problem with its file and its row number there."""
        table = self.tables.get(problem.table)
        return table.located(problem) if table else problem


def read_project(source: str | Path) -> FileReading:
    """`source` is a project, a workbook, a CSV folder, a network file or an example's name."""
    path = _path_of(source)
    if is_network_file(path):
        return read_network(path)[0]
    entries = entries_content(path) if path.suffix.lower() == PROJECT_SUFFIX else b""
    sheets, warnings = read_folder(path) if path.is_dir() else (_case_sheets(path), [])
    reading = project_of_sheets(sheets, is_typed=path.suffix.lower() != PROJECT_SUFFIX)
    if reading.tables.keys() == {"outages"} and reading.faults:
        raise file_error(
            path, "This is a log, not a case: it has outages and no buses. Import it as a log."
        )
    if not reading.tables:
        names = listed((s.name for s in TABLES.values() if s.part == "case"), most=6, joiner="or")
        message = Message("This is not a case: it has no table named {names}.", names=names)
        raise InputError(Problem(message, file=str(path)), *warnings)
    project, lost = with_entries(reading.project, entries, path)
    return replace(reading, project=project, faults=[*reading.faults, *warnings, *lost])


def is_network_file(path: Path) -> bool:
    """Another program's file, which holds no outage data."""
    if path.suffix.lower() in _NETWORK_READERS and not path.is_dir():
        return True
    return powsybl_files.is_for_powsybl(path)


def read_network(path: Path) -> tuple[FileReading, Draft]:
    if not is_network_file(_path_of(path)):
        message = "This is not a network file, such as a MATPOWER, PSS/E, CGMES or UCTE one."
        raise file_error(path, message)
    draft = _NETWORK_READERS.get(path.suffix.lower(), read_with_powsybl)(path)
    return _reading_of(draft.tables(), [], draft.warnings()), draft


def project_of_sheets(sheets: Sequence[Sheet], is_typed: bool = False) -> FileReading:
    """Where people may have typed them, loose names for tables and columns count too."""
    tables: dict[str, ReadTable] = {}
    kept: list[KeptSheet] = []
    faults: list[Problem] = []
    named = [spec_named(sheet.name) for sheet in sheets]
    for sheet, spec in zip(sheets, named, strict=True):
        if is_typed and not spec and (likely := spec_loosely_named(sheet.name)):
            is_meant = has_columns_of(likely, sheet) and not is_users_own(likely, sheet)
            spec = likely if is_meant and likely not in named else None
        if spec and spec.name in tables:
            raise InputError(
                Problem(
                    Message("The table '{name}' appears twice.", name=spec.name), file=sheet.place
                )
            )
        if spec and is_users_own(spec, sheet):
            if rows := _kept_rows(sheet):
                kept.append(KeptSheet(own_name(sheet.name, (s.name for s in sheets)), rows))
                message = Message(
                    "The table {table} needs the columns {columns}. This one is kept as '{name}', "
                    "and no study reads it.",
                    table=spec.name,
                    columns=listed(c.name for c in spec.columns if c.is_basic),
                    name=kept[-1].name,
                )
                faults.append(Problem(message, "warning", file=sheet.place))
        elif spec:
            table = sheet_to_table(spec, sheet, is_typed, newer_columns(spec.name))
            tables[spec.name] = table
            found = map(table.located, table.problems)
            # The case must open, whatever has become of its saved runs.
            faults += (
                replace(p, severity="warning") if spec.part == "archive" else p for p in found
            )
        elif rows := _kept_rows(sheet):
            kept.append(KeptSheet(sheet.name, rows))
            message = "Unknown table: it is kept, but no study reads it."
            faults.append(
                Problem(message + suggestion(sheet.name, TABLES), "warning", file=sheet.place)
            )
    return _reading_of(tables, kept, faults)


def _reading_of(
    tables: dict[str, ReadTable], kept: list[KeptSheet], faults: list[Problem]
) -> FileReading:
    project = Project(kept=tuple(sorted(kept, key=lambda sheet: sheet.name)))
    project = _without_stray_symbols(project.with_tables(*(t.table for t in tables.values())))
    project, faults = migrated(project, faults)
    reading = FileReading(_with_per_unit_filled(project), tables, faults)
    if not any(fault.is_error and fault.row is None for fault in faults):
        faults += map(reading.located, structure_problems(project))
    return reading


def sheets_of_project(project: Project, beside: Iterable[str] = ()) -> list[Sheet]:
    """An empty table is left out, unless a sheet that lies `beside` would be read in its place."""
    needed = {Bus.spec, *map(spec_loosely_named, beside)}
    held = (project.table(name) for name in TABLES)
    return [table_to_sheet(t) for t in held if len(t) or t.own or t.spec in needed]


def project_content(project: Project) -> bytes:
    """What its `.relgui` file holds."""
    return project_file_content(*_sheets_to_save(project))


def _sheets_to_save(
    project: Project, beside: Iterable[str] = ()
) -> tuple[list[Sheet], list[Sheet]]:
    """Our tables, and the user's own sheets."""
    assert not project.case.scenario, "A scenario would be saved in the place of its case."
    kept = [Sheet(sheet.name, sheet.rows) for sheet in project.kept]
    return sheets_of_project(project, [*beside, *(sheet.name for sheet in kept)]), kept


def write_project(project: Project, path: Path) -> None:
    """Write whole or not at all. A path with no extension, or a folder, gets CSV files."""
    tables, kept = _sheets_to_save(project, staying_names(path))
    suffix = path.suffix.lower()
    if suffix == PROJECT_SUFFIX:
        with locked(path):
            refuse_later_format(path)
            write_whole(path, project_file_content(tables, kept))
            keep_entries(path)
    elif suffix == ".xlsx":
        from relengine.formats.workbook_writer import write_workbook  # openpyxl is slow to import.

        write_workbook(path, [*tables, *kept])
    elif not suffix[1:].isalpha() or path.is_dir():
        write_folder(path, [*tables, *kept])
    else:
        message = Message(
            "A case is saved as {project_suffix}, .xlsx or a folder, not as '{suffix}'.",
            project_suffix=PROJECT_SUFFIX,
            suffix=suffix,
        )
        raise file_error(path, message)


def read_sheets(path: Path, progress: Progress = SILENT) -> list[Sheet]:
    """The sheets of a workbook or a text file, whichever its content shows it to be."""
    if is_workbook(path) or path.suffix.lower() in WORKBOOK_SUFFIXES:
        return read_workbook(path, is_one_table=True, progress=progress)
    return [read_csv(path, progress)]


def _path_of(source: str | Path) -> Path:
    path = Path(source)
    with explained(path):
        if path.exists():
            return path
    if str(source) in examples():
        return example_folder(str(source))
    hint = suggestion(str(source), examples())
    raise file_error(path, Message("There is no such file, folder or example.{hint}", hint=hint))


def _case_sheets(path: Path) -> list[Sheet]:
    suffix = path.suffix.lower()
    if suffix == PROJECT_SUFFIX:
        return read_project_file(path)
    if suffix in WORKBOOK_SUFFIXES:
        return read_workbook(path)
    if suffix in TEXT_SUFFIXES:
        raise file_error(path, "A CSV file holds one table. Open the folder with all the tables.")
    raise file_error(
        path,
        Message(
            "A case is a {project_suffix} project, a workbook or a CSV folder; or a network file: "
            "{suffixes}.",
            suffixes=" ".join(NETWORK_SUFFIXES),
            project_suffix=PROJECT_SUFFIX,
        ),
    )


def _kept_rows(sheet: Sheet) -> tuple[tuple[str | float, ...], ...]:
    """Its cells without the blank margin, spelled so that every format gives them back alike."""

    def kept(cell: Raw) -> str | float:
        text = as_text(cell)
        try:
            is_number = as_text(float(text)) == text and text[-1].isdigit()
        except ValueError:
            is_number = False
        return float(text) if is_number else text

    rows = []
    for row in sheet.rows:
        width = max((at + 1 for at, cell in enumerate(row) if not is_blank(cell)), default=0)
        rows.append(tuple(map(kept, row[:width])))
    while rows and not rows[-1]:
        rows.pop()
    return tuple(rows)


def _without_stray_symbols(project: Project) -> Project:
    """Someone who deletes an element's row in Excel need not hunt for its symbol too."""
    for kind in SYMBOL_TYPES:
        stray = [s.element for s in project[kind] if s.element and not project.case.find(s.element)]
        project = project.with_tables(project[kind].dropping(stray))
    stray = [place.bus for place in project[MapPlace] if not project[Bus].get(place.bus)]
    project = project.with_tables(project[MapPlace].dropping(stray))
    stray = [yard.bar for yard in project[Yard] if not all(map(project[Bus].get, yard.bars))]
    return project.with_tables(project[Yard].dropping(stray))


def _with_per_unit_filled(project: Project) -> Project:
    """A branch may be given in ohms or percent alone. Per-unit values in the file stand."""
    filled = {}
    for position, branch in enumerate(project[Branch]):
        values = per_unit_values(project.case, branch)
        if empty := {name: value for name, value in values.items() if branch.cell(name) is None}:
            filled[position] = with_cells(branch, empty)
    return project.with_tables(project[Branch].replacing(filled)) if filled else project


def _first_of_each_cell(problems: list[Problem]) -> list[Problem]:
    """A cell that could not be read would also be reported as empty."""
    first: dict[object, Problem] = {}
    for problem in problems:
        cell = (problem.table, problem.row, problem.column)
        first.setdefault(problem if problem.row is None else cell, problem)
    return sorted(first.values(), key=lambda problem: not problem.is_error)
