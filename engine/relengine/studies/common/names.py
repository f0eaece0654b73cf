"""Elements by their names, for sentences, charts and the words of an event."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

from relengine.model.elements import Element
from relengine.results.result import BarChart, Chart, LineChart
from relengine.simulation.events import Event
from relengine.words import isolated, listed
from relresources.messages import Message


class Names:
    """From an id to its name. A name that two share keeps the id beside it."""

    def __init__(self, elements: Iterable[Element]) -> None:
        titles = {element.id: element.title for element in elements}
        uses = Counter(titles.values())
        self._names = {
            key: title
            if uses[title] == 1 or title == key
            else Message("{title} ({key})", title=title, key=key)
            for key, title in titles.items()
        }

    def __call__(self, key: str) -> str:
        return self._names.get(key, key)

    def listed(self, keys: Iterable[str], most: int = 6, joiner: str = "and") -> str:
        return listed(map(self, keys), most, joiner)

    def in_words(self, key: str) -> str:
        """For the middle of a sentence."""
        return isolated(self(key))

    def with_id(self, key: str) -> str:
        """For a caption of the diagram, where its namesake may be out and so not among these."""
        if self(key) == key or self(key).endswith(f"({key})"):
            return self.in_words(key)
        return Message("{title} ({key})", title=self.in_words(key), key=isolated(key))

    def after_id(self, key: str) -> str:
        """For an order, which is checked against the label on the equipment."""
        if self(key).split()[-1:] in ([key], [f"({key})"]) or self(key) == key:
            return isolated(key)
        return Message("{key} ({title})", key=isolated(key), title=self.in_words(key))

    def of_bus(self, key: str) -> str:
        """A bare number would not say that it is a bus."""
        return Message("bus {key}", key=isolated(key)) if self(key) == key else self.in_words(key)

    def of_event(self, event: Event) -> str:
        owner = self(event.owner)
        stuck = tuple(map(self, event.stuck))
        if owner == event.owner and stuck == event.stuck:
            return event.title
        return event._replace(owner=owner, stuck=stuck).title

    def in_charts(self, charts: Iterable[Chart]) -> tuple[Chart, ...]:
        """For charts whose bars and lines are all of elements."""
        return tuple(map(self._in_chart, charts))

    def _in_chart(self, chart: Chart) -> Chart:
        if isinstance(chart, BarChart):
            return replace(chart, labels=tuple(map(self, chart.labels)))
        if isinstance(chart, LineChart):
            return replace(chart, lines=tuple(replace(n, name=self(n.name)) for n in chart.lines))
        return chart
