"""Problems in the window's own words: the titles of its tabs and columns, not a file's names."""

from dataclasses import replace

from relengine import InputError, Problem
from relengine.model.project import TABLES
from relgui.fault_log import log_path
from relresources.messages import Message, joined

_MOST_PROBLEMS = 5


def in_words(problem: Problem) -> str:
    if problem.file or problem.table not in TABLES:
        return problem.with_label
    spec = TABLES[problem.table]
    column = problem.column and spec.column(problem.column).label
    return str(replace(problem, table=spec.label, column=column))


def error_text(error: BaseException | str) -> str:
    """Its first few problems."""
    if isinstance(error, InputError):
        return joined(map(in_words, error.problems[:_MOST_PROBLEMS]), "\n")
    return str(error)


def error_line(error: Exception) -> str:
    """Where there is room for one line. An error that is not the input's has been logged."""
    if isinstance(error, InputError):
        return in_words(error.problems[0])
    return Message("Something went wrong. The details are in {log_path}", log_path=log_path())
