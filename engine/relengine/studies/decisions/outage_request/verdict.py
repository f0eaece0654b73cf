"""The user's limits applied to what was found: each check, and what follows from it."""

from collections.abc import Iterator, Sequence
from enum import IntEnum
from typing import NamedTuple

from relengine.results.figures import figure, how_long
from relengine.results.result import Result
from relengine.studies.decisions.outage_request.assessment import Assessment, Trial
from relengine.studies.decisions.outage_request.settings import (
    ALLOW,
    CONDITIONS,
    REFUSE,
    RequestSettings,
)
from relengine.words import isolated, listed, natural_order


class Verdict(IntEnum):
    GO_AHEAD = 0
    CONDITIONS = 1
    REFUSE = 2

    @staticmethod
    def of(result: Result) -> "Verdict":
        return Verdict(int(result.system["verdict"].value or 0))

    @property
    def words(self) -> str:
        return ("Go ahead", "Go ahead with conditions", "Refuse")[self]

    @property
    def outcome(self) -> str:
        """Of one check."""
        return ("Passes", "Condition", "Fails")[self]


class Reason(NamedTuple):
    check: str
    verdict: Verdict
    finding: str
    remedy: str = ""
    """What must be done, or the limit that was passed."""
    elements: tuple[str, ...] = ()


def system_minutes(energy_mwh: float, peak_mw: float) -> float:
    return 60 * energy_mwh / peak_mw if peak_mw else 0.0


def verdict_on_risk(minutes: float, settings: RequestSettings) -> Verdict:
    if minutes > settings.refuse_above_min:
        return Verdict.REFUSE
    return Verdict.CONDITIONS if minutes > settings.conditions_above_min else Verdict.GO_AHEAD


def reasons_for(
    found: Assessment, settings: RequestSettings, names: dict[str, str]
) -> list[Reason]:
    """The gravest first."""
    reasons = [
        _outright(found, settings, names),
        _single_feed(found, settings, names),
        _shedding(found.failures, settings, names),
        *_overloads(found, settings),
        _risk(found, settings),
        _overlaps(found, settings),
    ]
    return sorted(reasons, key=lambda reason: -reason.verdict)


def _named(ids: Sequence[str], names: dict[str, str]) -> str:
    return listed((f"{names[n]} ({n})" if n in names and len(ids) < 3 else n for n in ids), 5)


def _outright(found: Assessment, settings: RequestSettings, names: dict[str, str]) -> Reason:
    check, trial = "Load lost outright", found.alone
    if not trial.added_mw and not trial.new_loads:
        return Reason(check, Verdict.GO_AHEAD, "The work itself loses no load.")
    ids = trial.new_loads or list(trial.during.loads)
    loads, mw = _named(ids, names), figure(trial.added_mw, 3)
    if not trial.added_mw:
        finding = f"Supply to {loads} is lost."
    elif ids:
        finding = f"The work loses up to {mw} MW of {loads}."
    else:
        finding = f"What is left is too weak by up to {mw} MW."
    if trial.added_mw > settings.most_lost_mw or not settings.most_lost_mw:
        remedy = f"The limit is {settings.most_lost_mw:g} MW."
        return Reason(check, Verdict.REFUSE, finding, remedy, tuple(ids))
    return Reason(
        check, Verdict.CONDITIONS, finding, "Agree the interruption beforehand.", tuple(ids)
    )


def _single_feed(found: Assessment, settings: RequestSettings, names: dict[str, str]) -> Reason:
    check, loads = "Single feed", sorted(found.single_feeds, key=natural_order)
    if not loads:
        return Reason(check, Verdict.GO_AHEAD, "No further load is left on a single feed.")
    feeds = sorted(
        {name for each in found.single_feeds.values() for name in each}, key=natural_order
    )
    finding = (
        f"The work leaves {_named(loads, names)} on a single feed, through {listed(feeds, 4)}."
    )
    verdict, remedy = {
        ALLOW: (Verdict.GO_AHEAD, ""),
        CONDITIONS: (Verdict.CONDITIONS, f"Allow no work on or near {listed(feeds, 4)}."),
        REFUSE: (Verdict.REFUSE, "No single feed is allowed."),
    }[settings.single_feed]
    return Reason(check, verdict, finding, remedy, (*loads, *feeds))


def _shedding(trials: Sequence[Trial], settings: RequestSettings, names: dict[str, str]) -> Reason:
    check, worse = "Next failure: load", [t for t in trials if t.added_mw or t.new_loads]
    if not worse:
        return Reason(check, Verdict.GO_AHEAD, "No single failure sheds more than it would anyway.")
    limit_mw = settings.most_curtailed_mw
    worst = next((t for t in worse if limit_mw is not None and t.added_mw > limit_mw), worse[0])
    ids = list(dict.fromkeys(name for trial in worse for name in trial.during.elements))
    first = listed(worst.during.elements)
    if worst.added_mw:
        finding = (
            f"A failure of {first} would shed {figure(worst.added_mw, 3)} MW more than without "
            "the work."
        )
    else:
        finding = f"A failure of {first} would then cut off {_named(worst.new_loads, names)}."
    if rest := [name for name in ids if name not in worst.during.elements]:
        finding += f" A failure of {listed(rest, 4, 'or')} would shed more too."
    if limit_mw is not None and worst.added_mw > limit_mw:
        return Reason(check, Verdict.REFUSE, finding, f"The limit is {limit_mw:g} MW.", tuple(ids))
    remedy = "Agree a recall time, and a plan to restore the load."
    if settings.recall_h:
        remedy = f"Stay ready to return the elements within {how_long(settings.recall_h)}."
    return Reason(check, Verdict.CONDITIONS, finding, remedy, tuple(ids))


def _overloads(found: Assessment, settings: RequestSettings) -> Iterator[Reason]:
    check, limit = "Next failure: loading", settings.most_loading_percent / 100
    if found.alone.during.loading is None:
        return
    trials = sorted((found.alone, *found.failures), key=lambda t: -round(t.during.loading or 0, 9))
    over = [trial for trial in trials if trial.loads_beyond(limit)]
    worst = (over or trials)[0].during
    branch, percent = isolated(worst.branch), f"{100 * (worst.loading or 0):.0f}"
    if worst.key:
        finding = (
            f"A failure of {isolated(worst.title)} would load {branch} to {percent} % of its "
            "emergency rating."
        )
    else:
        finding = f"The work alone loads {branch} to {percent} % of its emergency rating."
    if worst.key and (rest := [trial.during.title for trial in over[1:] if trial.during.key]):
        finding += f" A failure of {listed(rest, 4, 'or')} would pass the limit too."
    if over:
        branches = listed(dict.fromkeys(trial.during.branch for trial in over), 4)
        remedy = f"Prepare a redispatch that relieves {branches}."
        yield Reason(check, Verdict.CONDITIONS, finding, remedy, (*worst.elements, worst.branch))
    else:
        anyway = " It is no better without the work." * ((worst.loading or 0) > limit + 1e-4)
        yield Reason(check, Verdict.GO_AHEAD, finding + anyway, "", (*worst.elements, worst.branch))


def _risk(found: Assessment, settings: RequestSettings) -> Reason:
    check, added = "Added risk", found.risk.added_mwh
    if added.value is None:
        return Reason(check, Verdict.GO_AHEAD, "Not judged, since the loads have no demand.")
    minutes, low, high = (
        system_minutes(added.value if mwh is None else mwh, found.peak_mw)
        for mwh in (added.value, added.low, added.high)
    )
    verdict = verdict_on_risk(minutes, settings)
    finding = f"The work adds {figure(added.value, 3)} MWh, or {figure(minutes, 3)} system minutes."
    if added.value <= 0:
        finding = "The work was not found to add any risk."
    if verdict_on_risk(low, settings) != verdict_on_risk(high, settings):
        finding += " A limit lies within its interval: run it again with a finer precision."
    remedy = (
        "",
        f"Over {settings.conditions_above_min:g} min: shorten the work or move it, if possible.",
        f"The limit is {settings.refuse_above_min:g} system minutes.",
    )[verdict]
    return Reason(check, verdict, finding, remedy)


def _overlaps(found: Assessment, settings: RequestSettings) -> Reason:
    check, plans = "Other outages", found.overlaps
    if not found.timeline.origin:
        return Reason(check, Verdict.GO_AHEAD, "With no dates, no approved outage is counted.")
    if not plans:
        return Reason(check, Verdict.GO_AHEAD, "No approved outage overlaps it.")
    words = listed(f"{plan.id} ({', '.join(plan.elements)})" for plan in plans)
    ids = tuple(name for plan in plans for name in plan.elements)
    if shared := listed(name for name in settings.out if name in ids):
        finding = f"It overlaps {words}. Hours already approved for {shared} add nothing here."
        remedy = "Coordinate the two. If this replaces the other, refuse that one and run again."
        return Reason(check, Verdict.CONDITIONS, finding, remedy, ids)
    return Reason(
        check, Verdict.GO_AHEAD, f"It overlaps {words}. Every figure allows for that.", "", ids
    )
