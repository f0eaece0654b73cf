"""The user's answers about a log. What they leave open is worked out, or asked."""

import json
import shlex
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from relengine.model.project import Case
from relengine.model.records import KINDS, RecipeEntry
from relengine.model.times import DateOrder
from relengine.problems import InputError
from relengine.sheets.rivals import DATE_ORDERS, Option
from relengine.words import listed
from relresources.messages import Message

ROLES = {
    "element": "Element",
    "start": "Start",
    "end": "End",
    "duration": "Duration",
    "kind": "Kind",
    "cause": "Cause",
    "event": "Event",
    "status": "Status",
    "station": "Station",
    "available_mw": "MW available",
    "unavailable_mw": "MW unavailable",
    "capacity_mw": "MW capacity",
    "lost_mw": "MW lost",
    "customers": "Customers",
    "notice": "Notice id",
    "revision": "Revision",
    "daily": "Daily or continuous",
}
LEAVE_OUT = "leave out"
OTHERS = "*"
"""In `rows` and `sheets`, all that is not named."""
_KEEP = {"keep": "Take as written"}
_OF_ROWS: dict[str, dict[str, str]] = {
    "clocks": {"back": "The clocks went back", "next-day": "It ended the next day"},
    "durations": {"times": "The start and end are right", "duration": "The duration is right"},
    "later-date": {"remark": "It ended on that date", **_KEEP},
    "long": _KEEP,
    "cancelled": {"keep": "It took place"},
    "hidden": {"keep": "Count hidden rows"},
    "above-header": {"keep": "It is an outage"},
    "totals": {},
    "daily": {"yes": "Out between its two times each day", "no": "Out from start to end"},
}
TOPICS = _OF_ROWS | {
    "struck": {"keep": "Count struck-through rows"},
    "unit": {"hours": "Hours", "minutes": "Minutes", "seconds": "Seconds", "days": "Days"},
    "ends": {"momentary": "Each row is a momentary outage", "open": "Each row is still out"},
    "last-day": {"out": "It was out all the last day", "back": "It was back as that day began"},
    "midnight": {"keep": "A date alone is midnight"},
    "mornings": {"keep": "The times are on the 24-hour clock"},
    "power": {"mw": "In MW", "percent": "In per cent of capacity"},
    "capacity": {"largest": "Its largest loss is its capacity", "100": "Take each unit as 100 MW"},
    "loss": {"once": "It is the whole disturbance's", "each": "Each row has its own"},
    "stations": {"one": "It is one element", "apart": "Each is a station with its own"},
    "overlaps": {"keep": "Yes: join those that overlap"},
    "kind": {"planned": "All are planned"},
    "element": {"sheet": "Each takes the name of its sheet or heading"},
    "fiscal": {"4": "April", "7": "July", "10": "October"},
}
"""What `Recipe.answers` may say. A question of rows also takes ASIDE."""
ASIDE = "aside"
OF_ONE_FILE = ("year", "month")
"""Numbers, for dates that lack them. They are not remembered."""
TimeStyle = Literal["hh.mm", "decimal"]
TIME_STYLES = {"14.5 is 14:50": "hh.mm", "14.5 is 14:30": "decimal"}
_WORD_MAPS = ("kinds", "names", "causes")
_CHOICE_MAPS = ("rows", "sheets")


@dataclass(frozen=True, kw_only=True)
class Recipe:
    columns: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """Each role's columns, by header or by letter. Several are joined; none means it has none.

    Each table takes those that it has.
    """
    element: str = ""
    """Of every row. It is not remembered, since the next file may be of another."""
    rows: Mapping[tuple[str, str], bool] = field(default_factory=dict)
    """Whether the rows count that have, in this column, this text."""
    sheets: Mapping[str, bool] = field(default_factory=dict)
    """Whether the sheet of this name is read."""
    answers: Mapping[str, str] = field(default_factory=dict)
    """By topic; or, for one row, by the topic and its start."""
    date_order: DateOrder | None = None
    time_style: TimeStyle | None = None
    """Whether the number 14.5 is 14:50 or half past two."""
    kinds: Mapping[str, str] = field(default_factory=dict)
    """From the log's own word to a kind, or to LEAVE_OUT."""
    names: Mapping[str, str] = field(default_factory=dict)
    """From the log's name to the element's id."""
    causes: Mapping[str, str] = field(default_factory=dict)
    """From the log's words to the cause that reports show."""
    forgets: bool = False
    """What the project remembers of this layout is dropped."""
    usual_date_order: DateOrder | None = None
    """From earlier sheets. It decides only where the dates themselves do not."""

    def answering(self, answer: Mapping[str, Any]) -> "Recipe":
        """Maps are added to, and other fields replaced."""
        fields: dict[str, Any] = {
            name: {**getattr(self, name), **value} if isinstance(value, Mapping) else value
            for name, value in answer.items()
        }
        return replace(self, **fields)


def options_on(topic: str) -> list[Option]:
    return [Option(label, {"answers": {topic: word}}) for word, label in TOPICS[topic].items()]


def check_recipe(recipe: Recipe) -> None:
    """Refuses what a script or a command may have mistyped."""
    numbers = {"year": range(1901, 2200), "month": range(1, 13), "fiscal": range(1, 13)}
    words = {
        topic: [*choices, ASIDE] if topic in _OF_ROWS else [*choices]
        for topic, choices in TOPICS.items()
    }
    given: list[tuple[str, Iterable[str | None], Iterable[str]]] = [
        ("role", recipe.columns, ROLES),
        ("date order", [recipe.date_order], DATE_ORDERS.values()),
        ("style of times", [recipe.time_style], TIME_STYLES.values()),
        ("kind", recipe.kinds.values(), (*KINDS, LEAVE_OUT)),
        ("topic", recipe.answers, words | numbers),
    ]
    for topic, answer in recipe.answers.items():
        given.append(("answer", [answer], map(str, {**words, **numbers}.get(topic, ()))))
    for what, values, choices in given:
        known = list(choices)
        if unknown := [value for value in values if value not in (None, *known)]:
            raise InputError(
                Message(
                    "There is no {what} '{unknown}'. The choices are {known}.",
                    what=what,
                    unknown=unknown[0],
                    known=listed(known, 20),
                )
            )


def flags_for(answer: Mapping[str, Any]) -> str:
    """How a command gives that answer."""
    pairs = dict.fromkeys(_flags(Recipe().answering(answer)))
    return " ".join(f"--{flag} {_shell_word(value)}" for flag, value in pairs if value)


def _flags(recipe: Recipe) -> Iterator[tuple[str, str | None]]:
    for role, names in recipe.columns.items():
        yield from (("map", f"{role}={name}") for name in names or ("",))
    for (column, text), counts in recipe.rows.items():
        if text != OTHERS:
            flag = "only" if (column, OTHERS) in recipe.rows else "keep" if counts else "skip"
            yield flag, f"{column}={text}"
    yield from (("sheet" if read else "skip-sheet", name) for name, read in recipe.sheets.items())
    yield from (("answer", f"{key.split()[0]}={word}") for key, word in recipe.answers.items())
    yield from (("kind", f"{word}={kind}") for word, kind in recipe.kinds.items())
    yield "element", recipe.element
    yield "date-order", recipe.date_order
    yield "times", recipe.time_style


def _shell_word(text: str) -> str:
    """Double quotes serve on Windows too, unless a POSIX shell would expand the text."""
    quoted = shlex.quote(text)
    return quoted if quoted == text or set(text) & set('"$`\\!') else f'"{text}"'


def recalled(case: Case, signature: str, given: Recipe) -> tuple[Recipe, bool]:
    """The project's earlier answers under today's, and whether it knows this layout."""
    known: dict[str, dict[Any, Any]] = {}
    for entry in case[RecipeEntry]:
        if not entry.layout or (entry.layout == signature and not given.forgets):
            known.setdefault(entry.topic, {})[entry.word] = entry.answer
    style = known.get("style", {})
    columns = known.get("columns", {}).items()
    known["columns"] = {role: _texts_in(names) for role, names in columns if role in ROLES}
    for topic in _CHOICE_MAPS:
        known[topic] = {word: kept != LEAVE_OUT for word, kept in known.get(topic, {}).items()}
    pairs = ((_texts_in(word), counts) for word, counts in known["rows"].items())
    known["rows"] = {pair: counts for pair, counts in pairs if len(pair) == 2}
    maps: dict[str, Any] = {
        topic: known.get(topic, {}) | dict(getattr(given, topic))
        for topic in ("columns", "answers", *_WORD_MAPS, *_CHOICE_MAPS)
    }
    maps["answers"] = {topic: answer for topic, answer in maps["answers"].items() if answer}
    recipe = replace(
        given,
        time_style=given.time_style or style.get("times") or None,
        usual_date_order=style.get("dates") or None,
        **maps,
    )
    return recipe, "dates" in style


def remembering(case: Case, signature: str, recipe: Recipe, date_order: DateOrder | None) -> Case:
    """Words hold for every layout; the rest for sheets with these headers."""
    answers: dict[tuple[str, str, str], str] = {}
    for topic in _WORD_MAPS:
        answers |= {("", topic, word): answer for word, answer in getattr(recipe, topic).items()}
    for role, names in recipe.columns.items():
        answers[signature, "columns", role] = json.dumps(names, ensure_ascii=False)
    for topic in _CHOICE_MAPS:
        for key, counts in getattr(recipe, topic).items():
            word = key if topic == "sheets" else json.dumps(key, ensure_ascii=False)
            answers[signature, topic, word] = "keep" if counts else LEAVE_OUT
    for topic, answer in recipe.answers.items():
        if topic not in OF_ONE_FILE:
            answers[signature, "answers", topic] = answer
    answers[signature, "style", "dates"] = date_order or recipe.usual_date_order or ""
    answers[signature, "style", "times"] = recipe.time_style or ""
    earlier = {(entry.layout, entry.topic, entry.word): entry.answer for entry in case[RecipeEntry]}
    kept = {
        key: a for key, a in earlier.items() if key in answers or not key[0] or key[0] != signature
    }
    rows = (
        RecipeEntry(layout=layout, topic=topic, word=word, answer=a)
        for (layout, topic, word), a in (kept | answers).items()
    )
    return case.with_tables(Case()[RecipeEntry].adding(rows))


def _texts_in(text: str) -> tuple[str, ...]:
    try:
        return tuple(map(str, json.loads(text)))
    except (ValueError, TypeError):  # Someone edited the cell by hand.
        return (text,)
