"""What the profiles may lack for the loads and units that follow them."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from relengine.model.checks import problem_at
from relengine.model.demand import filled_profile
from relengine.model.details import details_of
from relengine.model.elements import Generator, Load
from relengine.model.profiles import LONGEST_YEAR_H, SHORTEST_YEAR_H, years_in
from relengine.model.project import Case
from relengine.model.records import ProfileHour
from relengine.problems import Problem
from relengine.words import suggestion
from relresources.messages import Message


def profile_problems(
    case: Case, users: Sequence[Load | Generator], is_of_a_year: bool = True
) -> Iterator[Problem]:
    table = case[ProfileHour]
    lengths = {}
    first_user = {user.profile: user for user in reversed(users) if user.profile}
    for name, user in sorted(first_user.items()):
        if name not in table.own or not np.isfinite(table.array(name)).any():
            message = Message(
                "The profiles table has no values for '{name}'.{suggestion}",
                name=name,
                suggestion=suggestion(name, set(table.own) - {name}),
            )
            yield problem_at(case, user, "profile", message)
            continue
        lengths[name] = len(column := filled_profile(case, name))
        is_wrong = np.isnan(column) | ((column < 0) & isinstance(user, Generator))
        for row in np.flatnonzero(is_wrong)[:1].tolist():
            message = Message(
                "The profile of {user} is empty or negative in {count:,} of its hours.",
                user=user.id,
                count=is_wrong.sum(),
            )
            yield Problem(message, "error", table.spec.name, row, name)
        if (highest := float(np.nanmax(column))) > 2:
            message = Message(
                "It reaches {highest:g}, but a profile is per unit: it multiplies {user}.",
                highest=highest,
                user=user.id,
            )
            yield Problem(message, "warning", table.spec.name, int(np.nanargmax(column)), name)
    if lengths:
        yield from _length_problems(case, lengths, first_user, is_of_a_year)


def _length_problems(
    case: Case, lengths: dict[str, int], users: Mapping[str, Load | Generator], is_of_a_year: bool
) -> Iterator[Problem]:
    table = case[ProfileHour]
    longest = max(lengths, key=lengths.__getitem__)
    count = lengths[longest]
    numbers = table.array("hour")[:count]
    for row in np.flatnonzero(np.abs(np.diff(numbers) - 1) > 0)[:1].tolist():
        message = Message(
            "Hour {hour:g} follows hour {previous:g}: every hour needs its row, in turn.",
            hour=numbers[row + 1],
            previous=numbers[row],
        )
        yield Problem(message, "error", table.spec.name, row + 1, "hour")
    try:
        years = years_in(count, details_of(case).profile_start)
    except ValueError as error:
        yield problem_at(
            case,
            users[longest],
            "profile",
            Message("The profile '{longest}' is short: {error}", longest=longest, error=error),
        )
        return
    for name, length in lengths.items():
        if length < count and len(years) > 1 and SHORTEST_YEAR_H <= length <= LONGEST_YEAR_H:
            message = Message(
                "The profile '{name}' has one year, which is used for all {count}.",
                name=name,
                count=len(years),
            )
            yield problem_at(case, users[name], "profile", message, "warning")
        elif length < count:
            message = Message(
                "The profile '{name}' is short: it has {length:,} hours, and '{longest}' has "
                "{count:,}.",
                name=name,
                length=length,
                longest=longest,
                count=count,
            )
            yield problem_at(case, users[name], "profile", message)
    if count < SHORTEST_YEAR_H and is_of_a_year:
        message = Message(
            "The profile '{longest}' has {count:,} hours, so the sums are for those, not for a "
            "year.",
            longest=longest,
            count=count,
        )
        yield problem_at(case, users[longest], "profile", message, "warning")
