"""Requests from a list into the programme. To import the same list again doubles nothing."""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from difflib import get_close_matches

from relengine.formats.sheet import Sheet
from relengine.model.elements import Bus, Component
from relengine.model.project import Case, Project
from relengine.model.records import DONE, IN_PROGRESS, REQUESTED, STATUS_WORDS, PlannedOutage
from relengine.model.text import folded
from relengine.operations.matching.suggestions import suggested_elements
from relengine.operations.names import JOINER, suggested_ids
from relengine.operations.programme import new_request_id, with_request
from relengine.problems import InputError
from relengine.results.result import Field, ResultTable, table_of, text_field
from relengine.sheets.logs.recipe import LEAVE_OUT, Recipe, recalled
from relengine.sheets.requests import ListedRequest, read_requests
from relengine.sheets.rivals import Option, Question
from relengine.words import counted, listed
from relresources.messages import Message, joined

_BETWEEN_NAMES = re.compile(r"[;,،&+\n]| and | و ")
_NEW = "New"
_CHANGED = "Changed"
_KNOWN = "Already there"


@dataclass(frozen=True)
class RequestImport:
    """What importing would do; or the question to be answered first."""

    plans: Sequence[PlannedOutage] = ()
    """Those that are new or changed."""
    table: ResultTable | None = None
    summary: str = ""
    question: Question | None = None
    unknown_name: str = ""
    """What the question is about, if any element may answer it."""


class _UnknownName(Exception):
    pass


def preview_requests(
    case: Case,
    file_name: str,
    sheets: Sequence[Sheet],
    recipe: Recipe,
    retired: Collection[str] = (),
) -> RequestImport:
    """No new request is given one of the `retired` ids."""
    recipe = replace(recipe, names=recalled(case, "", recipe)[0].names)
    try:
        found = read_requests(sheets, file_name, recipe, lambda text: bool(_spelled(case, text)))
        requests, left_out = _with_elements(case, found.requests, recipe)
    except Question as question:
        return RequestImport(question=question)
    except _UnknownName as unknown:
        name, place = unknown.args
        return RequestImport(question=_which_element(case, name, place), unknown_name=name)
    left_out = [*found.left_out, *left_out]
    project = Project(case)
    rows: list[tuple[str, str, PlannedOutage | None]] = []
    for each in _one_for_each_id(requests):
        try:
            project, plan = _merged(project, each.plan, retired)
        except InputError as error:
            left_out.append((each.place, error.problems[0].message))
            continue
        old = case[PlannedOutage].get(plan.id)
        is_twice = any(other and other.id == plan.id for *_, other in rows)
        fate = _KNOWN if is_twice or old == plan else _CHANGED if old else _NEW
        rows.append((each.place, fate, plan))
    fates = Counter(fate for _, fate, _ in rows)
    summary = Message(
        "{new} new, {changed} changed, {known} already there; {rows} left out.",
        new=fates[_NEW],
        changed=fates[_CHANGED],
        known=fates[_KNOWN],
        rows=counted(len(left_out), "row"),
    )
    aside = [(place, joined(["Left out.", reason]), None) for place, reason in left_out]
    plans = [plan for plan in project[PlannedOutage] if plan != case[PlannedOutage].get(plan.id)]
    return RequestImport(plans, _table([*aside, *rows]), joined([summary, *found.notes]))


def _spelled(case: Case, text: str) -> tuple[str, ...]:
    """By id or name, forgiving only the spelling. Empty unless all that it names is known."""
    parts = [part.strip() for part in _BETWEEN_NAMES.split(text) if part.strip()]
    alike = suggested_ids(case, [text, *parts])
    for names in ([text], parts):
        ids = [alike.get(name, name) for name in names]
        if all(isinstance(case.find(each), Component) for each in ids):
            return tuple(dict.fromkeys(ids))
    return ()


def _is_elsewhere(case: Case, ids: Sequence[str], station: str) -> bool:
    """Every station may have a T1, and the scheme's T1 is of one of them."""
    said = set(folded(station).split())
    for element in map(case.element, ids):
        buses = [element] if isinstance(element, Bus) else map(case[Bus].row, element.buses)
        homes = [set(folded(bus.station).split()) for bus in buses if bus.station]
        if said and homes and not any(home <= said or said <= home for home in homes):
            return True
    return False


def _with_elements(
    case: Case, requests: Sequence[ListedRequest], recipe: Recipe
) -> tuple[list[ListedRequest], list[tuple[str, str]]]:
    matched = []
    left_out = []
    for each in requests:
        name = f"{each.station} {each.names}".strip()
        answer = recipe.names.get(name, "")
        if answer == LEAVE_OUT:
            left_out.append((each.place, Message("You chose to leave out '{word}'.", word=name)))
            continue
        ids = _spelled(case, answer) or _spelled(case, name)
        if not ids:
            ids = _spelled(case, each.names)
            if not ids or _is_elsewhere(case, ids, each.station):
                raise _UnknownName(name, each.place)
        matched.append(each._replace(plan=replace(each.plan, elements=ids)))
    return matched, left_out


def _which_element(case: Case, name: str, place: str) -> Question:
    ids = [each.id for each in case.components()]
    likely = [*suggested_elements(case, [name]).values(), *get_close_matches(name, ids, 3)]
    options = [
        Option(
            listed(each.split(JOINER)),
            {"names": {name: each}},
            listed(case.element(key).title for key in each.split(JOINER)),
        )
        for each in dict.fromkeys(likely)
    ]
    return Question(
        Message("Which element is '{name}', in {place}?", name=name, place=place),
        [*options, Option("Leave out", {"names": {name: LEAVE_OUT}})],
    )


def _one_for_each_id(requests: Sequence[ListedRequest]) -> list[ListedRequest]:
    """Rows with one id and the same times are one request. With other times, each is its own."""
    found: dict[object, ListedRequest] = {}
    uses: Counter[str] = Counter()
    for number, each in enumerate(requests):
        plan = each.plan
        key = (plan.id, plan.start, plan.end, plan.daily, plan.status) if plan.id else number
        if first := found.get(key):
            elements = tuple(dict.fromkeys([*first.plan.elements, *plan.elements]))
            # All are back only when the slowest is.
            recalls_h = [first.plan.recall_h or 0.0, plan.recall_h or 0.0]
            recall_h = max(recalls_h) if all(recalls_h) else None
            both = replace(first.plan, elements=elements, recall_h=recall_h)
            found[key] = first._replace(plan=both)
            continue
        uses[plan.id] += 1
        if plan.id and uses[plan.id] > 1:
            plan = replace(plan, id=f"{plan.id}/{uses[plan.id]}")
        found[key] = each._replace(plan=plan)
    return list(found.values())


def _merged(
    project: Project, plan: PlannedOutage, retired: Collection[str]
) -> tuple[Project, PlannedOutage]:
    """An answer that was given here stands, unless the list has another, or other times."""
    plans = project[PlannedOutage]
    alike = (old for old in plans if replace(old, recall_h=plan.recall_h).terms == plan.terms)
    old = plans.get(plan.id) if plan.id else next(alike, None)
    if old is None:
        project = with_request(
            project, replace(plan, id=plan.id or new_request_id(project, retired))
        )
        return project, project[PlannedOutage][len(plans)]
    if set(old.elements).isdisjoint(plan.elements):
        raise InputError(
            Message(
                "The programme has {plan} already, for {names}. Give it another id.",
                plan=old.id,
                names=listed(old.elements),
            )
        )
    changed = replace(
        plan,
        id=old.id,
        recall_h=plan.recall_h or old.recall_h,
        applicant=plan.applicant or old.applicant,
        work=plan.work or old.work,
        status=old.status,
        reason=old.reason,
        wording=old.wording,
        approved_grid=old.approved_grid,
        extra=old.extra,
    )
    project = with_request(project, changed)
    changed = project[PlannedOutage].row(old.id)
    if plan.status not in (REQUESTED, changed.status) and old.status not in (IN_PROGRESS, DONE):
        changed = replace(changed, status=plan.status, reason="", approved_grid="")
    return project.putting(changed), changed


def _table(rows: Sequence[tuple[str, str, PlannedOutage | None]]) -> ResultTable:
    return table_of(
        "listed",
        "Requests",
        rows,
        (
            (text_field("place", "Row"), lambda row: row[0]),
            (text_field("fate", "Outcome"), lambda row: row[1]),
            (text_field("id", "Request"), lambda row: row[2].id if row[2] else ""),
            (text_field("elements", "Elements"), lambda row: row[2].elements if row[2] else ()),
            (text_field("start", "Start"), lambda row: row[2].start if row[2] else None),
            (text_field("end", "End"), lambda row: row[2].end if row[2] else None),
            (text_field("hours", "Hours"), lambda row: row[2].hours_words if row[2] else ""),
            (
                Field("recall_h", "Recall time", "h"),
                lambda row: row[2].recall_h if row[2] else None,
            ),
            (
                text_field("status", "Status"),
                lambda row: STATUS_WORDS[row[2].status] if row[2] else "",
            ),
            (text_field("applicant", "Applicant"), lambda row: row[2].applicant if row[2] else ""),
            (text_field("work", "Work"), lambda row: row[2].work if row[2] else ""),
        ),
    )
