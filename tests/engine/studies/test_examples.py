import shlex

import pytest

import relengine
from relengine.studies.registry import STUDIES
from relgui.cli import main
from relresources import examples
from tests.engine.studies.quick_runs import QUICKLY

_QUICKLY = QUICKLY | {"effort": 0, "tornado": False}


@pytest.mark.parametrize("name", STUDIES)
def test_each_study_runs_on_its_example(name):
    study = STUDIES[name]
    assert study.example in examples()
    known = {column.name for column in study.columns}
    quickly = {key: value for key, value in _QUICKLY.items() if key in known}
    result = relengine.run(relengine.load(study.example), name, quickly | study.example_settings)
    assert result.summary and result.headlines


def test_an_example_that_names_a_study_is_that_studys_example():
    for name, example in examples().items():
        assert not example.study or STUDIES[example.study].example == name


def test_a_refusal_names_a_command_that_runs(capsys):
    assert main(["run", "single-bus", "load-pattern"]) == 2
    command = capsys.readouterr().err.partition("on an example: relgui ")[2]
    assert main(shlex.split(command)) == 0
    assert main(["run", "single-bus", "cut-sets", "--set", "out=nothing"]) == 2
    assert "example" not in capsys.readouterr().err


def test_the_500_kv_record_gives_the_reports_outage_rate():
    """It prints 1.433 hours in four years, or 4.1e-5."""
    load = relengine.run(relengine.load("aswan-cairo-500kv"), "cut-sets").loads["LE"]
    assert load["unavailability"].value == pytest.approx(86 / 60 / 35064, rel=1e-4)
