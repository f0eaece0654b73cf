"""Networks read through pypowsybl. Its built-in samples are exported here, and none is kept."""

import gzip
import logging
import math
import sys
import zipfile

import pytest

import relengine
from relengine.model.elements import Branch, Bus, Generator, Load, Storage, Switch
from tests.engine.formats.networks import refusal_of, warnings_of


@pytest.fixture(scope="module")
def powsybl():
    logging.getLogger("powsybl").addHandler(logging.NullHandler())
    return pytest.importorskip("pypowsybl")


def exported(network, folder, form="XIIDM"):
    (path := folder / "grid.zip").write_bytes(network.save_to_binary_buffer(form).getvalue())
    return path


def sample(powsybl, name):
    if name != "tied":
        return getattr(powsybl.network, f"create_{name}")()
    network = powsybl.network.create_micro_grid_be_network()
    network.merge([powsybl.network.create_micro_grid_nl_network()])
    return network


def their_flows_mw(network):
    flows = (
        network.get_lines()["p1"].to_dict() | network.get_2_windings_transformers()["p1"].to_dict()
    )
    for side in "123":
        windings = network.get_3_windings_transformers()[f"p{side}"]
        flows |= {f"{key}W{side}": mw for key, mw in windings.items()}
    return flows | network.get_boundary_lines()["p"].to_dict()


@pytest.mark.parametrize(
    ("name", "form"),
    [
        ("four_substations_node_breaker_network", "XIIDM"),
        ("four_substations_node_breaker_network", "CGMES"),
        ("micro_grid_be_network", "JIIDM"),
        ("tied", "XIIDM"),
        ("ieee118", "XIIDM"),
        ("metrix_tutorial_six_buses_network", "XIIDM"),
        ("eurostag_tutorial_example1_network", "CGMES"),
    ],
)
def test_ac_flows_are_pypowsybls_own(powsybl, tmp_path, name, form):
    """Its slack is shared among the units, so they are first scheduled at what they then give."""
    network = powsybl.network.load_from_binary_buffer(
        sample(powsybl, name).save_to_binary_buffer(form)
    )
    flow = powsybl.loadflow
    settings = flow.Parameters(
        use_reactive_limits=False,
        hvdc_ac_emulation=False,
        component_mode=flow.ComponentMode.ALL_CONNECTED,
        provider_parameters={"slackBusPMaxMismatch": "1e-4", "newtonRaphsonConvEpsPerEq": "1e-8"},
    )
    flow.run_ac(network, settings)
    network.update_generators((-network.get_generators()["p"]).dropna().to_frame("target_p"))
    theirs = their_flows_mw(network)
    project = relengine.load(exported(network, tmp_path))
    result = relengine.run(project, "power-flow", {"flow": "ac", "reactive_limits": False})
    ours = {row["element"]: row["mw"] for row in relengine.to_dict(result)["tables"]["flows"]}
    assert len(theirs) > 2
    for key, mw in theirs.items():
        # Theirs holds the branch's own conductance, which is its bus's here.
        own_mw = project[Bus].row(project[Branch].row(key).from_bus).losses_mw or 0
        assert ours[key] == pytest.approx(mw, abs=0.02 + 1.1**2 * own_mw), key


@pytest.mark.parametrize("form", ["XIIDM", "CGMES"])
def test_stations_switches_and_limits_are_kept(powsybl, tmp_path, form):
    network = powsybl.network.create_four_substations_node_breaker_network()
    project = relengine.load(exported(network, tmp_path, form))
    theirs = network.get_switches()
    assert len(project[Switch]) == 59
    assert {s.id: (s.kind.upper(), s.normally_open) for s in project[Switch]} == {
        key: (row["kind"], row["open"]) for key, row in theirs.iterrows()
    }
    assert set(project[Bus].cells("station")) == {"S1", "S2", "S3", "S4"}
    assert project[Bus].row("S1VL1_BBS").kv == 225
    line = project[Branch].row("LINE_S3S4")
    assert line.rating_mw == pytest.approx(math.sqrt(3) * 400 * 0.931, abs=1e-3)
    assert line.emergency_rating_mw is None  # One end allows no more than its permanent limit.
    link = project[Branch].row("HVDC1")
    assert (link.kind, link.scheduled_mw) == ("dc", 10)
    typical, _ = relengine.apply_typical_rates(project)
    result = relengine.run(typical, "contingencies", {"order": 1})
    assert result.loads.keys() == set(network.get_loads().index)  # A converter's losses are none.
    assert result.loads["LD1"]["lolf"].value > 0


def test_temporary_limits_three_windings_exchanges_and_batteries(powsybl, tmp_path):
    network = powsybl.network.create_micro_grid_be_network()
    bus, level = next(iter(network.get_bus_breaker_view_buses()["voltage_level_id"].items()))
    network.create_batteries(
        id="B", voltage_level_id=level, bus_id=bus, min_p=-5, max_p=20, target_p=0, target_q=0
    )
    project = relengine.load(path := exported(network, tmp_path))
    line = project[Branch].row("b58bf21a-096a-4dae-9a01-3f03b60c24c7")
    mva_per_a = math.sqrt(3) * 0.225
    assert line.rating_mw == pytest.approx(1443 * mva_per_a, abs=1e-3)
    assert line.emergency_rating_mw == pytest.approx(1574 * mva_per_a, abs=1e-3)
    assert [bus.name for bus in project[Bus] if bus.star] == ["BE-TR3_1"]
    demand_mw = network.get_loads()["p0"].sum() + network.get_boundary_lines()["p0"].sum()
    assert sum(project[Load].cells("peak_mw")) == pytest.approx(demand_mw)
    assert project[Storage].row("B").power_mw == 20
    assert "lacks their MWh" in warnings_of(path)


def test_a_ucte_file(powsybl, tmp_path):
    (path := tmp_path / "شبكة.uct").write_text(
        "##C 2007.05.01\nSynthetic\n##N\n##ZFR\n"
        "FNORTH1  North        0 3 400.00 0.00000 0.00000 -300.00 0.00000 0.00000 -500.00 900.000 -900.00\n"  # noqa: E501
        "FSOUTH1  South        0 0        300.000 20.0000 0.00000 0.00000\n##L\n"
        "FNORTH1  FSOUTH1  1 0 0.0000 10.000 0.000000   1000\n"
        "FNORTH1  FSOUTH1  2 0 0.0000 20.000 0.000000   1000\n"
    )
    project = relengine.load(path)
    assert project[Generator].cells("capacity_mw") == [500]
    flows = relengine.to_dict(relengine.run(project, "power-flow"))["tables"]["flows"]
    assert {row["element"]: row["mw"] for row in flows} == pytest.approx(
        {"FNORTH1 FSOUTH1 1": 200, "FNORTH1 FSOUTH1 2": 100}
    )


def test_cgmes_opens_as_a_folder_or_a_zip_of_zips_but_not_in_part(powsybl, tmp_path):
    whole = exported(powsybl.network.create_ieee9(), tmp_path, "CGMES")
    with zipfile.ZipFile(whole) as archive:
        archive.extractall(folder := tmp_path / "model")
    with zipfile.ZipFile(nested := tmp_path / "nested.zip", "w") as archive:
        archive.write(whole, "May/inner.zip")
        archive.writestr("Read me.txt", "From the planners")
    assert relengine.load(folder) == relengine.load(nested) == relengine.load(whole)
    assert "SSH" in refusal_of(next(folder.glob("*EQ.xml"))).message


def test_a_compressed_file_opens_and_a_cut_one_is_refused(powsybl, tmp_path):
    text = powsybl.network.create_ieee9().save_to_string().encode()
    (path := tmp_path / "grid.xiidm.gz").write_bytes(gzip.compress(text))
    assert len(relengine.load(path)[Bus]) == 9
    path.write_bytes(gzip.compress(text)[:-40])
    assert "cut short" in refusal_of(path).message
    (path := tmp_path / "grid.xiidm").write_bytes(text[: len(text) // 2])
    assert "cut short" in refusal_of(path).message


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "utf-32", "cp037"])
@pytest.mark.parametrize("name", ["grid.xiidm", "grid_EQ.xml", "grid.uct"])
def test_xml_that_names_another_file_never_reaches_pypowsybl(tmp_path, monkeypatch, name, encoding):
    monkeypatch.setitem(sys.modules, "pypowsybl", None)
    (other := tmp_path / "other.txt").write_text("Not to be read")
    text = (
        f'<?xml version="1.0" encoding="{encoding}"?><!-- A comment -->'
        f'<!DOCTYPE a [<!ENTITY x SYSTEM "{other.as_uri()}">]><a>&x;</a>'
    )
    (path := tmp_path / name).write_bytes(text.encode(encoding))
    with zipfile.ZipFile(packed := tmp_path / "grid.zip", "w") as archive:
        archive.write(path, name)
    for each in (path, packed):
        assert refusal_of(each).message.startswith((f"{name} has a DOCTYPE", f"{name} is not well"))


def test_an_archive_that_unpacks_past_the_limit(tmp_path, monkeypatch):
    monkeypatch.setattr("relengine.formats.limits.SMALL_BYTES", 1000)
    (path := tmp_path / "grid.xml.gz").write_bytes(gzip.compress(b" " * 10**6))
    assert "unpacks to more" in refusal_of(path).message


def test_without_the_extra_the_message_says_how_to_add_it(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "pypowsybl", None)
    (path := tmp_path / "grid.uct").write_text("##C 2007.05.01")
    assert "pip install" in refusal_of(path).message
