"""Report templates in the project's archive. One names studies and settings, never results."""

import json
from collections.abc import Iterable
from typing import Any, NamedTuple

from relengine.model.archive import LONGEST_CELL, Template
from relengine.model.columns import cell_text
from relengine.model.project import Archive
from relengine.parallel.address import shareable
from relengine.problems import InputError
from relengine.results.result import Result
from relengine.studies.registry import study_named
from relengine.studies.study import Study
from relresources.messages import Message

_DROPPED = {("outage-request", "model")}
"""Settings that the templates of earlier releases hold, and their studies no longer have."""


class WantedRun(NamedTuple):
    study: Study[Any]
    settings: Any
    scenario: str


def with_template(archive: Archive, template: Template) -> Archive:
    """It replaces any of the same name."""
    for column in Template.spec.columns:
        if len(cell_text(template.cell(column.name))) > LONGEST_CELL:
            raise InputError(
                Message(
                    "{column}: a template holds {longest_cell:,} characters.",
                    column=column.label,
                    longest_cell=LONGEST_CELL,
                )
            )
    archive = without_template(archive, template.name)
    return archive.with_tables(archive[Template].adding([template]))


def without_template(archive: Archive, name: str) -> Archive:
    table = archive[Template]
    return archive.with_tables(table.without([at for at, t in enumerate(table) if t.name == name]))


def runs_text(results: Iterable[Result]) -> str:
    """For a template's `runs`."""
    runs = (
        {
            "study": result.study,
            "scenario": result.scenario,
            "settings": {name: cell_text(value) for name, value in result.settings.items()},
        }
        for result in results
    )
    return json.dumps(list(runs), ensure_ascii=False)


def wanted_runs(template: Template) -> list[WantedRun]:
    wanted = []
    try:
        for run in json.loads(template.runs):
            study = study_named(run["study"])
            given = {n: v for n, v in run["settings"].items() if (study.name, n) not in _DROPPED}
            settings = shareable(study.settings(given))
            wanted.append(WantedRun(study, settings, str(run.get("scenario", ""))))
        return [run for at, run in enumerate(wanted) if run not in wanted[:at]]
    except (ValueError, TypeError, LookupError, AttributeError):
        raise InputError("Its list of runs is damaged.") from None
