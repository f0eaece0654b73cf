"""The present state in a few words, for the diagram's tags and the lists."""

from datetime import datetime

from relengine.model.elements import Element
from relengine.model.records import FORCED
from relengine.operations.entries import outage_words
from relengine.operations.present import OffNormal, Out, Present
from relgui.drawing.tags import Tag, Urgency
from relresources.messages import joined

GUIDE = "guides/day-at-the-desk.md"


def clock_text(moment: datetime | None, seen_from: datetime) -> str:
    """The time of day, with as much of the date as differs. It can be typed in again."""
    if moment is None:
        return ""
    clock = f"{moment:%H:%M:%S}" if moment.second else f"{moment:%H:%M}"
    return clock if moment.date() == seen_from.date() else f"{moment:%Y-%m-%d} {clock}"


def element_text(element: Element) -> str:
    return f"{element.id} · {element.name}" if element.name else element.id


def out_words(out: Out) -> str:
    is_only_planned = out.request and not out.is_logged
    return "Due out for work" if is_only_planned else outage_words(out)


def position_words(moved: OffNormal) -> str:
    return "Opened" if moved.is_open else "Closed"


def urgency_of(out: Out) -> Urgency:
    if out.available_mw:
        return "caution"
    return "alarm" if out.kind == FORCED else "planned"


def tags_of(present: Present) -> dict[str, Tag]:
    def since(what: str, moment: datetime) -> str:
        is_today = moment.date() == present.at.date()
        when = f"{moment:%H:%M}" if is_today else f"{moment:%Y-%m-%d}"
        return joined([what, when], " · ")

    tags = {
        name: Tag(since(out_words(out), out.since), urgency_of(out))
        for name, out in (present.out | present.derated).items()
    }
    for name, moved in present.off_normal.items():
        tags.setdefault(name, Tag(since(position_words(moved), moved.since), "caution"))
    return tags
