"""The public functions that bring a network file, or hourly series, into a project."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from os import PathLike
from pathlib import Path

from relengine.api import Location
from relengine.formats.by_suffix import read_network, read_sheets
from relengine.model.checks import structure_problems
from relengine.model.edits.network_update import NetworkUpdate, with_network
from relengine.model.project import Project
from relengine.problems import InputError, Problem, refuse_errors
from relengine.progress import SILENT, Progress
from relengine.sheets.profiles.edits import CUT, SCALE, SeriesChoice, with_profiles
from relengine.sheets.profiles.matching import assigned, matched_choices
from relengine.sheets.profiles.reading import read_profile_files
from relengine.sheets.profiles.series import Answers
from relengine.sheets.rivals import Question
from relengine.words import listed, suggestion
from relresources.messages import Message

_ANSWERS: dict[str, dict[str, object]] = {
    "date_order": {"dmy": "dmy", "mdy": "mdy"},
    "marks": {"beginning": "beginning", "ending": "ending"},
    "decimal_mark": {".": ".", ",": ","},
    "step_min": {str(minutes): minutes for minutes in (1, 5, 10, 15, 20, 30, 60, 1440)},
    "year": {str(year): year for year in range(1950, 2100)},
    "above_capacity": {CUT: CUT, SCALE: SCALE},
    "dates": {"ignore": True},
}


def apply_network(project: Project, file: Location) -> tuple[Project, list[str]]:
    """The project with a network file read over it; and what was added, changed and removed.

    Its drawing, history and outage data stay, with all else that the file does not hold.
    """
    update, warnings = network_update(project, Path(file))
    lines = [update.summary, *map(str, update.changes), *update.notes, *map(str, warnings)]
    return update.project, lines


def network_update(project: Project, path: Path) -> tuple[NetworkUpdate, list[Problem]]:
    """With the reader's warnings."""
    reading, draft = read_network(path)
    update = with_network(project, reading.sound_project().case, draft.has_own_ids)
    refuse_errors(structure_problems(update.project))
    return update, reading.faults


def apply_profiles(
    project: Project,
    files: Location | Iterable[Location],
    *,
    assign: Mapping[str, str] | None = None,
    answers: Mapping[str, object] | None = None,
    keep_peaks: bool = False,
    progress: Progress = SILENT,
) -> tuple[Project, list[str]]:
    """The project with the files' hourly series, each given to what it is named for; and notes.

    `assign` gives a series other takers: ids joined by commas, `area:NAME`, `loads`, or nothing.
    What is ambiguous raises InputError, which names the `assign` or `answers` that settles it.
    """
    paths = [Path(files)] if isinstance(files, str | PathLike) else list(map(Path, files))
    given = _parsed_answers(answers or {})
    above_capacity = str(given.pop("above_capacity", ""))
    ignores_dates = bool(given.pop("dates", False))
    sheets = [(path, read_sheets(path)) for path in paths]
    found = read_profile_files(sheets, Answers(**given), progress)  # type: ignore[arg-type]
    if found.question:
        raise _refusal(found.question)
    choices = _with_assignments(project, matched_choices(project.case, found.series), assign or {})
    left_out = [choice.series.name for choice in choices if not (choice.takers or choice.rivals)]
    if len(left_out) == len(choices):
        raise InputError(
            Message(
                "No series is named as a load, a source or an area of the case: {names}. Say who "
                'takes one, as in --assign "{name}=loads".',
                names=listed(left_out),
                name=left_out[0],
            )
        )
    chosen = [
        replace(
            choice,
            sets_peak=choice.sets_peak and not keep_peaks,
            above_capacity=above_capacity,
            ignores_dates=ignores_dates,
        )
        for choice in choices
        if choice.takers or choice.rivals
    ]
    try:
        project, notes = with_profiles(project, chosen)
    except Question as question:
        raise _refusal(question) from None
    notes[:0] = (
        Message("'{name}' goes to {takers}.", name=choice.series.name, takers=listed(choice.takers))
        for choice in chosen
    )
    if left_out:
        notes.append(Message("Left out, with no taker: {names}.", names=listed(left_out, 12)))
    problems = [*found.notes, *(note for choice in chosen for note in choice.series.notes)]
    return project, [*notes, *dict.fromkeys(problem.without_folder for problem in problems)]


def _parsed_answers(answers: Mapping[str, object]) -> dict[str, object]:
    parsed = {}
    for topic, answer in answers.items():
        if topic not in _ANSWERS:
            topics = listed(_ANSWERS, 9, "or")
            raise InputError(
                Message("The topic is {topics}, not '{topic}'.", topics=topics, topic=topic)
            )
        if str(answer) not in _ANSWERS[topic]:
            raise InputError(
                Message(
                    "{topic} is {answers}, not '{answer}'.",
                    topic=topic,
                    answers=listed(_ANSWERS[topic], 9, "or"),
                    answer=str(answer),
                )
            )
        parsed[topic] = _ANSWERS[topic][str(answer)]
    return parsed


def _with_assignments(
    project: Project, choices: list[SeriesChoice], assign: Mapping[str, str]
) -> list[SeriesChoice]:
    names = [choice.series.name for choice in choices]
    for name in (name for name in assign if name not in names):
        message = Message(
            "The files have no series '{name}'.{hint}", name=name, hint=suggestion(name, names)
        )
        raise InputError(message)
    if not assign:
        return choices
    wishes = {name: assigned(project.case, takers) for name, takers in assign.items()}
    return matched_choices(project.case, [choice.series for choice in choices], wishes)


def _refusal(question: Question) -> InputError:
    """With the flag that gives each answer."""
    problems = [question.text]
    for option in question.options:
        answer = option.answer
        if "takers" in answer:
            takers = ",".join(answer["takers"])
            flags = [
                Message('--assign "{series}={takers}"', series=answer["series"], takers=takers)
            ]
        else:
            flags = [
                Message("--answer {topic}={answer}", topic=topic, answer=answer[topic])
                for topic in answer
                if topic in _ANSWERS
            ]
        problems.append(Message("{flag} ({meaning})", flag=" ".join(flags), meaning=option.label))
    return InputError(*problems)
