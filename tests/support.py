"""Places of test data, and small builders of cases."""

from itertools import product
from pathlib import Path

import relengine
from relengine.model.elements import Branch, Bus, Generator, Load
from relengine.model.project import Project
from relengine.model.topology import reached
from relresources import FOLDER, examples

ROOT = Path(__file__).parent.parent
DATA = ROOT / "tests" / "data"
CLEAN_LOG = FOLDER / "examples" / "kafr-el-sheikh-synthetic-log.xlsx"
PERIOD = {"start": "2019-01-01", "end": "2023-01-01"}


def case_named(name):
    return relengine.load(name if name in examples() else DATA / "cases" / name)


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
