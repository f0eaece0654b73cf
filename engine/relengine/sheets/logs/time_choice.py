"""The tests that choose among the rival readings of a table's times."""

from functools import partial

import numpy as np

from relengine.arrays import Flags
from relengine.sheets.cells import DAY_S, HOUR_S
from relengine.sheets.logs.contents import OFF_SHEET
from relengine.sheets.logs.doubts import no_ends
from relengine.sheets.logs.layout import LogLayout, quoted
from relengine.sheets.logs.moments import Styles
from relengine.sheets.logs.pairing import interval_s
from relengine.sheets.logs.recipe import options_on
from relengine.sheets.logs.spans import Roles, Spans, is_dates_alone, read_spans
from relengine.sheets.logs.times import SIDES, TimeRoles
from relengine.sheets.rivals import Question, Rival, settle
from relengine.words import listed
from relresources.messages import Message, joined

_LEAST_CLOCKS = 20


def settle_times(
    layout: LogLayout, proposals: list[TimeRoles], styles: Styles, kept: Flags
) -> Spans:
    """`kept` are the rows that may be outages."""

    def few(rows: Flags, among: Flags) -> bool:
        return bool(2 * (rows & among & kept).sum() <= (among & kept).sum())

    def is_readable(spans: Spans) -> bool:
        return few(np.isin(np.arange(len(kept)), list(spans.faults)), kept)

    def ends_follow_starts(spans: Spans) -> bool:
        lasted_s = spans.end - spans.start
        is_turned = spans.is_overnight & (lasted_s > 16 * HOUR_S)
        is_backward = (lasted_s < 0) | (is_turned & (is_turned.sum() > 2))
        return bool(kept.sum() < 2) or few(is_backward, abs(lasted_s) > 0)

    def times_vary(spans: Spans) -> bool:
        """The date of an export is the same in every row, and swallows them all."""
        counts = [
            len(np.unique(times[kept & ~np.isnan(times)])) for times in (spans.start, spans.end)
        ]
        return min(counts) != 1 or max(counts) < 3

    def durations_agree(spans: Spans) -> bool:
        return "end" in layout.recipe.columns or few(spans.is_misfit, spans.end > -np.inf)

    def has_clocks(spans: Spans) -> bool:
        return is_dates_alone(spans.start) == is_dates_alone(spans.end)

    def are_alike(first: Spans, second: Spans) -> bool:
        pairs = (first.start, second.start), (first.end, second.end)
        return all(np.allclose(a[kept], b[kept], 0, 60, equal_nan=True) for a, b in pairs)

    rivals = [
        Rival(
            layout.option(_label(layout, each.roles), **_to_ask_for(each.roles)),
            partial(read_spans, layout, each.roles, styles),
            each.doubt,
            each.needs_consent,
        )
        for each in proposals
    ]
    tests = [_has_ends, is_readable, ends_follow_starts, times_vary, durations_agree]
    if len(rivals) > 1 and rivals[0].doubt == rivals[1].doubt:
        tests.append(has_clocks)
    asked = "Which columns hold the start and the end?"
    first = rivals[0].reading
    if not is_readable(first):
        asked += f" {first.faults[min(first.faults)]}"
    elif not ends_follow_starts(first):
        asked += " Most of its rows seem to end before they start."
    elif not durations_agree(first):
        asked += " Its durations do not fit its times."
    spans = settle(asked, rivals, tests, are_alike)
    taken = next(each for each in proposals if each.roles is spans.roles)
    sides = [(side, c.side) for side in SIDES for c in taken.roles[side] if c.side]
    others = (each.roles for each in proposals if not each.doubt[-1] and each is not taken)
    has_rivals = any(
        c.side and c not in taken.roles[s] for o in others for s in SIDES for c in o[s]
    )
    is_guess = taken.roles["end"] and (not sides or any(side != said for side, said in sides))
    if "start" not in layout.recipe.columns and (is_guess or has_rivals):
        layout.notes.append(
            Message("Its times are read so: {label}.", label=_label(layout, spans.roles))
        )
    layout.roles |= spans.roles
    layout.notes += spans.notes
    return spans


def check_times(layout: LogLayout, spans: Spans) -> None:
    """What no column can settle about the reading that was taken."""
    answers = layout.recipe.answers
    if not _has_ends(spans):
        if "ends" not in answers:
            raise no_ends()
        spans.end = spans.start + (0 if answers["ends"] == "momentary" else np.nan)
    elif is_dates_alone(spans.start) and is_dates_alone(spans.end) and spans.roles["end"]:
        is_inclusive = 2 * np.sum(spans.stated_s == spans.end - spans.start + DAY_S) > len(
            spans.end
        )
        if is_inclusive or answers.get("last-day") == "out":
            spans.end += DAY_S
        elif "last-day" not in answers and (spans.end == spans.start).any():
            raise Question(
                "Its dates have no times. What does an end mean?", options_on("last-day")
            )
    elif spans.roles["end"] and is_dates_alone(spans.start) != is_dates_alone(spans.end):
        lone = "start" if is_dates_alone(spans.start) else "end"
        is_spelled = any(":" in text for c in spans.roles[lone] for text in c.texts)
        if "midnight" not in answers and not is_spelled and np.sum(spans.end > 0) > 2:
            names = listed(map(quoted, spans.roles[lone]))
            raise Question(
                Message("The dates in {names} have no times of day.", names=names),
                options_on("midnight"),
            )
    clocked = np.concatenate([spans.start, spans.end if spans.roles["end"] else []])
    hours = clocked[~np.isnan(clocked)] % DAY_S / HOUR_S
    # A log of work that starts each morning has no starts in the small hours.
    is_morning = ((hours >= 1) & (hours < 13)).all() and (hours < 5).any()
    is_telling = is_morning and np.sum(spans.start > 0) >= _LEAST_CLOCKS and len(set(hours)) > 6
    if is_telling and "mornings" not in answers:
        raise Question(
            "No outage starts after 12:59. Have its times lost their AM and PM? "
            "If so, mend the sheet.",
            options_on("mornings"),
        )


def _has_ends(spans: Spans) -> bool:
    return bool(spans.has_ends or interval_s(np.zeros(len(spans.start)), spans.start))


def _to_ask_for(roles: Roles) -> Roles:
    return {
        role: found
        for role, found in roles.items()
        if role != "duration" or not (roles["start"] and roles["end"])
    }


def _label(layout: LogLayout, roles: Roles) -> str:
    start, end, duration = (
        joined(
            (quoted(layout.columns[c.position]) for c in columns if c.position != OFF_SHEET), " + "
        )
        for columns in roles.values()
    )
    if start and end:
        return Message("From {start} until {end}", start=start, end=end)
    if duration:
        return (
            Message("From {start} for {duration}", start=start, duration=duration)
            if start
            else Message("For {duration} until {end}", duration=duration, end=end)
        )
    return Message("From {start} on", start=start)
