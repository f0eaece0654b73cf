"""Published and reference figures that need no sampling, beside ours."""

from dataclasses import replace
from functools import cache
from typing import NamedTuple

import relengine
from relengine.model.elements import Branch, Generator, Storage
from relengine.model.records import CommonMode
from relengine.model.unit_models import CapacityState
from relengine.probability import redundancy
from relengine.probability.correlation import fisher_interval
from relengine.progress import SILENT
from relengine.simulation.decomposition.search import BoxSearch
from relengine.simulation.decomposition.space import Space
from relengine.simulation.system import Assumptions, PowerSystem
from tests.engine.flows.networks import two_lines
from tests.engine.studies.fleets import fleet, unit
from tests.engine.studies.test_limited_energy import CASES as LIMITED_CASES
from tests.support import (
    case_named,
    redundancy_sets,
    subscom_example,
)

_CLASSES = "passive active stuck_1 stuck_2 overlap_repair overlap_maintenance planned".split()  # noqa: SIM905


class Figure(NamedTuple):
    case: str
    name: str
    right: str
    """As its source prints it."""
    ours: float


@cache
def _run(case, study, **settings):
    return relengine.to_dict(relengine.run(case_named(case), study, settings))


def _figures(case, indices, keys, rights, whose=""):
    pairs = zip(keys.split(), rights.split(), strict=True)
    return [
        Figure(case, f"{whose} `{key}`".strip(), right, indices[key]["value"])
        for key, right in pairs
    ]


def _rbts_variants():
    given = case_named("rbts-bus2")
    lines = [b for b in given[Branch] if b.kind != "transformer"]
    cables = [
        replace(b, failure_rate=0.04 * b.length_km, repair_h=30.0, switching_h=3.0) for b in lines
    ]
    spares = [replace(b, repair_h=10.0) for b in given[Branch] if b.kind == "transformer"]
    return {
        "overhead lines": given,
        "transformers replaced in 10 h": given.putting(*spares),
        "cables": given.putting(*cables),
        "cables, and 10 h": given.putting(*cables, *spares),
    }


def _rbts(rights):
    for (name, project), right in zip(_rbts_variants().items(), rights, strict=True):
        system = relengine.run(project, "failure-modes").system
        saifi, saidi, mwh = (
            system[f"first_order_{k}"].value for k in ("saifi", "saidi", "eens_mwh")
        )
        ours = {
            "SAIFI": saifi,
            "SAIDI": saidi,
            "CAIDI": saidi / saifi,
            "ASAI": 1 - saidi / 8760,
            "ENS, MWh": mwh,
        }
        for (index, value), text in zip(ours.items(), right.split(), strict=True):
            yield Figure(name, index, text, value)


def published():
    yield from _rbts(
        [
            "0.248 3.61 14.55 0.999588 37.746",
            "0.248 0.77 3.08 0.999913 8.844",
            "0.159 5.02 31.65 0.999427 54.655",
            "0.159 2.17 13.69 0.999752 25.753",
        ]
    )
    loads = _run("rbts-bus2", "failure-modes")["loads"]
    for load, right in {
        "LP1": "0.240 3.58",
        "LP8": "0.140 0.54",
        "LP9": "0.140 0.50",
        "LP12": "0.256 3.66",
    }.items():
        yield from _figures(
            "overhead lines", loads[load], "first_order_frequency first_order_outage_h", right, load
        )


def failure_modes():
    for case, right in {
        "single-bus": "0.091688641 0.43387622 4.7320607 5.2065146 0.034 0.263",
        "sectionalized-bus": "0.070770748 0.42368888 5.9867797 5.0842665 0.03 0.259",
        "ring-bus": "0.084378731 0.35616491 4.2210271 4.2739789 0.024 0.235",
        "breaker-and-a-half": "0.063870812 0.31570418 4.9428552 3.7884501 0.023 0.233",
        "double-bus-double-breaker": "0.039357345 0.26366642 6.6992938 3.163997 0.023 0.233",
        "kafr-el-sheikh": "0.45827687 1.4520998 3.1686081 1.5689926 0.41745312 1.3812894",
        "rbts-bus2": "0.24821914 3.612608 14.554107 37.74607 0.24821095 3.6125873",
    }.items():
        keys = "saifi saidi caidi eens_mwh first_order_saifi first_order_saidi"
        yield from _figures(case, _run(case, "failure-modes")["system"], keys, right)
    for (case, load), right in {
        (
            "single-bus",
            "LOAD1",
        ): (
            "0.002 0.008 0.032 0.255 0.04675 0.09275 0 0 0.00039069589 0.0015631614 "
            "0.010547945 0.076563058 2 216"
        ),
        (
            "ring-bus",
            "LOAD1",
        ): (
            "0 0 0.024 0.235 0.0469 0.0929 0.002425 0.004725 0.00039345708 0.0015540417 "
            "0.010660274 0.021985866 1 120"
        ),
        (
            "double-bus-double-breaker",
            "LOAD1",
        ): (
            "0 0 0.023 0.233 0.0033 0.0033 0.0117325 0.0232325 0.00039333836 0.0015520604 "
            "0.00093150685 0.0025818564 1 120"
        ),
        (
            "kafr-el-sheikh",
            "M1",
        ): (
            "0.004 0.004 0.205 0.245 0.03714 0.03754 0.0003936 0.0004256 0.0011458356 "
            "0.011781211 0.0034284247 0.022499367 0 0"
        ),
    }.items():
        rows = {
            r["class"]: r
            for r in _run(case, "failure-modes")["tables"]["load_classes"]
            if r["load"] == load
        }
        ours = ((kind, key) for kind in _CLASSES for key in ("frequency", "outage_h"))
        for (kind, key), text in zip(ours, right.split(), strict=True):
            yield Figure(case, f"{load} {kind} `{key}`", text, rows[kind][key])
    kafr = _run("kafr-el-sheikh", "failure-modes")
    for load, right in {
        "V1": "0.68216457 2.9116372",
        "M1": "0.25110786 0.32124618",
        "F1": "0.21181791 0.26138607",
        "F2": "0.21769791 0.26765807",
        "M2": "0.29616439 0.38628876",
        "V2": "0.94284457 4.2127092",
    }.items():
        yield from _figures(
            "kafr-el-sheikh", kafr["loads"][load], "frequency outage_h", right, load
        )
    yield from _figures(
        "kafr-el-sheikh", kafr["system"], "interruption_cost shortfall_mwh", "5243.9299 0"
    )
    busbars = _run("double-busbar", "failure-modes")
    planned = "planned_shortfall_frequency planned_shortfall_h planned_shortfall_mwh"
    yield from _figures("double-busbar", busbars["system"], planned, "4 120 6600")


def one_model():
    three = _run("three-stations", "failure-modes")
    yield from _figures("three-stations", three["system"], "eens_mwh", "400.80")
    for load, right in {"DB1": "152.24", "DB2": "27.86", "DC1": "200.06", "DC2": "20.64"}.items():
        yield from _figures("three-stations", three["loads"][load], "eens_mwh", right, load)
    busbars = _run("double-busbar", "failure-modes")
    yield from _figures("double-busbar", busbars["system"], "eens_mwh shortfall_mwh", "1830 1795.2")
    city = busbars["loads"]["CITY"]
    yield from _figures("double-busbar", city, "frequency outage_h", "0.050342 0.18978", "CITY")
    for case, right in {
        "iraq-400kv": "0.28992259 1.635658",
        "iraq-400kv-geographic": "0.29012988 1.636930",
    }.items():
        yield from _figures(case, _run(case, "failure-modes")["system"], "saifi saidi", right)


def markov():
    found = relengine.to_dict(relengine.run(subscom_example(), "markov"))
    keys, right = "unavailability outage_h frequency", "1.5895337e-5 0.13924315 0.019094440"
    yield from _figures("worked example", found["loads"]["D"], keys, right)
    yield Figure(
        "worked example", "P(all up)", "0.99626491", found["tables"]["states"][0]["probability"]
    )
    yield from _figures(
        "worked example", found["loads"]["D"], "unlimited_unavailability", "1.5898327e-5"
    )
    for case, load, right in (
        ("iraq-400kv-geographic", "LOAD", "0.00018667163 0.28983784"),
        ("single-bus", "LOAD1", "2.8830772e-5 0.0223931"),
        ("sectionalized-bus", "LOAD1", "2.8832025e-5 0.022397438"),
    ):
        yield from _figures(
            case, _run(case, "markov")["loads"][load], "unavailability frequency", right, load
        )


def sections():
    node = next(
        row for row in _run("ring-bus", "sections")["tables"]["nodes"] if row["node"] == "T1"
    )
    ways = "own breaker neighbour far_breaker second_neighbour generalized"
    for way, right in zip(
        ways.split(), ["0.016", "0.008", "0.0461", "0.0004", "0.00008", "0.07058"], strict=True
    ):
        yield Figure("ring-bus", f"T1 `{way}_rate`", right, node[f"{way}_rate"])


def redundant_sets():
    def tables(q, price, **settings):
        project = redundancy_sets(q, [price] * len(q))
        return relengine.to_dict(relengine.run(project, "redundancy", settings))["tables"]

    (alone,) = tables([0.01], 100, outage_cost_per_h=5)["sets"]
    for key, right in {"beta": "10950", "real_optimum": "2.351330", "best_alone": "3"}.items():
        yield Figure("parallel units", f"`{key}`", right, alone[key])
    for units, right in enumerate(["110.5", "3.095", "3.01095", "4.0001095"], 1):
        yield Figure(
            "parallel units",
            f"C/y of {units}",
            right,
            redundancy.relative_cost(units, 0.01, alone["beta"]),
        )
    envelope = {row["design"]: row["availability"] for row in tables([0.1] * 3, 1)["envelope"]}
    yield Figure("three equal sets", "Designs on the envelope", "10", len(envelope))
    for design, right in {
        "1, 1, 1": "0.729",
        "1, 1, 2": "0.8019",
        "1, 2, 2": "0.88209",
        "2, 2, 2": "0.970299",
        "2, 2, 3": "0.9791199",
        "4, 4, 4": "0.99970003",
    }.items():
        yield Figure("three equal sets", f"Availability of {design}", right, envelope[design])
    unequal = tables([0.1, 0.01, 0.3], 1, budget=7)
    for number, right in enumerate(["2.165000", "1.233015", "3.601985"]):
        yield Figure(
            "unequal sets",
            f"Set {number + 1} by the rule",
            right,
            unequal["sets"][number]["rule_units"],
        )
    (best,) = unequal["designs"]
    yield Figure(
        "unequal sets", f"Availability of {best['design']}", "0.97216119", best["availability"]
    )
    life = tables([0.01], 100_000, outage_cost_per_h=5000, running_percent=2, salvage_percent=10)
    for row, right in zip(life["envelope"], ["4795441.34", "286534.27", "360135.68"], strict=False):
        yield Figure("discounted cost", f"Of {row['design']}", right, row["life_cycle_cost"])
    yield Figure("discounted cost", "Best number", "2", life["sets"][0]["units"])


def published_generation():
    yield from _figures(
        "rts79",
        _run("rts79", "adequacy")["system"],
        "lole_h lole_d eens_mwh",
        "9.39418 1.36886 1176",
    )


def adequacy():
    for case, at_peak, hourly in (
        ("rbts", "0.00834161 0.0939789 2.85224", "1.09156 0.146946 9.86135"),
        ("rts79", "0.0845781 14.6937 19.5660", "9.39418 1.368863 1176.30"),
    ):
        yield from _figures(
            f"{case}, at peak",
            _run(case, "adequacy", load="peak")["system"],
            "lolp edns_mw lolf",
            at_peak,
        )
        yield from _figures(
            case, _run(case, "adequacy")["system"], "lole_h lole_d eens_mwh", hourly
        )
    for spread, right in ((0.02, "1.451098"), (0.05, "1.911288")):
        system = _run("rts79", "adequacy", load="daily", load_uncertainty=spread)["system"]
        yield from _figures(f"rts79, uncertainty {spread}", system, "lole_d", right)
    project, hours = case_named("rts79"), {400: (1100, 100, 100), 350: (1150, 60, 70)}
    states = [
        CapacityState(
            generator=g.id,
            capacity_mw=g.capacity_mw * share,
            probability=h / sum(hours[g.capacity_mw]),
        )
        for g in project[Generator]
        for share, h in zip((1, 0.5, 0), hours.get(g.capacity_mw, ()), strict=False)
    ]
    derated = relengine.run(project.with_tables(project[CapacityState].adding(states)), "adequacy")
    yield Figure(
        "rts79, three units derated", "`lole_d`", "0.882577", derated.system["lole_d"].value
    )
    yield from _figures(
        "three-bus", _run("three-bus", "adequacy")["system"], "lolp edns_mw", "0.00609720 1.22000"
    )
    for model, right in (("exact", "0.0497734 0.447208"), ("equivalent", "0.00632101 0.185865")):
        found = _run("boiler-station", "adequacy", stations=model)
        yield from _figures(f"boiler-station, {model}", found["system"], "lolp edns_mw", right)
    for key, right in {
        "turbines_up": "0.909634",
        "boilers_enough": "0.719588",
        "outage_rate": "0.0515950",
    }.items():
        yield Figure("boiler-station", f"`{key}`", right, found["tables"]["stations"][0][key])
    yield from _figures(
        "peaking-unit",
        _run("peaking-unit", "adequacy")["elements"]["GT"],
        "outage_rate",
        "0.0796762",
    )


def simulation():
    store = Storage(id="S", bus="B", power_mw=20.0, energy_mwh=100.0, efficiency=0.9)
    project = fleet(unit("G", 100.0), store, peak_mw=120.0, load=([2 / 3] * 12 + [1] * 12) * 365)
    system = relengine.run(
        project, "adequacy-simulation", {"method": "sequential", "years": 2}
    ).system
    for key, right in {"eens_mwh": "140.000", "lole_h": "7.00000"}.items():
        yield Figure(
            "a store of 20 MW and 100 MWh", f"`{key}` a day", right, system[key].value / 365
        )
    for name, case in (
        ("hydro with 60 MWh a day", "a day's energy"),
        ("a reservoir with an inflow of 2.4 MW", "an inflow of 2.4 MW"),
        ("demand response for 3 h a day", "three hours of response"),
    ):
        project, right_mwh, *_ = LIMITED_CASES[case]
        found = relengine.run(project, "adequacy-simulation").system["eens_mwh"].value
        yield Figure(name, "`eens_mwh` a day, of 100 short", f"{right_mwh / 14:.4f}", found / 14)


def maintenance():
    system = _run("rts79", "maintenance", effort=0, draws=2)["system"]
    yield from _figures("rts79, largest unit first", system, "lole_d", "2.6093")


def load_pattern():
    ends = zip(("low", "high"), ("0.7064", "0.9158"), fisher_interval(0.84, 36), strict=True)
    for key, right, ours in ends:
        yield Figure("r = 0.84 on 36 points", f"Fisher's `{key}`", right, ours)


def power_flow():
    for case, rights in (("rbts", "70.339 5.339 0.98924"), ("rts79", "187.246 51.246 0.97786")):
        system = _run(case, "power-flow", flow="ac", reactive_limits=False)["system"]
        yield from _figures(case, system, "slack_mw losses_mw vmin_pu", rights, "AC")


def contingencies():
    system = _run("three-bus", "contingencies", order=5)["system"]
    yield from _figures("three-bus", system, "lolp edns_mw", "0.01052175 2.110163")
    deep = {"order": 20, "cutoff": 1e-13, "load": "peak"}
    system = _run("rbts", "contingencies", **deep)["system"]
    yield from _figures(
        "rbts", system, "lolp edns_mw lolf", "0.0097613 0.120008 4.16658", "DC, peak"
    )
    mode = CommonMode(id="Tower", elements=("L1", "L2"), failure_rate=0.15, repair_h=16.0)
    weather = {"normal_weather_h": 200, "adverse_weather_h": 2}
    for name, project, settings, keys, rights in (
        ("two lines", two_lines(), {}, "lolp", "2.92205e-6"),
        ("with a common mode", two_lines().putting(mode), {}, "lolp", "2.76819e-4"),
        (
            "in two weathers",
            two_lines(adverse_share=0.5),
            weather,
            "lolp lolf",
            "1.42612e-5 0.0249857",
        ),
    ):
        result = relengine.run(project, "contingencies", {"order": 3} | settings)
        yield from _figures(name, relengine.to_dict(result)["system"], keys, rights)


def decomposition():
    system = _run("three-bus", "decomposition")["system"]
    yield from _figures("three-bus", system, "lolp edns_mw", "0.01052175 2.110163")
    search = BoxSearch(Space(PowerSystem.of(case_named("rbts").case, Assumptions(load="peak"))))
    search.run(1e-11, 10_000, SILENT)
    for key, right in {"lolp": "0.00952157", "edns_mw": "0.117309"}.items():
        for end, ours in zip(("low", "high"), getattr(search.bounds, key), strict=True):
            yield Figure("rbts at its peak", f"`{key}`, `{end}`", right, ours)


def tearing():
    found = _run("rbts", "tearing")
    keys = ("availability", "failure_rate", "frequency", "true_frequency")
    lines = ("0.940430 29.40320 27.65164 11.4691", "0.978698 29.42794 28.80105 3.34376")
    for row, rights in zip(found["tables"]["virtual_lines"], lines, strict=True):
        for key, right in zip(keys, rights.split(), strict=True):
            yield Figure("rbts", f"virtual line of bus {row['bus']}, `{key}`", right, row[key])
    for bus, right in enumerate(("2.50494", "29.0126", "0.15024", "34.4371", "63.0531"), 2):
        yield from _figures(
            "rbts", found["loads"][f"D{bus}"], "tearing_frequency", right, f"D{bus}"
        )
    for load, right in {"D3": "2.94084", "D5": "0.002278", "D6": "1.00157"}.items():
        yield from _figures("rbts", found["loads"][load], "lolf", right, load)


ROUNDED = {
    "adequacy": adequacy,
    "adequacy-simulation": simulation,
    "maintenance": maintenance,
    "load-pattern": load_pattern,
    "power-flow": power_flow,
    "contingencies": contingencies,
    "decomposition": decomposition,
    "tearing": tearing,
}
"""Their references have fewer digits, and are held to half of the last."""
REFERENCES = {
    "failure-modes": failure_modes,
    "markov": markov,
    "sections": sections,
    "redundancy": redundant_sets,
}
