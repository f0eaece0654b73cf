"""Results and progress as plain text."""

import re
import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from relengine import Progress, Result
from relengine.archive.saved_runs import SavedRun
from relengine.model.columns import cell_text
from relengine.results.result import ResultTable
from relengine.results.views import for_print, printed_tables, text_rows
from relengine.studies.study import Study
from relgui.time_left import TimeLeft

_NOTE_WIDTH = 50


class _ProgressLine(Progress):
    def __init__(self) -> None:
        self._next_s = time.monotonic() + 0.3
        self._time_left = TimeLeft()
        self._said = ""
        self.reached = ""

    def report(self, fraction: float, note: str = "") -> None:
        if time.monotonic() >= self._next_s:
            self._next_s = time.monotonic() + 0.1
            if len(note) > _NOTE_WIDTH:  # Such as a finding. It gets a line of its own, whole.
                if note != self._said:
                    print(f"\r{note:79}", file=sys.stderr)
                self._said = note
                note = ""
            self.reached = f" at {fraction:.0%}" + (f" ({note})" if note else "")
            words = ", ".join(filter(None, [note, self._time_left.text(fraction)]))
            print(f"\r{fraction:4.0%} {words:<74.74}", end="", file=sys.stderr, flush=True)


@contextmanager
def progress() -> Iterator[Progress]:
    """A line on standard error, if that is a terminal."""
    if not (sys.stderr and sys.stderr.isatty()):
        yield Progress()
        return
    line = _ProgressLine()
    try:
        yield line
    except KeyboardInterrupt:  # The estimate so far would vanish with the line.
        words = f"Stopped{line.reached}. Nothing is kept."
        print(f"\r{words:79}", file=sys.stderr)
        raise
    finally:
        print(f"\r{'':79}\r", end="", file=sys.stderr)


def result_text(result: Result) -> str:
    scenario = [f"Scenario: {result.scenario}"] if result.scenario else []
    parts = [
        "\n".join([*scenario, result.summary, *(f"Warning: {text}" for text in result.warnings)])
    ]
    parts += (_table_text(for_print(table)) for table in printed_tables(result))
    parts.append(f"Computed in {result.seconds:.2f} s; fingerprint {result.fingerprint}.")
    return _without_escapes("\n\n".join(parts))


def runs_text(runs: Iterable[SavedRun]) -> str:
    entries = []
    for run in runs:
        when = f"{run.made:%Y-%m-%d %H:%M}" if run.made else ""
        topic = run.result.topic if run.result else ""
        head = "  ".join(filter(None, [when, run.study, topic, run.name]))
        entries.append(f"{head}\n  {run.result.summary if run.result else run.fault}")
    return _without_escapes("\n".join(entries)) or "No saved runs."


def _without_escapes(text: str) -> str:
    return re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", " ", text)


def study_text(study: Study[Any]) -> str:
    lines = [f"{study.name}: {study.title}. {study.question} {study.when}"]
    for column in study.columns:
        lines.append(f"  {column.name + '=' + cell_text(column.default):<18}{column.help}")
    return "\n".join(lines)


def example_text(study: Study[Any]) -> str:
    flags = "".join(f' --set "{name}={value}"' for name, value in study.example_settings.items())
    return f"To see this study on an example: relgui run {study.example} {study.name}{flags}"


def _table_text(table: ResultTable) -> str:
    cells = [[" ".join(cell.split()) for cell in row] for row in text_rows(table)]
    rows = [[field.heading for field in table.fields], *cells]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    rows.insert(1, ["-" * width for width in widths])
    aligns = [str.rjust if field.is_numeric else str.ljust for field in table.fields]
    lines = (
        "  ".join(a(c, w) for a, c, w in zip(aligns, row, widths, strict=True)) for row in rows
    )
    return "\n".join([table.title, *map(str.rstrip, lines), table.note]).rstrip()
