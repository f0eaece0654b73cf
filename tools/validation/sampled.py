"""The hybrid and interconnection studies beside exact figures, for the validation page."""

from functools import cache

import relengine
from tests.engine.studies.test_interconnection import by_brute_force, pair
from tests.support import case_named

_HYBRID = (
    ("rbts", "hourly", {"lole_h": 11.0857, "eens_mwh": 132.694}),
    ("rbts", "peak", {"edns_mw": 0.120008, "lolp": 0.00976131}),
    ("three-bus", "peak", {"edns_mw": 2.110163, "lolp": 0.01052175}),
)


@cache
def figures():
    """The run, the figure, its exact value and our index."""
    found = []
    for case, load, rights in _HYBRID:
        system = relengine.run(case_named(case), "hybrid", {"load": load, "workers": 1}).system
        found += [(f"`hybrid`, {case}, {load}", k, v, system[k]) for k, v in rights.items()]
    areas = relengine.run(pair(), "interconnection", {"workers": 1}).areas
    for name, right in zip("AB", by_brute_force(25)[1].tolist(), strict=True):
        found.append((f"`interconnection`, area {name}", "edns_mw", right, areas[name]["edns_mw"]))
    return found


def text():
    rows = (
        f"| {run} | `{key}` | {right:.7g} | {i.value:.4g} ({i.low:.4g} to {i.high:.4g}) |"
        for run, key, right, i in figures()
    )
    return (
        "## Sampled network figures\n\n"
        "With seed 1. The exact values come from every state. Area A has 2 × 60 MW for a load of "
        "50,\nand B has 2 × 30 MW for 45. Their tie carries 25 MW, and everything is out an "
        "eleventh of the time.\n\n"
        "| Run | Figure | Exact | relgui, with its interval |\n| --- | --- | --- | --- |\n"
    ) + "\n".join(rows)
