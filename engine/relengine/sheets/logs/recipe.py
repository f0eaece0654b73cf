"""The user's answers about a log. What they leave open is worked out, or asked."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from relengine.model.project import Case
from relengine.model.records import RecipeEntry
from relengine.model.times import DateOrder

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
    "capacity_mw": "MW capacity",
    "lost_mw": "MW lost",
    "customers": "Customers",
}
LEAVE_OUT = "leave out"
TimeStyle = Literal["hh.mm", "decimal"]
Choice = Literal["date_order", "time_style"]
"""The fields of a recipe that are answered by choosing one of two."""
_WORD_MAPS = ("kinds", "names", "causes")


@dataclass(frozen=True, kw_only=True)
class Recipe:
    columns: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """Each role's columns, by header or by letter. Several are joined; none means it has none."""
    date_order: DateOrder | None = None
    time_style: TimeStyle | None = None
    """Whether the number 14.5 is 14:50 or half past two."""
    kinds: Mapping[str, str] = field(default_factory=dict)
    """From the log's own word to a kind, or to LEAVE_OUT."""
    names: Mapping[str, str] = field(default_factory=dict)
    """From the log's name to the element's id."""
    causes: Mapping[str, str] = field(default_factory=dict)
    """From the log's words to the cause that reports show."""
    usual_date_order: DateOrder | None = None
    """From earlier sheets. It decides only where the dates themselves do not."""


def recalled(case: Case, signature: str, given: Recipe) -> tuple[Recipe, bool]:
    """The project's earlier answers under today's, and whether it knows this layout."""
    known: dict[str, dict[str, Any]] = {}
    for entry in case[RecipeEntry]:
        if entry.layout in ("", signature):
            known.setdefault(entry.topic, {})[entry.word] = entry.answer
    style = known.get("style", {})
    columns = {
        role: tuple(_names_in(names))
        for role, names in known.get("columns", {}).items()
        if role in ROLES
    }
    maps: dict[str, Any] = {
        topic: known.get(topic, {}) | dict(getattr(given, topic)) for topic in _WORD_MAPS
    }
    recipe = replace(
        given,
        columns=columns | dict(given.columns),
        time_style=given.time_style or style.get("times") or None,
        usual_date_order=style.get("dates") or None,
        **maps,
    )
    return recipe, "dates" in style


def remembering(case: Case, signature: str, recipe: Recipe, date_order: DateOrder | None) -> Case:
    """Words hold for every layout; columns and styles for sheets with these headers."""
    answers = {(e.layout, e.topic, e.word): e.answer for e in case[RecipeEntry]}
    for topic in _WORD_MAPS:
        answers |= {("", topic, word): answer for word, answer in getattr(recipe, topic).items()}
    answers |= {
        (signature, "columns", role): json.dumps(names, ensure_ascii=False)
        for role, names in recipe.columns.items()
    }
    answers[signature, "style", "dates"] = date_order or recipe.usual_date_order or ""
    answers[signature, "style", "times"] = recipe.time_style or ""
    rows = (
        RecipeEntry(layout=layout, topic=topic, word=word, answer=a)
        for (layout, topic, word), a in answers.items()
    )
    return case.with_tables(Case()[RecipeEntry].adding(rows))


def _names_in(text: str) -> Iterable[str]:
    try:
        return map(str, json.loads(text))
    except (ValueError, TypeError):  # Someone edited the cell by hand.
        return [text]
