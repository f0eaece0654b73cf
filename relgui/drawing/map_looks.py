"""How each station and link of the network map looks: by voltage and supply, or by a result."""

from collections import defaultdict
from collections.abc import Iterator
from math import sqrt
from typing import NamedTuple

from relengine.model.elements import Branch, Bus, Load, Switch
from relengine.model.project import ELEMENT_TYPES
from relengine.model.station_graph import StationGraph, StationLink
from relengine.results.overlay import FlowOverlay
from relengine.results.station_figures import MapFigure, link_figures, station_figures
from relgui.drawing.styler import FLOW_WIDTHS, Styler, flow_heading
from relgui.language import translated

_LARGEST_RADIUS = 17
_FLOW_RADII = (0, 0, 0, 6, 9)
"""By class of loading."""
_ALARM = 2.0
"""The weight of what is out or without supply: more than that of any figure."""


class StationLook(NamedTuple):
    name: str
    colour: str
    radius: float = 0
    """In pixels, where a result sizes it."""
    figure: str = ""
    weight: float = 0
    ring: str = ""
    """The colour of a broken ring, for something in it that is out or without supply."""


class LinkLook(NamedTuple):
    link: StationLink
    lane: float
    """Circuits between the same stations run side by side, so many lanes from the middle."""
    colour: str
    width: float
    is_broken: bool = False
    """Out of service, or open."""
    figure: str = ""
    weight: float = 0
    heading: int = 0
    """Of its flow: 1 from its first end to its second, and −1 the other way."""


def station_looks(artist: Styler, graph: StationGraph) -> Iterator[StationLook]:
    theme = artist.theme
    overlay = artist.overlay
    case = artist.project.case
    figures = station_figures(case, overlay) if overlay else {}
    state = overlay.state if isinstance(overlay, FlowOverlay) else None
    out = defaultdict(list)
    lost = set()
    idle = (e for row_type in ELEMENT_TYPES for e in case[row_type] if not e.in_service)
    for element in (*idle, *case.in_service(Load)):
        if not element.in_service:
            # Files hold many idle units, which are no news unless a state takes them out.
            is_news = isinstance(element, Bus | Branch | Switch) or (
                state and element.id in state.out
            )
            if is_news and len(stations := graph.stations_at(element)) == 1:
                out[stations.pop()].append(element.id)
        elif isinstance(element, Load):
            is_cut_off = artist.live and element.bus not in artist.live
            if is_cut_off or (state and element.id in state.lost):
                lost.add(graph.station_of[element.bus])
    for name, buses in graph.buses.items():
        fed = next((bus for bus in buses if bus.id in artist.live), None)
        look = StationLook(name, theme.dead)
        if figure := figures.get(name):
            radius = _FLOW_RADII[figure.rank] if state else _LARGEST_RADIUS * sqrt(figure.weight)
            look = StationLook(
                name,
                artist.class_colours[figure.rank],
                radius,
                translated(figure.text),
                figure.weight,
            )
        elif fed and state:
            look = StationLook(name, theme.muted)
        elif fed and not overlay:
            look = StationLook(name, theme.voltage_colour(fed.kv))
        if name in lost:
            look = look._replace(ring=theme.error, figure=translated("Load lost"), weight=_ALARM)
        elif name in out:
            look = look._replace(ring=theme.ink)
            if state and (taken := sorted(state.out.intersection(out[name]))):
                look = look._replace(figure=f"{taken[0]}: {translated('out')}", weight=_ALARM)
        yield look


def link_looks(artist: Styler, graph: StationGraph) -> Iterator[LinkLook]:
    figures = link_figures(artist.project.case, artist.overlay) if artist.overlay else {}
    for (first, _), links in graph.corridors.items():
        for number, link in enumerate(links):
            lane = number - (len(links) - 1) / 2
            lane = lane if link.ends[0] == first else -lane
            yield _link_look(artist, link, lane, figures.get(link.element.id))


def _link_look(
    artist: Styler, link: StationLink, lane: float, figure: MapFigure | None
) -> LinkLook:
    theme = artist.theme
    overlay = artist.overlay
    element = link.element
    state = overlay.state if isinstance(overlay, FlowOverlay) else None
    if state and element.id in state.out:
        return LinkLook(link, lane, theme.ink, 2, True, translated("out"), _ALARM)
    if not element.in_service or (element.id in artist.out and not overlay):
        return LinkLook(link, lane, theme.ink, 1.4, True, translated("out"))
    is_open = isinstance(element, Switch) and element.normally_open
    if figure:
        mw = state.flows[element.id].mw if state else 0
        heading = flow_heading(mw)
        width = FLOW_WIDTHS[figure.rank] if state else 1.4 + 3.5 * sqrt(figure.weight)
        colour = artist.class_colours[figure.rank]
        return LinkLook(
            link, lane, colour, width, is_open, translated(figure.text), figure.weight, heading
        )
    if overlay or artist.live.isdisjoint(element.buses):
        return LinkLook(link, lane, theme.dead, 1, is_open)
    width = min(0.7 + (link.kv or 130) / 220, 3)  # So that they differ in black and white too.
    return LinkLook(link, lane, theme.voltage_colour(link.kv), width, is_open)
