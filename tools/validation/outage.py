"""The added risk of an outage on rbts, from listing its states."""

from functools import cache

import relengine
from relengine.model.records import ProfileHour
from relengine.model.tables import Table
from tests.support import case_named

OUTAGES = ("L1", "L5", "L9", "G1")


@cache
def _peak_week():
    rbts = case_named("rbts")
    week = rbts[ProfileHour].array("ieee_rts")[50 * 168 : 51 * 168]
    return rbts.with_tables(Table.of(ProfileHour.spec, {"ieee_rts": week}))


@cache
def _listed(out):
    given = {"out": out, "order": 5, "cutoff": 1e-9}
    return relengine.run(_peak_week(), "contingencies", given).system["eens_mwh"].value


def exact_mwh(out):
    return _listed(out) - _listed("")


@cache
def assessed(out):
    return relengine.run(_peak_week(), "outage-request", {"out": out, "workers": 1})


def text():
    added = {out: assessed(out).system["added_eens_mwh"] for out in OUTAGES}
    return "\n".join(
        [
            "## Outage request\n",
            "`added_eens_mwh` of rbts in its peak week, with seed 1 and no dates, so that each "
            "element is out for its long-run share. The exact value lists the "
            "states, with the outage and without it, down to a chance of 1e-9.\n",
            "| Out | Exact | relgui | Its 95 % interval |\n| --- | --- | --- | --- |",
            *(
                f"| {out} | {exact_mwh(out):.5g} | {i.value:.5g} | {i.low:.5g} to {i.high:.5g} |"
                for out, i in added.items()
            ),
        ]
    )
