import numpy as np
import pytest
from scipy.io import savemat

import relengine
from relengine.formats.networks.matlab import read_script
from tests.engine.formats.networks import MATPOWER, refusal_of, written


@pytest.fixture
def fields(tmp_path):
    values = read_script(tmp_path, MATPOWER, {}).values
    return {
        name.removeprefix("mpc."): np.array(v, object)[:, None] if isinstance(v, list) else v
        for name, v in values.items()
    }


@pytest.mark.parametrize("name", ["mpc", "results", ""])
@pytest.mark.parametrize("is_compressed", [False, True])
def test_it_is_the_case_of_the_m_file(tmp_path, fields, name, is_compressed):
    fields["order"] = {"state": "e"}
    variables = {name: fields} if name else fields
    savemat(path := tmp_path / "case.MAT", variables, do_compression=is_compressed)
    assert relengine.load(path) == relengine.load(written(tmp_path, MATPOWER))


def test_a_fault_is_named_by_its_matrix_and_row(tmp_path, fields):
    fields["branch"][2, 1] = 8
    savemat(path := tmp_path / "case.mat", {"mpc": fields})
    assert str(refusal_of(path)).endswith("case.mat, mpc.branch row 3: Unknown bus 8.")


def test_what_is_no_one_case_is_refused(tmp_path, fields):
    savemat(path := tmp_path / "case.mat", {"summer": fields, "winter": fields})
    assert "summer and winter" in refusal_of(path).message
    path.write_bytes(path.read_bytes()[:400])
    assert "cut short" in refusal_of(path).message
    savemat(path, {"x": [1, 2]})
    assert "not a MATPOWER case" in refusal_of(path).message
    path.write_bytes(b"MATLAB 7.3 MAT-file".ljust(600))
    assert "-v7" in refusal_of(path).message
