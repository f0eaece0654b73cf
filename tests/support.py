"""Places of test data, and small builders of cases."""

import os
from datetime import datetime
from functools import cache
from itertools import product
from pathlib import Path

import relengine
from relengine.model.columns import cell_text
from relengine.model.elements import Branch, Bus, Generator, Load
from relengine.model.project import Project
from relengine.model.records import Outage, RedundancySet
from relengine.model.scenario_tables import CaseDifference, ScenarioCost
from relengine.model.topology import reached
from relengine.operations.incidents import energy_mwh
from relengine.operations.losses import lost_blocks
from relresources import FOLDER, examples

ROOT = Path(__file__).parent.parent
DATA = ROOT / "tests" / "data"
OTHERS_DATA = Path(os.environ.get("RELGUI_OTHERS_DATA", ROOT / "others-data"))
"""Other people's cases and files, which may not be shipped. Tests of them skip without it."""
CLEAN_LOG = DATA / "same-history" / "01-clean.xlsx"
EXAMPLE_LOG = FOLDER / "examples" / "kafr-el-sheikh-synthetic-log.xlsx"
PERIOD = {"start": "2019-01-01", "end": "2023-01-01"}


@cache
def case_named(name):
    """Without its history: reference values are for the rates as they are entered."""
    project = relengine.load(name if name in examples() else DATA / "cases" / name)
    return project.with_tables(Project()[Outage])


@cache
def with_clean_log():
    """Kafr El-Sheikh with a far busier history than its own."""
    log = relengine.load_log(CLEAN_LOG, **PERIOD)
    return relengine.apply_log(case_named("kafr-el-sheikh"), log)[0]


def write_folder(folder, **tables):
    folder.mkdir(exist_ok=True)
    for name, text in tables.items():
        (folder / f"{name}.csv").write_text(text, encoding="utf-8")
    return folder


def mesh(side, failure_rate=0.5, repair_h=10.0, loads=1):
    """A square grid of lines, fed at one corner, with loads from the opposite corner on."""
    places = list(product(range(side), repeat=2))
    rows = [Bus(id=f"B{x}-{y}", kv=132.0) for x, y in places]
    data = {"failure_rate": failure_rate, "repair_h": repair_h}
    for (x, y), (name, dx, dy) in product(places, (("H", 1, 0), ("V", 0, 1))):
        if x + dx < side and y + dy < side:
            ends = {"from_bus": f"B{x}-{y}", "to_bus": f"B{x + dx}-{y + dy}"}
            rows.append(Branch(id=f"{name}{x}-{y}", **ends, **data))
    rows.append(Generator(id="S", kind="infeed", bus="B0-0"))
    rows += [Load(id=f"D{n}", bus=f"B{x}-{y}") for n, (x, y) in enumerate(places[::-1][:loads])]
    return Project().putting(*rows)


def live_buses(case):
    """By a plain search from every source, with the switches as they normally stand."""
    sources = [source.bus for source in case[Generator] if source.in_service]
    return reached(case, sources, lambda e: e.in_service and not getattr(e, "normally_open", False))


def sets_in_series(sets):
    """Each set is a number of equal elements, and their components as (name, rate, repair time)."""
    rows = [Bus(id="J0"), Generator(id="S", kind="infeed", bus="J0")]
    for number, (count, components) in enumerate(sets, 1):
        rows.append(Bus(id=f"J{number}"))
        for letter in "abcd"[:count]:
            inner = [Bus(id=f"N{number}{letter}{at}") for at in range(len(components) - 1)]
            buses = [f"J{number - 1}", *(bus.id for bus in inner), f"J{number}"]
            rows += inner
            for at, (name, rate, repair_h) in enumerate(components):
                ends = {"from_bus": buses[at], "to_bus": buses[at + 1]}
                rows.append(
                    Branch(
                        id=f"{name}-{number}{letter}-{at}",
                        **ends,
                        failure_rate=rate,
                        repair_h=repair_h,
                    )
                )
    return Project().putting(*rows, Load(id="D", bus=f"J{len(sets)}"))


def subscom_example():
    """The layout of Anis and Youssef's example, with assumed data."""
    breaker, disconnector = ("breaker", 0.02, 24.0), ("disconnector", 0.002, 6.0)
    return sets_in_series(
        [
            (2, [("line", 0.6, 10.0), breaker, disconnector]),
            (1, [("busbar", 0.01, 8.0), *[disconnector] * 4]),
            (2, [("transformer", 0.03, 200.0), breaker, breaker]),
            (2, [("cable", 0.08, 30.0), breaker]),
        ]
    )


def redundancy_sets(q, prices):
    rows = enumerate(zip(q, prices, strict=True))
    return Project().putting(
        *(RedundancySet(id=f"S{n}", unavailability=a, price=float(b)) for n, (a, b) in rows)
    )


def with_differences(project, lines):
    """Each line is a row of `scenarios.csv`."""
    names = "scenario", "table", "id", "column", "value"
    cells = (dict(zip(names, line.split(","), strict=True)) for line in lines.splitlines())
    return project.with_tables(project[CaseDifference].adding(CaseDifference(**c) for c in cells))


def _third_transformer():
    """A copy of transformer 1's bay in double-busbar, as one would write it by hand."""
    project = case_named("double-busbar")
    for name in ("T1B", "T1H", "T1L", "T1", "DS-T1A", "DS-T1B", "CB-T1H", "CB-T1L"):
        row = project.case.element(name)
        for column in row.spec.columns:
            if column.name not in ("id", "x", "y") and row.cell(column.name) != column.default:
                value = cell_text(row.cell(column.name))
                yield f"T3,{row.spec.name},{name},{column.name},{value}".replace("T1", "T3")


THIRD_TRANSFORMER = "\n".join(_third_transformer())


def parallel_units(price=5.0, **costs):
    """One unit that is out 1 % of the time feeds 1 MW; the scenarios add one and two more."""
    project = Project().putting(
        Bus(id="B"),
        Generator(id="G1", bus="B", capacity_mw=10.0, forced_outage_rate=0.01),
        Load(id="D", bus="B", peak_mw=1.0, cost_per_kwh=price),
    )
    for name, more in (("two", 1), ("three", 2)):
        for unit in range(2, 2 + more):
            cells = "bus,B", "capacity_mw,10", "forced_outage_rate,0.01"
            lines = (f"{name},generators,G{unit},{cell}" for cell in cells)
            project = with_differences(project, "\n".join(lines))
        own = {"investment": 1e5 * more, "yearly_cost": 2e3 * more, "salvage": 1e4 * more}
        project = project.putting(ScenarioCost(scenario=name, **own | costs))
    return project


def event_loss(case, event, until):
    """Its most MW off supply at once, its MWh and its customers."""
    lost, cut_off = (lost_blocks(case, column) for column in ("lost_mw", "customers"))
    lost = lost[lost.event == event]
    mwh = energy_mwh(lost, datetime.min, datetime.max, until)
    return lost.greatest(), mwh, cut_off[cut_off.event == event].greatest()
