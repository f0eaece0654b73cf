"""An overlay summed up by station, for the network map."""

from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

from relengine.model.elements import Load
from relengine.model.project import Case
from relengine.model.station_graph import station_graph
from relengine.results.arithmetic import weighted_sum
from relengine.results.overlay import CLASSES, FlowOverlay, Overlay
from relengine.results.result import Index
from relresources.messages import Message, joined

_ADDING_UP = ("eens_mwh", "edns_mw", "shortfall_mwh", "interruption_cost")


class MapFigure(NamedTuple):
    rank: int
    """Its class in the overlay."""
    weight: float
    """From 0 to 1 for the worst. It sizes a station, and decides what is labelled first."""
    text: str


def station_figures(case: Case, overlay: Overlay) -> dict[str, MapFigure]:
    """Energy and cost add up over a station's loads. Of any other index it shows its worst.

    An index of the loads is theirs alone: the same energy is also laid on the elements that fail.
    """
    if isinstance(overlay, FlowOverlay):
        return _in_state(case, overlay)
    graph = station_graph(case)
    loads = [key for key in overlay.values if case[Load].get(key)]
    inside = defaultdict(list)
    for element in filter(None, map(case.find, loads or overlay.values)):
        if len(stations := graph.stations_at(element)) == 1:
            inside[stations.pop()].append(overlay.values[element.id])
    values = {}
    for station, indices in inside.items():
        values[station] = max(indices, key=lambda index: _badness(overlay, index))
        if loads and overlay.field.key in _ADDING_UP:
            total = sum(index.value or 0 for index in indices)
            values[station] = replace(values[station], value=total, low=None, high=None)
            if any(index.is_range for index in indices):
                values[station] = replace(weighted_sum([(1, i) for i in indices]), is_range=True)
    return _figures(replace(overlay, values=values))


def link_figures(case: Case, overlay: Overlay) -> dict[str, MapFigure]:
    """By element."""
    links = [link.element.id for link in station_graph(case).links]
    if isinstance(overlay, FlowOverlay):
        return {key: _flow_figure(overlay, key) for key in links if key in overlay.state.flows}
    figures = _figures(overlay)
    return {key: figures[key] for key in links if key in figures}


def _badness(overlay: Overlay, index: Index) -> float:
    value = index.value or 0
    return 1 - value if overlay.field.with_nines else value


def _figures(overlay: Overlay) -> dict[str, MapFigure]:
    """What is not at risk has none."""
    badness = {key: _badness(overlay, index) for key, index in overlay.values.items()}
    worst = max(map(abs, badness.values()), default=0)
    return {
        key: MapFigure(overlay.class_of(key) or 0, abs(own) / worst, overlay.text_of(key))
        for key, own in badness.items()
        if own
    }


def _flow_figure(overlay: FlowOverlay, key: str) -> MapFigure:
    """One that is in the lowest class, or has no rating, is no finding."""
    loading = overlay.state.flows[key].loading or 0
    mw, _, percent = overlay.label_of(key).partition("\n")
    text = (
        Message("{mw} MW, {percent}", mw=mw, percent=percent)
        if percent
        else Message("{mw} MW", mw=mw)
    )
    rank = overlay.class_of(key) or 0
    return MapFigure(rank, loading / (1 + loading) if rank else 0, text)


def _in_state(case: Case, overlay: FlowOverlay) -> dict[str, MapFigure]:
    """A station shows its fullest transformer, unless a voltage is beyond its limits."""
    graph = station_graph(case)
    state = overlay.state
    found = defaultdict(list)
    for branch in filter(None, map(case.find, state.flows)):
        figure = _flow_figure(overlay, branch.id)
        if figure.rank and len(stations := graph.stations_at(branch)) == 1:
            percent = overlay.label_of(branch.id).partition("\n")[2]
            found[stations.pop()].append(figure._replace(text=joined([branch.id, percent], ": ")))
    for bus, voltage in state.voltages.items():
        if voltage.beyond_pu and bus in graph.station_of:
            weight = min(0.5 + abs(voltage.beyond_pu), 1)
            figure = MapFigure(CLASSES - 1, weight, overlay.label_of(bus))
            found[graph.station_of[bus]].append(figure)
    return {station: max(figures) for station, figures in found.items()}
