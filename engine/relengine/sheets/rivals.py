"""Choosing among rival readings of a sheet: one that is left is taken, and more are a question."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Generic, NamedTuple, TypeVar

from relengine.model.text import Raw
from relengine.model.times import AmbiguousDate, DateOrder, date_orders_shown
from relresources.messages import Message

T = TypeVar("T")
_MOST_OPTIONS = 6
DATE_ORDERS = {"Day first: 31/12/2022": "dmy", "Month first: 12/31/2022": "mdy"}


class Option(NamedTuple):
    label: str
    answer: Mapping[str, Any]
    """Fields of the user's answers: a log's `Recipe`, or a profile's `Answers`."""
    outcome: str = ""
    """What the file gives with it."""


class Question(Exception):
    def __init__(self, text: str, options: Iterable[Option] = ()) -> None:
        self.text = text
        self.options = tuple(options)
        super().__init__(text, self.options)


def options_for(field: str, values: Mapping[str, object]) -> list[Option]:
    return [Option(label, {field: value}) for label, value in values.items()]


@dataclass(eq=False)
class Rival(Generic[T]):
    option: Option
    """How the user would ask for it."""
    read: Callable[[], T]
    doubt: tuple[int, ...] = (0,)
    """The lower, the more plainly the headers speak for it."""
    needs_consent: bool = False
    """It goes against the headers, or they say nothing for it."""

    @cached_property
    def reading(self) -> T:
        return self.read()


def settle(
    question: str,
    rivals: Sequence[Rival[T]],
    tests: Sequence[Callable[[T], bool]],
    are_alike: Callable[[T, T], bool],
) -> T:
    """The one reading that passes the tests with the best claim. A test that all fail is void."""
    rivals = sorted(rivals, key=lambda rival: (rival.needs_consent, rival.doubt))
    left = [each for each in _likeliest(rivals) if all(test(each.reading) for test in tests)]
    if not left:
        left = rivals
        for test in tests:
            left = [each for each in left if test(each.reading)] or left
    if left and not left[0].needs_consent:
        left = _likeliest(left)
    else:  # What the headers seemed to say may be right after all.
        left = [*left[: _MOST_OPTIONS - 1], *rivals[:1]]
    distinct: list[Rival[T]] = []
    for rival in left:
        if not any(are_alike(rival.reading, other.reading) for other in distinct):
            distinct.append(rival)
    if len(distinct) == 1 and not distinct[0].needs_consent:
        return distinct[0].reading
    raise Question(question, (rival.option for rival in distinct[:_MOST_OPTIONS]))


def _likeliest(rivals: list[Rival[T]]) -> list[Rival[T]]:
    return [
        each
        for each in rivals
        if (each.needs_consent, each.doubt) == (rivals[0].needs_consent, rivals[0].doubt)
    ]


def date_order_of(
    dates: Mapping[Any, Raw], read: Callable[[Raw], object], usual: DateOrder | None = None
) -> DateOrder | None:
    """The order that the dates prove. `dates` has each with a year, and as it was written."""
    shown = date_orders_shown(dates)
    options = options_for("date_order", DATE_ORDERS)
    if len(shown) == 2:
        raise Question(
            Message(
                "Its dates are mixed: '{day_first}' has the day first and '{month_first}' the "
                "month. Which is "
                "the date order?",
                day_first=dates[shown["dmy"]],
                month_first=dates[shown["mdy"]],
            ),
            options,
        )
    if shown or usual:
        return next(iter(shown), usual)
    for text in dates:
        try:
            read(text)
        except AmbiguousDate:
            raise Question(
                Message(
                    "Its dates, such as '{date}', read both day first and month first. Which is "
                    "the date order?",
                    date=dates[text],
                ),
                options,
            ) from None
        except ValueError:
            continue
    return usual
