"""The command line. It imports next to nothing until it knows what was asked."""

import argparse
import io
import sys
from collections.abc import Sequence
from pathlib import Path

from relgui import fault_log, system
from relgui.language import LANGUAGES
from relresources import examples

OUR_FAULT = 1
BAD_INPUT = 2
_COMMANDS = ("run", "runs", "log", "convert", "profiles", "update", "check", "studies", "self-test")
_CASE_HELP = (
    "a .relgui project, a workbook, a CSV folder, a network file (MATPOWER, PSS/E, CGMES, UCTE, "
    "XIIDM), or the name of an example"
)


def main(arguments: Sequence[str] | None = None) -> int:
    fault_log.give_missing_streams()
    if getattr(sys, "frozen", False):  # Only then, since the import delays the window.
        from multiprocessing import freeze_support

        freeze_support()
    try:
        return _execute(arguments)
    except Exception as error:  # noqa: BLE001  (a fault of ours: the user gets no traceback)
        return _report_fault(error)


def _report_fault(error: Exception) -> int:
    import traceback

    cause = traceback.format_exception_only(error)[-1].strip()
    print(f"relgui: This is a fault in relgui, not in your input: {cause}", file=sys.stderr)
    if fault_log.record("".join([f"{' '.join(sys.argv)}\n", *traceback.format_exception(error)])):
        print(f"relgui: The details are in {fault_log.log_path()}", file=sys.stderr)
    return OUR_FAULT


def _execute(arguments: Sequence[str] | None) -> int:
    words = list(sys.argv[1:] if arguments is None else arguments)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # Arabic must survive a pipe on Windows.
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    if not words or (len(words) == 1 and words[0] not in _COMMANDS and words[0][:1] != "-"):
        return _open_window(words[0] if words else None)
    options = _parser().parse_args(words)
    if options.command == "self-test":
        return _test_self(options.report)
    from relgui.commands import execute

    return execute(options)


def _open_window(file: str | None) -> int:
    if file and not Path(file).exists() and file not in examples():
        return _refuse(
            f"{file}: There is no such file, example or command. The commands are "
            f"{', '.join(_COMMANDS)}."
        )
    if obstacle := system.obstacle_to_window():
        return _refuse(obstacle)
    from relgui.app import run_window

    return run_window(file)


def _test_self(keep_pdf: str | None) -> int:
    if keep_pdf and Path(keep_pdf).suffix.lower() != ".pdf":
        return _refuse(f"{keep_pdf}: The self-test's report is a .pdf file.")
    if obstacle := system.obstacle_to_window():
        return _refuse(obstacle)
    from relgui.self_test import self_test

    return self_test(keep_pdf)


def _refuse(obstacle: str) -> int:
    print(f"relgui: {obstacle}", file=sys.stderr)
    return BAD_INPUT


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="relgui",
        usage="relgui [FILE]\n       relgui COMMAND ...",
        description="Power-system reliability. With no command the window opens.",
    )
    parser.add_argument("--version", action="store_true", help="print the version")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", prog="relgui")

    run = commands.add_parser("run", help="run a study on a case")
    run.add_argument("case", metavar="CASE", help=_CASE_HELP)
    run.add_argument("study", metavar="STUDY", help="see `relgui studies`")
    _add_repeated(run, "--set", "NAME=VALUE", "a setting of the study")
    run.add_argument("--scenario", metavar="NAME", default="", help="run on this scenario")
    _add_repeated(run, "--log", "FILE", "take the elements' outage data from this log sheet")
    run.add_argument("--raw-rates", action="store_true", help="with --log: do not pool the rates")

    log = commands.add_parser("log", help="give the statistics of outage logs")
    log.add_argument("files", metavar="FILE", nargs="+", help="a workbook or a CSV file")
    log.add_argument("--period", help="give the availability report of 2022-03, 2022-Q1 or 2022")

    for reader in (run, log):
        reader.add_argument("--from", dest="start", metavar="DATE", help="the period's first day")
        reader.add_argument("--to", dest="end", metavar="DATE", help="the day after its last")
        _add_repeated(reader, "--map", "ROLE=COLUMN", "a role's column, by header or letter")
        reader.add_argument("--element", default="", metavar="NAME", help="of every row")
        _add_repeated(reader, "--only", "COLUMN=TEXT", "count only such rows")
        _add_repeated(reader, "--skip", "COLUMN=TEXT", "leave out such rows")
        _add_repeated(reader, "--keep", "COLUMN=TEXT", "count such rows, even if cancelled")
        _add_repeated(reader, "--sheet", "NAME", "read only this sheet, even if hidden")
        _add_repeated(reader, "--skip-sheet", "NAME", "leave out this sheet")
        _add_repeated(reader, "--kind", "WORD=KIND", "forced, planned, reserve or 'leave out'")
        _add_repeated(reader, "--answer", "TOPIC=ANSWER", "as a question of the reader names it")
        reader.add_argument("--date-order", choices=("dmy", "mdy"), help="day or month first")
        reader.add_argument("--times", choices=("hh.mm", "decimal"), help="how to read 14.5")
        reader.add_argument("--json", action="store_true", help="print one JSON object")
        reader.add_argument("--language", choices=LANGUAGES, default="en", help="of the report")
        reader.add_argument("--report", metavar="OUT", help="also write a .pdf, .xlsx or .html")

    convert = commands.add_parser("convert", help="save a case in another format, or draw it")
    convert.add_argument("case", metavar="IN", help=_CASE_HELP)
    convert.add_argument("out", metavar="OUT", help=".relgui, .xlsx, a folder; .svg, .png, .pdf")
    convert.add_argument("--layout", action="store_true", help="lay the diagram out anew")

    profiles = commands.add_parser("profiles", help="import hourly series into a case")
    profiles.add_argument("case", metavar="CASE", help=_CASE_HELP)
    profiles.add_argument("files", metavar="FILE", nargs="+", help="a workbook or a CSV file")
    _add_repeated(profiles, "--assign", "SERIES=TAKERS", "ids, area:NAME, loads, or nothing")
    _add_repeated(profiles, "--answer", "TOPIC=ANSWER", "as a question of the reader names it")
    profiles.add_argument("--date-order", choices=("dmy", "mdy"), help="day or month first")
    profiles.add_argument("--keep-peaks", action="store_true", help="loads take only the shape")

    update = commands.add_parser("update", help="read a network file again over a case")
    update.add_argument("case", metavar="CASE", help=_CASE_HELP)
    update.add_argument("file", metavar="FILE", help="the network file")

    for command in (profiles, update):
        command.add_argument("--to", metavar="OUT", required=True, help=".relgui, .xlsx, a folder")

    for command in (run, convert, update):
        command.add_argument(
            "--typical-rates", action="store_true", help="give typical outage data to what has none"
        )

    for command in (run, log, convert, profiles, update):
        command.add_argument(
            "--overwrite", action="store_true", help="replace OUT even if relgui did not write it"
        )

    runs = commands.add_parser("runs", help="list a project's saved runs")
    runs.add_argument("project", metavar="PROJECT", help="a .relgui project, workbook or folder")
    runs.add_argument("--json", action="store_true", help="print a list of their results")

    check = commands.add_parser("check", help="list a case's problems")
    check.add_argument("case", metavar="CASE", help=_CASE_HELP)
    commands.add_parser("studies", help="list the studies with their settings")
    trial = commands.add_parser("self-test", help="try the window, the workers and a PDF")
    trial.add_argument("--report", metavar="OUT", help="keep the .pdf here")
    return parser


def _add_repeated(parser: argparse.ArgumentParser, flag: str, form: str, help: str) -> None:
    parser.add_argument(flag, metavar=form, action="append", default=[], help=f"{help}; repeatable")
