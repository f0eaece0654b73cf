"""The commands that need no screen."""

import json
import os
import sys
from argparse import Namespace
from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace
from glob import glob
from pathlib import Path
from typing import Any

import relengine
from relengine import InputError, Log, Problem, Project, Result
from relengine.api.logs import apply_log_alone
from relengine.archive.saved_runs import saved_runs
from relengine.autolayout import laid_out_anew, with_drawing
from relengine.formats.authorship import refuse_foreign
from relengine.formats.by_suffix import FileReading, is_network_file, read_project
from relengine.formats.safely import check_writable
from relengine.formats.signatures import is_lock_file
from relengine.model.scenarios.applying import scenario_of
from relengine.operations.period import TOO_SHORT, is_too_short_to_tell, period_of
from relengine.operations.record import History
from relengine.operations.stages import with_stages
from relengine.problems import refuse_errors
from relengine.progress import Saying
from relengine.studies.registry import STUDIES, study_named
from relengine.words import counted
from relgui import terminal
from relgui.reports.diagram_order import DiagramOrder
from relgui.reports.export import DIAGRAM_SUFFIXES, check_report_path, write_diagram, write_report
from relgui.reports.report import Report

_BAD_INPUT = 2
_INTERRUPTED = 130
_MOST_PRINTED = 50


def execute(options: Namespace) -> int:
    if options.version or not options.command:
        print(f"relgui {relengine.__version__}")
        return 0
    try:
        _COMMANDS[options.command](options)
        sys.stdout.flush()
    except InputError as error:
        for problem in error.problems[:_MOST_PRINTED]:
            print(f"relgui: {problem}", file=sys.stderr)
        if more := error.problems[_MOST_PRINTED:]:
            print(f"relgui: and {len(more):,} more; `relgui check` lists them.", file=sys.stderr)
        return _BAD_INPUT
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:  # The reader, such as `head`, has seen enough.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:  # Standard output too may go to a full disk.
        print(f"relgui: {error.filename or 'Output'}: {error.strerror or error}.", file=sys.stderr)
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return _BAD_INPUT
    return 0


def _run(options: Namespace) -> None:
    study = study_named(options.study)
    settings = dict(_pairs("--set", options.set))
    values = study.settings(settings)  # A slip is refused before the case is read.
    _check_report(options, options.case, *_log_files(options.log))
    if not options.log and (any(_log_answers(options).values()) or options.raw_rates):
        raise InputError("--from, --to, --raw-rates and the flags that read a log go with --log.")
    reading = read_project(options.case)
    project, warnings = _case_of(reading, options)
    if is_network_file(Path(options.case)) and not (options.typical_rates or options.log):
        warnings.append("This file holds no outage data. --typical-rates gives it typical ones.")
    if options.log:
        log = _read_logs(options.log, options)
        project, notes = apply_log_alone(project, log, pooled=not options.raw_rates)
        if study.uses_rates and is_too_short_to_tell(project.case):
            raise InputError(TOO_SHORT)
        # A study of the history itself uses no rates, and tells of the rows on its own.
        warnings += notes if study.uses_rates else log.notes
    try:
        with terminal.progress() as progress:
            result = relengine.run(
                project, study.name, settings, scenario=options.scenario, progress=progress
            )
    except InputError as error:
        problems = list(map(reading.located, error.problems))
        if options.case != study.example and not study.suits(project.case, values):
            # It is among the few that are printed, however many there are.
            problems.insert(_MOST_PRINTED - 1, Problem(terminal.example_text(study)))
        raise InputError(*problems) from None
    result = replace(result, warnings=tuple(dict.fromkeys([*warnings, *result.warnings])))
    if result.scenario:  # The case is drawn first, so that what is added fits its drawing.
        project = scenario_of(with_drawing(project) if options.report else project, result.scenario)
    _put_out(options, result, project, Path(options.case).stem)


def _case_of(reading: FileReading, options: Namespace) -> tuple[Project, list[str]]:
    project = reading.sound_project()
    warnings = list(map(str, reading.faults))
    if options.typical_rates:
        project, notes = relengine.apply_typical_rates(project)
        warnings += notes
    return project, warnings


def _runs(options: Namespace) -> None:
    runs = saved_runs(read_project(options.project).project.archive)
    if not options.json:
        print(terminal.runs_text(runs))
        return
    for run in (run for run in runs if run.result is None):
        print(f"warning: {terminal.runs_text([run])}", file=sys.stderr)
    results = [relengine.to_dict(run.result) for run in runs if run.result]
    print(json.dumps(results, allow_nan=False))


def _log(options: Namespace) -> None:
    _check_report(options, *_log_files(options.files))
    log = _read_logs(options.files, options)
    result = log.statistics
    if options.period is not None:
        project = Project(case=log.history)
        result = relengine.run(project, "availability", {"period": options.period})
        result = replace(result, warnings=(*log.notes, *result.warnings))
    elif options.report:
        result = with_stages(result, History(log.history), period_of(log.history), log.history)
    _put_out(options, result, Project(), Path(options.files[0]).stem)


def _convert(options: Namespace) -> None:
    if not options.out:
        raise InputError("OUT is empty. Name a file or a folder.")
    (project, warnings) = _case_of(read_project(options.case), options)
    out = Path(options.out)
    if not options.overwrite:
        refuse_foreign(out, is_report=False)
    if options.layout:
        with terminal.progress() as progress:
            project = laid_out_anew(project, progress)
    if out.suffix.lower() in DIAGRAM_SUFFIXES:
        with terminal.progress() as progress:
            write_diagram(out, DiagramOrder(project, Path(options.case).stem), progress)
    else:
        relengine.save(project, out)
    if options.typical_rates or is_network_file(Path(options.case)):  # OUT is no plain copy.
        for warning in warnings:
            print(f"warning: {warning}", file=sys.stderr)


def _profiles(options: Namespace) -> None:
    files = _log_files(options.files)
    _check_target(options, *files)
    answers = dict(_pairs("--answer", options.answer))
    if options.date_order:
        answers["date_order"] = options.date_order
    with terminal.progress() as progress:
        project, notes = relengine.apply_profiles(
            relengine.load(options.case),
            files,
            assign=dict(_pairs("--assign", options.assign)),
            answers=answers,
            keep_peaks=options.keep_peaks,
            progress=progress,
        )
    relengine.save(project, options.to)
    print("\n".join(notes))


def _update(options: Namespace) -> None:
    _check_target(options, options.file)
    project, notes = relengine.apply_network(relengine.load(options.case), options.file)
    if options.typical_rates:
        project, assumed = relengine.apply_typical_rates(project)
        notes += assumed
    relengine.save(project, options.to)
    print("\n".join(notes))


def _check_target(options: Namespace, *inputs: str) -> None:
    out = Path(options.to)
    if any(out.resolve() == Path(source).resolve() for source in inputs):
        raise InputError(Problem("The case would overwrite this input.", file=str(out)))
    if options.to and not options.overwrite:
        refuse_foreign(out, is_report=False)


def _check(options: Namespace) -> None:
    problems = relengine.check(options.case)
    errors = [problem for problem in problems if problem.is_error]
    for problem in problems:
        print(f"{problem.severity}: {problem}")
    tally = f"{counted(len(errors), 'error')}, {counted(len(problems) - len(errors), 'warning')}."
    print(tally if problems else "No problems.")
    refuse_errors(errors[:1])


def _studies(_: Namespace) -> None:
    print("\n\n".join(map(terminal.study_text, STUDIES.values())))


def _pairs(flag: str, given: list[str]) -> list[tuple[str, str]]:
    if bad := [text for text in given if "=" not in text]:
        raise InputError(f"{flag} takes NAME=VALUE, not '{bad[0]}'.")
    return [(name.strip(), value) for name, _, value in (text.partition("=") for text in given)]


def _read_logs(files: list[str], options: Namespace) -> Log:
    with terminal.progress() as progress:
        return relengine.load_log(_log_files(files), progress=progress, **_log_answers(options))


def _log_answers(options: Namespace) -> dict[str, Any]:
    def lists(flag: str) -> dict[str, list[str]]:
        found = defaultdict(list)
        for name, text in _pairs(f"--{flag}", getattr(options, flag)):
            found[name].append(text)
        return found

    return {
        "start": options.start,
        "end": options.end,
        "columns": {role: list(filter(None, names)) for role, names in lists("map").items()},
        "element": options.element,
        **{flag: lists(flag) for flag in ("only", "skip", "keep")},
        "sheets": options.sheet,
        "skip_sheets": options.skip_sheet,
        "kinds": dict(_pairs("--kind", options.kind)),
        "answers": dict(_pairs("--answer", options.answer)),
        "date_order": options.date_order,
        "time_style": options.times,
    }


def _log_files(names: list[str]) -> list[str]:
    """The shells of Windows leave *.xlsx to the program. It also finds Excel's lock files."""
    files = [found for name in names for found in ("*" in name and sorted(glob(name))) or [name]]  # noqa: PTH207
    return [file for file in files if not is_lock_file(Path(file))] or files


def _check_report(options: Namespace, *inputs: str) -> None:
    """Before the work, so that a slip costs no time and no input."""
    if options.language != "en" and not options.report:
        raise InputError("--language goes with --report. The terminal and JSON are in English.")
    if options.report is not None:
        check_report_path(path := Path(options.report))
        if any(path.resolve() == Path(source).resolve() for source in inputs):
            raise InputError(Problem("The report would overwrite this input.", file=str(path)))
        check_writable(path)
        if not options.overwrite:
            refuse_foreign(path, is_report=True)


def _put_out(options: Namespace, result: Result, project: Project, name: str) -> None:
    if options.report:
        report = Report(result, project, name, language=options.language)
        with terminal.progress() as progress:
            write_report(Path(options.report), report, Saying(progress, "Writing the report"))
    if options.json:
        print(json.dumps(relengine.to_dict(result), allow_nan=False))
    else:
        print(terminal.result_text(result))


_COMMANDS: dict[str, Callable[[Namespace], None]] = {
    "run": _run,
    "runs": _runs,
    "log": _log,
    "convert": _convert,
    "profiles": _profiles,
    "update": _update,
    "check": _check,
    "studies": _studies,
}
