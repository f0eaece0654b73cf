"""The cut-set study against published and closed-form values."""

from dataclasses import replace

import pytest

import relengine
from relengine import InputError, Progress, Stopped
from relengine.model.elements import Branch, Bus, Generator, Load
from relengine.model.records import CommonMode
from relengine.probability.connectivity import exact, supply, surroundings
from tests.grids_of_stations import ring_of_stations
from tests.support import case_named, mesh

# Case, load, paths, cuts of order 1 to 3, Q, f, and the cut sums of Q and f.
VALUES = [
    ("iraq-400kv", "LOAD", 4, [0, 4, 4],
     0.00018671895, 0.28992259, 0.00018674798, 0.29000944),
    ("iraq-400kv-geographic", "LOAD", 4, [0, 5, 0],
     0.00018686417, 0.29012988, 0.0001868932, 0.29021674),
    ("single-bus", "LOAD1", 2, [3, 4, 0],
     2.8830855e-5, 0.022393101, 2.8830938e-5, 0.022393349),
    ("sectionalized-bus", "LOAD1", 2, [3, 8, 0],
     2.8832109e-5, 0.02239744, 2.8832192e-5, 0.02239769),
    ("ring-bus", "LOAD1", 4, [2, 7, 6],
     2.6089101e-5, 0.016386823, 2.6089111e-5, 0.016386865),
    ("breaker-and-a-half", "LOAD1", 4, [1, 4, 16],
     2.5860611e-5, 0.015385832, 2.5860616e-5, 0.015385844),
    ("double-bus-double-breaker", "LOAD1", 12, [1, 5, 8],
     2.5860605e-5, 0.015385803, 2.5860609e-5, 0.015385816),
    ("kafr-el-sheikh", "V1", 8, [3, 54, 36],
     0.00031392009, 0.54099536, 0.00031392552, 0.54101116),
    ("kafr-el-sheikh", "M1", 12, [0, 68, 40],
     1.3569899e-6, 0.0012565334, 1.3572356e-6, 0.0012569343),
    ("rbts-bus2", "LP1", 2, [2, 5, 0],
     0.00036460423, 0.053992785, 0.00036461185, 0.054006476),
]  # fmt: skip


def run(project, **settings):
    return relengine.to_dict(
        relengine.run(project, "cut-sets", {"full_model": "never", **settings})
    )


def rows(result, table, load):
    return [row for row in result["tables"][table] if row["load"] == load]


def close(value, rel=1e-6):
    return pytest.approx(value, rel=rel, abs=0)


@pytest.mark.parametrize("values", VALUES, ids=lambda values: f"{values[0]}-{values[1]}")
def test_reference_values(values):
    name, load, paths, cuts, *figures = values
    result = run(case_named(name))
    keys = "unavailability", "frequency", "cut_sum_unavailability", "cut_sum_frequency"
    assert [result["loads"][load][key]["value"] for key in keys] == close(figures)
    assert result["loads"][load]["unavailability"]["basis"] == "exact"
    assert len(rows(result, "paths", load)) == paths
    orders = [len(row["elements"]) for row in rows(result, "cut_sets", load)]
    assert [orders.count(order) for order in (1, 2, 3)] == cuts


def test_iraq_in_full():
    result = run(case_named("iraq-400kv"), mission_h=1000)
    paths = ["".join(row["elements"]) for row in result["tables"]["paths"]]
    assert paths == ["67", "654", "1234", "12357"]  # Each in order from its source.
    cuts = {"".join(row["elements"]) for row in result["tables"]["cut_sets"]}
    assert cuts == {"16", "26", "36", "47", "157", "257", "357", "456"}
    for path, row in zip(paths, result["tables"]["incidence"], strict=True):
        assert row["entries"] == {element: int(element in path) for element in "1234567"}
    load = {key: index["value"] for key, index in result["loads"]["LOAD"].items()}
    assert load["duration_h"] == close(5.6417061)
    assert load["mttf_h"] == close(3.4485526 * 8760)
    assert load["reliability"] == close(0.96743952)
    assert result["tables"]["reliability"][-1]["unreliability"] == close(1 - 0.96743952)
    assert run(case_named("iraq-400kv"))["loads"]["LOAD"]["reliability"]["value"] == close(
        0.74828098
    )
    keys = "birnbaum", "criticality", "fussell_vesely", "risk_achievement_worth"
    importance = {r["element"]: [r[key] for key in keys] for r in result["tables"]["importance"]}
    assert importance["1"] == close([0.023636686, 0.97985746, 0.97985998, 126.60979])
    assert importance["4"] == close([6.2248664e-5, 0.00016288398, 0.00016303577, 1.3332187])


def test_customer_and_cost_indices_weigh_the_loads():
    project = case_named("kafr-el-sheikh")
    result = run(project)
    loads = list(project[Load])
    hours = [result["loads"][load.id]["outage_h"]["value"] for load in loads]
    pairs = list(zip(loads, hours, strict=True))
    saidi = sum(load.customers * h for load, h in pairs) / 4202
    assert result["system"]["saidi"]["value"] == close(saidi)
    assert result["system"]["asai"]["value"] == close(1 - saidi / 8760, rel=1e-12)
    cost = sum(1000 * load.cost_per_kwh * load.average_mw * h for load, h in pairs)
    assert result["system"]["interruption_cost"]["value"] == close(cost)


def test_a_mesh_with_half_a_billion_paths_needs_none_listed():
    """The lines are out half the time. By duality, a grid one wider than high is then crossed
    from side to side with probability exactly one half."""
    project = mesh(7, failure_rate=876.0)
    sides = [
        *(Generator(id=f"S{y}", kind="infeed", bus=f"W{y}") for y in range(7)),
        *(Bus(id=f"W{y}") for y in range(7)),
        *(
            Branch(
                id=f"X{y}", from_bus=f"W{y}", to_bus=f"B0-{y}", failure_rate=876.0, repair_h=10.0
            )
            for y in range(7)
        ),
        *(replace(project[Branch].row(f"V6-{y}"), failure_rate=None) for y in range(6)),
        replace(project[Generator].row("S"), in_service=False),
    ]
    result = run(project.putting(*sides), max_paths=50, order=2)
    assert result["loads"]["D0"]["unavailability"] == {"value": close(0.5, 1e-12), "basis": "exact"}
    assert len(result["tables"]["paths"]) == 50
    assert any("Only the first 50 paths" in warning for warning in result["warnings"])


def test_dropping_unlikely_states_gives_true_bounds(monkeypatch):
    project = mesh(5, failure_rate=20.0)
    truth = run(project, max_paths=0)["loads"]["D0"]
    monkeypatch.setattr(exact, "FEW_STATES", 8)
    monkeypatch.setattr(exact, "MOST_STATES", 25)
    bounded = run(project, max_paths=0)["loads"]["D0"]
    for key in ("unavailability", "frequency", "outage_h"):
        assert bounded[key]["basis"] == "bounded"
        assert bounded[key]["low"] < truth[key]["value"] < bounded[key]["high"]


@pytest.mark.parametrize("tolerance", [1e-6, 0.1])
def test_a_load_in_a_large_grid_is_bounded_by_its_surroundings(monkeypatch, tolerance):
    tower = CommonMode(id="TOWER", elements=("L2", "L3"), failure_rate=0.1, repair_h=50.0)
    project = ring_of_stations(25).putting(tower)
    whole = run(project, loads="D3-1", max_paths=0)
    monkeypatch.setattr(surroundings, "FEW_HUBS", 10)
    monkeypatch.setattr(supply, "_FIRST_HUBS", 6)
    monkeypatch.setattr(supply, "TOLERANCE", tolerance)
    near = run(project, loads="D3-1", max_paths=20)
    truth, found = whole["loads"]["D3-1"], near["loads"]["D3-1"]
    assert truth["unavailability"]["basis"] == "exact"
    assert found["unavailability"]["basis"] == "bounded" or tolerance < 0.1
    for key in ("unavailability", "frequency", "duration_h"):
        value = found[key]["value"]
        assert found[key].get("low", value) <= truth[key]["value"] <= found[key].get("high", value)
    assert found["unavailability"]["value"] == close(truth["unavailability"]["value"], tolerance)
    cuts = [row["elements"] for row in whole["tables"]["cut_sets"]]
    assert [row["elements"] for row in near["tables"]["cut_sets"]] == cuts
    paths = [set(row["elements"]) for row in near["tables"]["paths"]]
    assert len(paths) == 20 and not any(one < other for one in paths for other in paths)
    struck = [{*cut, *(tower.elements if "TOWER" in cut else ())} for cut in cuts]
    assert all(path & cut for path in paths for cut in struck)


def test_a_forced_outage_rate_alone_gives_no_frequency():
    load = run(case_named("three-bus"))["loads"]["D3"]
    assert load["unavailability"]["value"] > 0
    for key in ("frequency", "duration_h", "mttf_h", "reliability"):
        assert load[key]["value"] is None
        assert "forced outage rate" in load[key]["reason"]


def test_taking_a_line_out_leaves_a_series_system():
    result = run(case_named("single-bus"), out="L2", loads="LOAD1")
    up = 1.0
    for rate, repair_h in [(0.46, 8), (0.006, 4), (0.001, 2), (0.006, 4), (0.015, 15)]:
        up *= 8760 / (8760 + rate * repair_h)
    assert list(result["loads"]) == ["LOAD1"]
    assert result["loads"]["LOAD1"]["unavailability"]["value"] == close(1 - up)
    assert result["loads"]["LOAD1"]["frequency"]["value"] == close(0.488 * up)


def test_a_load_that_the_setting_cuts_off_is_always_out():
    result = run(case_named("single-bus"), out="T1")
    assert result["loads"]["LOAD1"]["unavailability"]["value"] == 1
    assert "no source reaches 1 load (Load 1)" in result["warnings"][0]


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"out": "L9"}, "no 'L9' among the elements"),
        ({"loads": "L1"}, "no 'L1' among the loads"),
        ({"order": "0"}, "order: 0 is too small"),
        ({"ordre": "2"}, "Did you mean 'order'"),
    ],
)
def test_bad_settings_are_named(settings, message):
    with pytest.raises(InputError, match=message):
        run(case_named("single-bus"), **settings)


def test_a_load_with_no_source_stops_the_run():
    project = case_named("single-bus").putting(Bus(id="FAR"), Load(id="LOST", bus="FAR"))
    with pytest.raises(InputError, match=r"loads, row 3 \(LOST\), column bus: .* no source"):
        run(project)


def test_progress_can_stop_it():
    class Impatient(Progress):
        def report(self, fraction, note=""):
            if fraction > 0.4:
                raise Stopped

    with pytest.raises(Stopped):
        relengine.run(case_named("kafr-el-sheikh"), "cut-sets", progress=Impatient())


def test_an_arabic_name_does_not_turn_the_summary_round():
    project = case_named("iraq-400kv")
    summary = run(project.putting(replace(project[Load].row("LOAD"), name="بغداد")))["summary"]
    assert summary.startswith("\u200e\u2067بغداد\u2069")
