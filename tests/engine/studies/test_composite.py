"""Sampling against exact values, and the promises that it makes about its intervals."""

import random
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import relengine
from relengine.model.elements import Branch, Bus, Generator, Load
from tests.engine.flows.networks import fed_network, two_lines, with_profiles
from tests.support import OTHERS_DATA, case_named


def run(project, **given):
    return relengine.run(project, "composite", {"workers": 1} | given)


def near(index, right, slack=0.0):
    """Within twice its interval's arms, which a right estimator misses once in ten thousand."""
    return 2 * index.low - index.value - slack <= right <= 2 * index.high - index.value + slack


@pytest.mark.parametrize(
    ("name", "flow", "rights"),
    [
        ("rbts", "dc", (0.00976131, 0.120008, 4.16658, 11.0857, 132.694)),
        ("rbts", "transport", (0.00952157, 0.117309, 3.92669, 11.0687, 132.603)),
        ("rts79", "dc", (0.0846497, 14.70177, 19.6319, 10.5082, 1300.04)),
        ("rts79", "transport", (0.0846488, 14.70173, 19.6315, 10.5080, 1300.04)),
        ("rts96", "dc", (0.013918, 2.75514, 6.905, 0.18812, 28.452)),
    ],
)
def test_the_reference_values(name, flow, rights):
    path = OTHERS_DATA / "cases" / name
    if name == "rts96" and not path.exists():
        pytest.skip("rts96 is not here")
    project = relengine.load(path if name == "rts96" else name)
    peak, hourly = (run(project, flow=flow, load=load) for load in ("peak", "hourly"))
    found = [peak.system[k] for k in ("lolp", "edns_mw", "lolf")]
    found += [hourly.system[k] for k in ("lole_h", "eens_mwh")]
    assert [pair for pair in zip(found, rights, strict=True) if not near(*pair)] == []
    assert hourly.system["precision"].value <= 0.01
    for owners in filter(None, (hourly.loads, hourly.areas)):
        whole = sum(own["eens_mwh"].value for own in owners.values())
        assert whole == pytest.approx(hourly.system["eens_mwh"].value)
    assert len(hourly.areas) == 3 * (name == "rts96")


def test_the_loads_intervals_hold_their_exact_values():
    rights = {
        ("D3", "lolp"): 0.00838253,
        ("D3", "lolf"): 2.94084,
        ("D5", "lolp"): 1.30032e-6,
        ("D6", "lolp"): 0.00114179,
        ("D6", "lolf"): 1.00157,
        ("D2", "lolp"): 1.074e-15,
    }
    runs = [
        run(case_named("rbts"), load="peak", flow="transport", seed=n, samples=4000)
        for n in range(25)
    ]
    for (load, key), right in rights.items():
        assert sum(r.loads[load][key].low <= right <= r.loads[load][key].high for r in runs) >= 21
    unreached = runs[0].loads["D2"]["eens_mwh"]
    assert (unreached.value, unreached.reason) == (0, "no sample reached it") and unreached.high


@settings(max_examples=10)
@given(st.integers(0, 10**6), st.booleans(), st.sampled_from([0, 1, 3]))
def test_it_agrees_with_enumeration_on_any_network(seed, switches, profiles):
    project = with_profiles(fed_network(seed, switches=switches), seed, profiles)
    exact = relengine.run(project, "contingencies", {"order": 5, "cutoff": 1e-7})
    sampled = run(project, samples=4000)
    for ours, right in [(sampled.system, exact.system), (sampled.loads["D0"], exact.loads["D0"])]:
        for key in ("lolp", "edns_mw"):
            gap = (right[key].high or right[key].value) - right[key].value
            assert (
                near(ours[key], right[key].value, gap + 1e-9)
                if ours[key].high
                else ours[key].value == pytest.approx(right[key].value, abs=gap + 1e-9)
            )
    whole = sum(own["eens_mwh"].value for own in sampled.loads.values())
    assert whole == pytest.approx(sampled.system["eens_mwh"].value)


@settings(max_examples=4)
@given(st.integers(0, 10**6))
def test_the_order_of_rows_changes_nothing(seed):
    project = fed_network(seed, switches=True, shifts=True)
    elements = list(project.case.elements())
    random.Random(seed).shuffle(elements)
    one, other = (run(p, samples=1) for p in (project, relengine.Project().putting(*elements)))
    assert (one.system, one.loads, one.elements) == (other.system, other.loads, other.elements)


def test_a_small_region_behind_a_weak_tie_is_not_missed():
    def plant(bus, n, mw):
        return Generator(id=f"G{bus}{n}", bus=bus, capacity_mw=mw, failure_rate=2.0, repair_h=50.0)

    far = [plant(bus, n, 30.0) for bus in "BC" for n in range(3)]
    line = replace(
        two_lines()[Branch].row("L1"), id="L3", from_bus="B", to_bus="C", rating_mw=500.0
    )
    project = two_lines(rating_mw=35.0, failure_rate=0.0).putting(
        *(Bus(id="C"), replace(line, failure_rate=0.0), Load(id="D", bus="B", peak_mw=150.0), *far)
    )
    right = relengine.run(project, "contingencies", {"order": 6}).system["edns_mw"].value
    found = [run(project, seed=n, samples=4000).system["edns_mw"] for n in range(10)]
    assert right < 1e-4 and sum(index.low <= right <= index.high for index in found) >= 8
    assert max(index.high for index in found) < 1.2 * right


def test_the_risk_falls_to_its_causes():
    result = run(case_named("rbts"))
    assert result.system["generation_eens_mwh"].value == pytest.approx(9.86135)
    assert near(result.system["network_eens_mwh"], 132.694 - 9.86135)
    assert sum(own["risk_share"].value for own in result.elements.values()) == pytest.approx(1)
    # Bus 6 hangs on L9 alone.
    alone_mwh = 10 / 8770 * 20 * case_named("rbts").table("profiles").array("ieee_rts").sum()
    assert next(iter(result.elements)) == "L9" and near(
        result.elements["L9"]["eens_mwh"], alone_mwh
    )


def test_with_no_loss_drawn_it_gives_bounds():
    perfect = two_lines(failure_rate=0.0)
    assert run(perfect).system["lolp"] == relengine.Index(0.0)
    result = run(perfect.putting(two_lines()[Branch].row("L1")), samples=1)
    assert result.system["lolp"].value == 0 < result.system["lolp"].high
    assert "upper bounds, not zeros" in result.warnings[-1]


def test_stop_keeps_the_estimate():
    class Impatient(relengine.Progress):
        def report(self, fraction, note=""):
            if note.startswith("4,0"):
                raise relengine.Stopped

    result = relengine.run(case_named("rts79"), "composite", progress=Impatient())
    assert result.system["samples"].value == 4000 and near(result.system["eens_mwh"], 1300)
    assert "You stopped it early" in result.warnings[0] and result.subject == "stopped early"


@pytest.mark.parametrize("x_pu", [0.0, None])
def test_a_reactance_of_zero_or_none_is_named(x_pu):
    project = two_lines().putting(replace(two_lines()[Branch].row("L2"), x_pu=x_pu))
    with pytest.raises(relengine.InputError, match=r"L2.*needs a reactance"):
        run(project, flow="dc")
    assert "reactance of L2 is zero or missing" in "".join(run(project).warnings)


def test_an_island_with_no_source_is_named():
    with pytest.raises(relengine.InputError, match=r"Far.*no source"):
        run(two_lines().putting(Bus(id="C"), Load(id="Far", bus="C", peak_mw=1.0)))


def test_a_loss_with_nothing_failed_is_named_with_its_cause():
    weak = run(two_lines(rating_mw=4.0))
    assert "2.00 MW of D is not served at the peak: the rating of L1 and L2" in weak.warnings[-1]
    causes = relengine.to_dict(weak)["tables"]["other_causes"]
    assert causes[0]["cause"] == "Nothing failed"
    small = two_lines().putting(Generator(id="S", bus="A", capacity_mw=7.0))
    assert "the units cannot meet the peak" in run(small).warnings[-1]


def test_the_sentence_tells_of_a_year_at_the_peak():
    assert "at its peak all year." in run(two_lines()).summary
    assert "profile" not in run(case_named("rbts"), samples=1).summary
