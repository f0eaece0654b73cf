"""Abdallah's Table 2 beside ours, and the step at which it leaves its own data."""

import math
from itertools import permutations, product

import networkx as nx

import relengine
from relengine.model.elements import Branch
from relengine.studies.network.tearing.printed import TABLE_1, TABLE_2
from tests.support import case_named


def _in_series(paths):
    """R and f of one feed, by equations 16 to 20. Each path starts at bus 1's virtual line."""
    chance, rate = TABLE_1[0]
    lines = [line for path in paths for line in path]
    chance **= len(paths)
    chance *= math.prod(8760 / (8760 + line.failure_rate * line.repair_h) for line in lines)
    return chance, chance * (rate * len(paths) + sum(line.failure_rate for line in lines))


def _frequency(feeds):
    """Equation 21, from bus 2's own virtual line on."""
    chance, rate = TABLE_1[1]
    often = chance * rate
    for more_chance, more_often in map(_in_series, feeds):
        often = often * (1 - more_chance) + more_often * (1 - chance)
        chance = 1 - (1 - chance) * (1 - more_chance)
    return often


def possible_at_bus_2():
    """Every frequency that any tearing could give it, with no use of the study's code.

    Each of its three lines is added once at most, at the end of any path from bus 1. Those paths
    make feeds alone or in series, in any way, whatever the ratings.
    """
    lines = case_named("rbts")[Branch]
    graph = nx.MultiGraph((line.from_bus, line.to_bus, line.id, {}) for line in lines)
    by_last_line = {}
    for edges in nx.all_simple_edge_paths(graph, "1", "2"):
        by_last_line.setdefault(edges[-1][2], []).append([lines.row(edge[2]) for edge in edges])
    found = {_frequency([])}
    for count in (1, 2, 3):
        for choices in permutations(by_last_line.values(), count):
            for paths, places in product(product(*choices), product(range(count), repeat=count)):
                feeds = {}
                for path, place in zip(paths, places, strict=True):
                    feeds.setdefault(place, []).append(path)
                found.add(_frequency(feeds.values()))
    return sorted(found)


def gap_at_bus_2():
    """The possible frequencies on either side of the printed one."""
    possible = possible_at_bus_2()
    return max(f for f in possible if f <= TABLE_2["2"]), min(
        f for f in possible if f >= TABLE_2["2"]
    )


def text():
    table = relengine.run(case_named("rbts"), "tearing").tables["printed"]
    rows = (
        f"| {bus} | {printed} | {ours.value:.6g} | {true.low:.4g} to {true.high:.4g} |"
        for bus, printed, ours, true in table.rows
    )
    below, above = gap_at_bus_2()
    return "\n".join(
        [
            "## Abdallah's Table 2\n",
            "It is **not reproduced**. These are failures a year on `rbts`.\n",
            "| Bus | Printed | `tearing` | True frequency, between bounds |",
            "| --- | --- | --- | --- |",
            *rows,
            "\nThe paper's Table 1 follows from its data. The step that fails is the next, its "
            "equation 21, which puts a\nbus's feeds in parallel. Bus 2 shows it without the "
            "paper's trees. It starts from its own virtual line, and\nhas three lines to be fed "
            "by again. Take the printed Table 1, any path to each of those lines, and any\n"
            "grouping of the paths into feeds. The nearest results are "
            f"{below:.5f}, by the line from bus 1, and {above:.5f},\nby way of buses 3 and 4. "
            f"None gives the printed {TABLE_2['2']}.\n",
            "The other buses depend on the trees, whose rule is in another paper, and whose figure "
            "our copy lacks. Ours\nleave buses 3, 5 and 6 with one complete feed each, and give "
            "bus 4 three. The printed figures are of the size\nthat two feeds give.",
        ]
    )
