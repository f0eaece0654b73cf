"""The trees, the tearing lines and the feeds on the diagram."""

from collections.abc import Collection, Iterator, Mapping

from relengine.model.elements import Switch
from relengine.model.project import Case
from relengine.results.figures import figure
from relengine.results.frames import Flow, Frame
from relengine.results.result import Value
from relengine.simulation.tearing.feeds import Feed, Feeding
from relengine.simulation.tearing.trees import Trees
from relengine.words import isolated, listed
from relresources.messages import Message


def frames_of(
    case: Case, trees: Trees, row: Mapping[str, Value], left_out: Collection[str]
) -> Iterator[Frame]:
    """A feed's row shows that feed; a virtual line's its units, its tree and its tearing lines."""
    opened = frozenset(switch.id for switch in case[Switch] if switch.normally_open)
    out = frozenset(left_out)
    if isinstance(number := row.get("feed"), int):
        feed = Feeding(trees).feeds[number - 1]
        loads = [
            d.id for d in trees.system.grid.loads if trees.system.grid.node_of[d.bus] == feed.node
        ]
        flows = dict(_flows(feed))
        lit = frozenset([*flows, *trees.virtual[feed.root].units, *loads])
        yield Frame(
            Message("Feed {number}", number=number),
            _feed_words(trees, feed),
            opened,
            out,
            lit=lit,
            flows=flows,
        )
        return
    source = next(line for line in trees.virtual.values() if line.bus == row["bus"])
    bus = isolated(source.bus)
    own = trees.lines_of(source.node)
    torn = [line.id for line in trees.tearing]
    beside = [e.id for e in trees.tearing if source.node in (trees.root[n] for n in e.ends)]
    caption = Message(
        "The units of bus {bus} make its virtual line. They give their share, {share_mw} of "
        "{installed_mw} MW, with a chance of {availability:.6f}.",
        bus=bus,
        share_mw=figure(source.share_mw),
        installed_mw=figure(source.installed_mw),
        availability=source.availability,
    )
    yield Frame("Virtual line", caption, opened, out, lit=frozenset([*source.units, source.bus]))
    caption = Message("Its tree is {lines}.", lines=listed(own, 8) or "that bus alone")
    caption += " The tearing lines are drawn as out of service." if torn else ""
    yield Frame("Tree", caption, opened, out.union(torn), lit=frozenset([*own, *source.units]))
    caption = Message(
        "The tearing lines that touch this tree: {lines}.", lines=listed(beside, 8) or "none"
    )
    yield Frame("Tearing lines", caption, opened, out, lit=frozenset(beside))


def _flows(feed: Feed) -> Iterator[tuple[str, Flow]]:
    node = feed.root
    for line in feed.path:
        loading = feed.mw / line.rating_mw if line.rating_mw < float("inf") else None
        yield line.id, Flow(feed.mw if line.ends[0] == node else -feed.mw, loading)
        node = sum(line.ends) - node


def _feed_words(trees: Trees, feed: Feed) -> str:
    by = (
        Message(" by {names}", names=listed((line.id for line in feed.path), 8))
        if feed.path
        else ""
    )
    end = "That covers its load." if feed.is_complete else "That falls short, so it is held."
    return Message(
        "In pass {number}, bus {name} takes {mw} MW from the virtual line of bus {bus}{route}. "
        "{end}",
        number=feed.round,
        name=isolated(trees.names[feed.node]),
        mw=figure(feed.mw),
        bus=isolated(trees.virtual[feed.root].bus),
        route=by,
        end=end,
    )
