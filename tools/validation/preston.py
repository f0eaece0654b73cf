"""Preston's case of RTS-GMLC. Its data are other people's, so they are read in place."""

import re

import relengine
from tests.support import OTHERS_DATA

CASE = OTHERS_DATA / "cases" / "rts-gmlc-one-bus"
PUBLISHED = {"lole_d": "0.100005", "lole_h": "0.236470", "eens_mwh": "37"}


def figures():
    system = relengine.run(relengine.load(CASE), "adequacy", {"planning": "no"}).system
    return {key: system[key].value for key in PUBLISHED}


def text(page):
    """Without the data, our figures stay as `page` has them."""
    if CASE.is_dir():
        ours = {key: f"{value:.6g}" for key, value in figures().items()}
    else:
        ours = dict(re.findall(r"\| RTS-GMLC, G2020 \| `(\w+)` \| \S+ \| (\S+) \|", page))
    rows = (f"| RTS-GMLC, G2020 | `{k}` | {right} | {ours[k]} |" for k, right in PUBLISHED.items())
    return (
        "G. Preston published these for his case G2020 of RTS-GMLC (DOE/NREL/ALLIANCE): one bus,\n"
        "with hydro, wind and sun hour by hour through 2020. LOLE is held to 3e-5, relative.\n"
        "Its data are not shipped. The test runs where `RELGUI_OTHERS_DATA` names a folder\n"
        "with `cases/rts-gmlc-one-bus`.\n\n"
        "| Case | Figure | Published | relgui |\n| --- | --- | --- | --- |\n" + "\n".join(rows)
    )
