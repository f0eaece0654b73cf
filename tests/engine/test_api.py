"""Users' scripts call these, so a signature may gain a keyword-only option and nothing else."""

import json
from inspect import Parameter, isfunction, signature

import pytest

import relengine
from tests.support import ROOT

# By name: the arguments that may be given in order, and the options.
PROMISED = {
    "apply_log": ("project log", "pooled"),
    "apply_network": ("project file", ""),
    "apply_profiles": ("project files", "assign answers keep_peaks progress"),
    "apply_typical_rates": ("project", ""),
    "check": ("source", ""),
    "load": ("source", ""),
    "load_log": ("files", "start end columns date_order time_style progress"),
    "run": ("project study settings", "scenario progress"),
    "save": ("project path", ""),
    "scenario_names": ("project", ""),
    "study_names": ("", ""),
    "to_dict": ("result", ""),
}
ATTRIBUTES = {
    "Index": "value basis low high reason",
    "InputError": "problems",
    "Log": "statistics",
    "Problem": "message severity table row column element file file_row setting",
    "Progress": "report",
    "Project": "",
    "Result": "summary warnings system loads areas elements study scenario settings fingerprint "
    "seconds",
    "Stopped": "",
}


def test_the_public_names_are_these_alone_and_each_is_described():
    assert sorted(relengine.__all__) == sorted([*PROMISED, *ATTRIBUTES, "__version__"])
    for name in (*PROMISED, *ATTRIBUTES):
        description = getattr(relengine, name).__doc__
        assert description and not description.startswith(f"{name}("), name  # A dataclass's own.


def test_the_public_classes_keep_the_attributes_that_the_manual_gives():
    page = (ROOT / "docs" / "scripting.md").read_text(encoding="utf-8")
    for name, promised in ATTRIBUTES.items():
        each = relengine.InputError() if name == "InputError" else getattr(relengine, name)
        held = {*dir(each), *getattr(each, "__annotations__", ())}
        assert [a for a in promised.split() if a not in held or f"`{a}" not in page] == [], name


def test_a_run_can_be_repeated_from_its_json():
    project = relengine.load("kafr-el-sheikh")
    study = "outage-request"
    settings = {"out": "L1", "start": "2027-03-01 08:00", "end": "2027-03-01 16:00"}
    first = json.loads(json.dumps(relengine.to_dict(relengine.run(project, study, settings))))
    again = relengine.run(project, first["study"], first["settings"], scenario=first["scenario"])
    assert again.fingerprint == first["fingerprint"]


def test_an_empty_path_is_not_the_current_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(relengine.InputError, match="empty"):
        relengine.save(relengine.load("single-bus"), "")
    assert list(tmp_path.iterdir()) == []


def test_the_public_functions_keep_their_signatures():
    public = {name: getattr(relengine, name) for name in relengine.__all__}
    assert {name for name, each in public.items() if isfunction(each)} == PROMISED.keys()
    for name, (in_order, options) in PROMISED.items():
        parameters = signature(public[name]).parameters.values()
        by_keyword = [p for p in parameters if p.kind is Parameter.KEYWORD_ONLY]
        assert [p.name for p in parameters if p not in by_keyword] == in_order.split(), name
        assert {p.name for p in by_keyword} >= set(options.split()), name
        assert all(p.default is not Parameter.empty for p in by_keyword), name


def test_ids_that_are_numbers_may_be_given_as_numbers():
    with pytest.raises(relengine.InputError, match="There is no '101'"):
        relengine.run(relengine.load("single-bus"), "cut-sets", {"out": [101]})
