from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from scipy.io import savemat

import relengine
from relengine.formats.networks import mat_file
from relengine.formats.networks.matlab import read_script
from tests.engine.formats.networks import MATPOWER, refusal_of, written


@pytest.fixture
def fields(tmp_path, monkeypatch):
    """Sound files need no process of their own, which is slow to start."""
    monkeypatch.setattr(
        mat_file, "processes", lambda _, stack, __: stack.enter_context(ThreadPoolExecutor())
    )
    values = read_script(tmp_path, MATPOWER, {}).values
    return {
        name.removeprefix("mpc."): np.array(v, object)[:, None] if isinstance(v, list) else v
        for name, v in values.items()
    }


@pytest.mark.parametrize(("name", "is_compressed"), [("results", True), ("", False)])
def test_it_is_the_case_of_the_m_file(tmp_path, fields, name, is_compressed):
    fields["order"] = {"state": "e"}
    variables = {name: fields} if name else fields
    savemat(path := tmp_path / "case.MAT", variables, do_compression=is_compressed)
    assert relengine.load(path) == relengine.load(written(tmp_path, MATPOWER))


def test_a_fault_is_named_by_its_matrix_and_row(tmp_path, fields):
    fields["branch"][2, 1] = 8
    savemat(path := tmp_path / "case.mat", {"mpc": fields})
    assert str(refusal_of(path)).endswith("case.mat, mpc.branch row 3: Unknown bus 8.")


def test_a_file_that_crashes_scipy_is_refused(tmp_path, capfd):
    savemat(path := tmp_path / "case.mat", {"bus": [1.0, 2.0]})
    doubles = b"\x09\0\0\0\x10\0\0\0"
    path.write_bytes(path.read_bytes().replace(doubles, b"\x0b" + doubles[1:]))  # No such type.
    assert "damaged" in refusal_of(path).message
    assert capfd.readouterr().err == ""


def test_what_is_no_one_case_is_refused(tmp_path, fields):
    savemat(path := tmp_path / "case.mat", {"summer": fields, "winter": fields})
    assert "summer and winter" in refusal_of(path).message
    path.write_bytes(b"MATLAB 7.3 MAT-file".ljust(600))
    assert "-v7" in refusal_of(path).message
