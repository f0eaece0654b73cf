"""Simulated figures beside exact ones, for the validation page."""

from functools import cache

import relengine
from tests.support import case_named

_EXACT = (
    ("rbts", "hourly", {"lole_h": 11.0857, "eens_mwh": 132.694, "generation_eens_mwh": 9.86135}),
    ("rbts", "peak", {"lolp": 0.00976131, "edns_mw": 0.120008, "lolf": 4.16658}),
    ("three-bus", "peak", {"lolp": 0.01052175, "edns_mw": 2.110163}),
)
YEARS = 2000


@cache
def figures():
    """The case, the figure, its exact value and our index."""
    found = []
    for case, load, rights in _EXACT:
        given = {"load": load, "years": YEARS, "loading_years": 0, "workers": 1}
        system = relengine.run(case_named(case), "sequential", given).system
        found += [(f"{case}, {load}", key, right, system[key]) for key, right in rights.items()]
    return found


def text():
    return "\n".join(
        [
            "## Simulated figures\n",
            f"`sequential` over {YEARS:,} years with seed 1. The exact values come from every "
            "state. One interval in twenty misses by chance, and a case's figures move together.\n",
            "| Case | Figure | Exact | relgui | Its 95 % interval |\n| --- | --- | --- | --- | "
            "--- |",
            *(
                f"| {case} | `{key}` | {right} | {i.value:.3g} | {i.low:.3g} to {i.high:.3g} |"
                for case, key, right, i in figures()
            ),
        ]
    )
