"""The judged programme as a result."""

from collections.abc import Mapping, Sequence
from datetime import date, datetime, timedelta
from typing import NamedTuple

from relengine.model.records import REQUESTED, STATUS_WORDS
from relengine.results.figures import figure
from relengine.results.result import (
    BarChart,
    Field,
    Headline,
    Index,
    Result,
    ResultTable,
    table_of,
    text_field,
)
from relengine.studies.common.names import Names
from relengine.studies.common.verdicts import DayRisk, Verdict, clash_words
from relengine.studies.decisions.outage_programme.together import REACH_DAYS, Entry
from relengine.words import counted, isolated, listed, natural_order
from relresources.messages import Message, joined, plural

_ADDED = Field(
    "added_eens_mwh",
    "Added EENS",
    "MWh",
    "Energy not supplied with the work, less that without it.",
    digits=3,
)
_FIELDS = (
    Field("request_count", "Requests", "", "Those that are requested, approved or in progress."),
    Field("refused_count", "To refuse", "", "Those whose verdict is to refuse."),
    Field("conflict_count", "Conflicts", "", "Sets of requests that may not be out together."),
    _ADDED,
)


class _Conflict(NamedTuple):
    entries: list[Entry]
    """Those of this period."""
    ids: tuple[str, ...]
    elements: tuple[str, ...]
    finding: str


def present(
    entries: Sequence[Entry],
    risks: Mapping[date, DayRisk],
    start: datetime,
    end: datetime,
    names: Names,
) -> Result:
    """`risks` are of the requests that may go ahead."""
    verdicts = [each.judgement.verdict for each in entries if each.judgement]
    conflicts = _conflicts(entries)
    refused = [e for e in entries if e.judgement and e.judgement.verdict is Verdict.REFUSE]
    added_mwh = sum(risk.added_mwh for risk in risks.values())
    days = [start.date() + timedelta(n) for n in range(day_count(start, end))]
    requests = _requests_table(entries, conflicts, names)
    tables = requests, _conflicts_table(conflicts), _days(days, risks)
    by_day_mwh = tuple(risks[day].added_mwh if day in risks else 0.0 for day in days)
    labels = tuple(f"{day:%m-%d}" for day in days)
    chart = BarChart("Added risk by day", "MWh", labels, by_day_mwh, upright=True)
    return Result(
        summary=_summary(verdicts, refused, conflicts),
        subject=Message("{start} to {end}", start=days[0], end=days[-1]),
        headlines=(
            Headline(
                "Go ahead",
                str(verdicts.count(Verdict.GO_AHEAD)),
                help="Those that pass every check.",
            ),
            Headline(
                "With conditions",
                str(verdicts.count(Verdict.CONDITIONS)),
                help="Those that may go ahead if their conditions are kept.",
            ),
            Headline(
                "To refuse",
                str(len(refused)),
                listed((e.plan.id for e in refused), 3),
                _FIELDS[1].help,
            ),
            Headline("Conflicts", str(len(conflicts)), help=_FIELDS[2].help),
            Headline(
                "Added EENS",
                Message("{added} MWh", added=figure(added_mwh, 3)),
                "of those that may go ahead",
                _ADDED.help,
            ),
        ),
        system={
            "request_count": Index(len(verdicts)),
            "refused_count": Index(len(refused)),
            "conflict_count": Index(len(conflicts)),
            "added_eens_mwh": Index(added_mwh, "approximate"),
        },
        own_indices=_FIELDS,
        charts=(chart,) if risks else (),
        tables={table.key: table for table in tables},
        leading_table="requests",
    )


def day_count(start: datetime, end: datetime) -> int:
    return ((end - timedelta.resolution).date() - start.date()).days + 1


def _conflicts(entries: Sequence[Entry]) -> list[_Conflict]:
    found: dict[frozenset[str], _Conflict] = {}
    for entry in entries:
        for clash in (clash for clash in entry.clashes if any(each.request for each in clash)):
            assert entry.judgement
            ids = frozenset([entry.plan.id, *(each.request for each in clash if each.request)])
            elements = (*entry.plan.elements, *(name for each in clash for name in each.elements))
            conflict = _Conflict(
                [each for each in entries if each.plan.id in ids],
                tuple(sorted(ids, key=natural_order)),
                tuple(sorted(set(elements), key=natural_order)),
                entry.judgement.finding,
            )
            found.setdefault(ids, conflict)
    return list(found.values())


def _summary(
    verdicts: Sequence[Verdict], refused: Sequence[Entry], conflicts: Sequence[_Conflict]
) -> str:
    if not verdicts:
        return "No work is requested or approved for these days."
    passing = len(verdicts) - len(refused)
    sentences = [
        Message(
            "{passing} of {requests} may go ahead.",
            passing=passing,
            requests=counted(len(verdicts), "request"),
        )
    ]
    sentences += (
        Message("{requests} may not be out together.", requests=listed(conflict.ids))
        for conflict in conflicts[:3]
    )
    if more := len(conflicts[3:]):
        sentences.append(
            plural(more, "There is {count} more conflict.", "There are {count} more conflicts.")
        )
    sentences += [_move(entry) for entry in refused if entry.proposal][:3]
    moved = {entry.plan.id for entry in refused if entry.proposal}
    if left := [entry.plan.id for entry in refused if _stays_refused(entry, moved)]:
        sentences.append(Message("Refuse {requests}.", requests=listed(left)))
    if not refused:
        sentences.append("None conflicts with another.")
    return joined(sentences)


def _stays_refused(entry: Entry, moved: set[str]) -> bool:
    """After the proposed moves. Of two approvals that conflict, either may give way."""
    rivals = [{each.request for each in clash if each.request} for clash in entry.clashes]
    if entry.proposal or not (rivals and all(rivals)):
        return not entry.proposal
    return entry.plan.status == REQUESTED and any(map(moved.isdisjoint, rivals))


def _move(entry: Entry) -> str:
    assert entry.proposal
    return Message(
        "Move {request} to {start:%Y-%m-%d %H:%M}.",
        request=isolated(entry.plan.id),
        start=entry.proposal.plan.start,
    )


def _finding(entry: Entry, names: Names) -> str:
    clashes = clash_words(entry.clashes, names)
    return joined([entry.judgement.finding, clashes]) if entry.judgement else ""


def _conditions(entry: Entry) -> str:
    if entry.proposal:
        return _move(entry)
    return joined(entry.judgement.conditions) if entry.judgement else ""


def _requests_table(
    entries: Sequence[Entry], conflicts: Sequence[_Conflict], names: Names
) -> ResultTable:
    def rivals(entry: Entry) -> tuple[str, ...]:
        own = (each.ids for each in conflicts if entry.plan.id in each.ids)
        return tuple(dict.fromkeys(key for ids in own for key in ids if key != entry.plan.id))

    return table_of(
        "requests",
        "Requests",
        entries,
        (
            (text_field("id", "Request"), lambda e: e.plan.id),
            (Field("elements", "Elements", holds="elements"), lambda e: e.plan.elements),
            (text_field("start", "Start"), lambda e: e.plan.start),
            (text_field("end", "End"), lambda e: e.plan.end),
            (text_field("daily", "Daily", for_scripts=True), lambda e: e.plan.daily),
            (text_field("hours", "Hours"), lambda e: e.plan.hours_words),
            (text_field("status", "Status", for_scripts=True), lambda e: e.plan.status),
            (text_field("state", "Status"), lambda e: STATUS_WORDS[e.plan.status]),
            (
                Field("verdict", "Verdict", for_scripts=True),
                lambda e: int(e.judgement.verdict) if e.judgement else None,
            ),
            (
                text_field("outcome", "Verdict"),
                lambda e: e.judgement.verdict.words if e.judgement else "",
            ),
            (_ADDED, lambda e: e.judgement.added_mwh if e.judgement else None),
            (text_field("conflicts_with", "Conflicts with"), rivals),
            (text_field("finding", "Finding"), lambda e: _finding(e, names)),
            (text_field("conditions", "Conditions"), _conditions),
            (
                text_field("proposed_start", "Proposed start", for_scripts=True),
                lambda e: e.proposal.plan.start if e.proposal else None,
            ),
            (
                text_field("proposed_end", "Proposed end", for_scripts=True),
                lambda e: e.proposal.plan.end if e.proposal else None,
            ),
            (Field("recall_h", "Recall time", "h"), lambda e: e.plan.recall_h),
            (text_field("applicant", "Applicant"), lambda e: e.plan.applicant),
            (text_field("work", "Work"), lambda e: e.plan.work),
            (text_field("reason", "Reason"), lambda e: e.plan.told),
        ),
        note="Each is judged beside all the others that may go ahead.",
    )


def _conflicts_table(conflicts: Sequence[_Conflict]) -> ResultTable:
    def remedy(conflict: _Conflict) -> str:
        moves = [_move(entry) for entry in conflict.entries if entry.proposal]
        none = Message("No dates within {days} days were found to clear it.", days=REACH_DAYS)
        return joined(moves) or none

    return table_of(
        "conflicts",
        "Conflicts",
        conflicts,
        (
            (text_field("requests", "Requests"), lambda each: each.ids),
            (Field("elements", "Elements", holds="elements"), lambda each: each.elements),
            (text_field("finding", "Finding"), lambda each: each.finding),
            (text_field("remedy", "To clear it"), remedy),
        ),
        on_diagram=True,
    )


def _days(days: Sequence[date], risks: Mapping[date, DayRisk]) -> ResultTable:
    quiet = DayRisk(0.0, 0.0, Verdict.GO_AHEAD)
    return table_of(
        "days",
        "Risk by day",
        days,
        (
            (text_field("day", "Day"), str),
            (_ADDED, lambda day: risks.get(day, quiet).added_mwh),
            (
                Field("lost_mw", "Load interrupted", "MW"),
                lambda day: risks.get(day, quiet).lost_mw,
            ),
            (
                Field("verdict", "Verdict", for_scripts=True),
                lambda day: int(risks.get(day, quiet).verdict),
            ),
        ),
        note="Of the work that is approved, and the requests that may go ahead.",
    )
