"""Generation

The peer is the PyPI package gen-adequacy.
"""

from dataclasses import replace
from importlib.util import find_spec
from statistics import median

import numpy as np

import relengine
from relengine.model.elements import Generator
from tests.engine.studies.fleets import fleet, unit
from tests.support import OTHERS_DATA, case_named
from tools.benchmarks.timing import in_a_process, memory_row, row, seconds

YEARS = {"method": "sequential"}


def beside_the_peer():
    if not find_spec("gen_adequacy"):
        yield "| Adequacy | not run: gen-adequacy is not installed | | | |"
        return
    import gen_adequacy

    def exactly():
        system = gen_adequacy.ieee_rts()
        return system.lole(), system.epns()

    project, peer, random = case_named("rts79"), gen_adequacy.ieee_rts(), np.random.default_rng(1)
    ours_s = median(relengine.run(project, "adequacy").seconds for _ in range(31))
    whole_s = seconds(lambda: relengine.run(project, "adequacy"), 31)
    baseline, peer_s = "gen-adequacy's LOLE and EPNS", seconds(exactly, 31)
    yield row("`adequacy` on RTS-79, with all its tables and charts", ours_s, baseline, peer_s, "1")
    yield row("The same with the checks of its input", whole_s, "the same", peer_s)

    def peers_years():
        for _ in range(1000):
            (peer.load_profile - peer.generation_trace(rng=random)).clip(0).sum()

    ours_s = seconds(
        lambda: relengine.run(project, "adequacy-simulation", {"years": 20_000, **YEARS}), 3
    )
    yield row(
        "1,000 simulated years of RTS-79 on one core",
        ours_s / 20,
        "gen-adequacy",
        seconds(peers_years, 3),
        "0.2",
    )


def _great_fleet(study, settings):
    random, shape = (
        np.random.default_rng(1),
        np.resize(case_named("rts79").table("profiles").array("ieee_rts"), 8760),
    )
    sizes, rates = (
        random.uniform(20, 400, 1000).round(1).tolist(),
        random.uniform(0.02, 0.12, 1000).tolist(),
    )
    units = [unit(f"G{n}", mw, rate) for n, (mw, rate) in enumerate(zip(sizes, rates, strict=True))]
    units += [unit(f"W{n}", 500.0, 0.03, kind="wind", profile="wind") for n in range(20)]
    load = np.concatenate([shape * random.uniform(0.97, 1) for _ in range(10)])
    project = fleet(*units, peak_mw=0.95 * sum(sizes), load=load, wind=random.random(87_600))
    return relengine.run(project, study, settings).system["lole_h"].value


def great_fleet():
    _, few_s, few_mb = in_a_process(_great_fleet, "adequacy-simulation", {"years": 200, **YEARS})
    for name, study, settings in (
        ("`adequacy`", "adequacy", {}),
        ("4,000 simulated years", "adequacy-simulation", {"years": 4000, **YEARS}),
    ):
        _, run_s, peak_mb = in_a_process(_great_fleet, study, settings)
        measure = f"{name} on 1,020 units over 10 weather years ({run_s:.0f} s)"
        yield memory_row(measure, peak_mb, f"200 simulated years ({few_s:.0f} s)", few_mb, "1 GB")


def schedule():
    project = case_named("rts79")
    runs = [relengine.run(project, "maintenance", {"seed": seed}) for seed in range(1, 11)]
    days = sorted(run.system["lole_d"].value for run in runs)
    greedy = relengine.run(project, "maintenance", {"effort": 0}).system["lole_d"].value
    yield (
        "| The risk of RTS-79's schedule over 10 seeds "
        f"({median(run.seconds for run in runs):.0f} s "
        f"each) | {days[0]:.4f} to {days[-1]:.4f} days, median {median(days):.4f} | the "
        "largest unit "
        f"first: {greedy:.4f} | {median(days) / greedy:.2g} | 2.48 days |"
    )


def failing_profiles():
    folder = OTHERS_DATA / "cases" / "rts-gmlc"
    if not folder.is_dir():
        yield "| RTS-GMLC | not run: its data are not here | | | |"
        return
    project = relengine.load(folder)
    failing = [unit for unit in project[Generator] if unit.profile and unit.failure_rate]
    sure = project.putting(*(replace(unit, failure_rate=0.0) for unit in failing))
    baseline = f"its {len(failing)} hydro and solar-thermal units never failing"
    for measure, study, settings in (
        ("`adequacy` on RTS-GMLC", "adequacy", {}),
        ("`maintenance` on RTS-GMLC at 1.1 times the load", "maintenance", {"load_scale": 1.1}),
    ):
        ours_s, sure_s = (relengine.run(each, study, settings).seconds for each in (project, sure))
        yield row(measure, ours_s, baseline, sure_s, "3")


BENCHMARKS = (beside_the_peer, failing_profiles, great_fleet, schedule)
