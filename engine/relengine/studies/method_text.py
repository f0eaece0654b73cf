"""A report's method text, which tells what the run did and nothing else."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from relengine.model.project import Case
from relengine.results.result import Result
from relresources.messages import joined


class DescribedRun(NamedTuple):
    case: Case
    """As the study was given it."""
    settings: Any
    result: Result


Paragraph = str | Callable[[DescribedRun], str]
"""One that comes out empty is left out."""


def only_if(applies: Callable[[DescribedRun], object], text: str) -> Callable[[DescribedRun], str]:
    return lambda run: text if applies(run) else ""


def paragraphs(method: Iterable[Paragraph], run: DescribedRun) -> tuple[str, ...]:
    return tuple(filter(None, (each if isinstance(each, str) else each(run) for each in method)))


def one_paragraph(*sentences: Paragraph) -> Callable[[DescribedRun], str]:
    """One paragraph, of those that apply."""
    return lambda run: joined(paragraphs(sentences, run))
