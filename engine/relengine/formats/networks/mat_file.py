"""The values in a MATLAB `.mat` file, in the form that a `.m` file gives them."""

from contextlib import ExitStack
from io import BytesIO
from pathlib import Path
from typing import Any

import numpy as np

from relengine.formats.networks.draft import MatrixRow, refusal
from relengine.formats.networks.matlab import Script, Value
from relengine.formats.signatures import content_of
from relengine.model.checks import MOST_BUSES, TOO_MANY_BUSES
from relengine.parallel.executors import processes
from relengine.words import listed
from relresources.messages import Message

_SILENT = {"PYTHONFAULTHANDLER": "", "PYTHONWARNINGS": "ignore"}


def read_mat_file(path: Path) -> Script:
    """The case is the one structure that has a field `bus`, or else the file's own variables."""
    variables = _variables(path)
    cases = [
        name
        for name, value in variables.items()
        if "bus" in (value.dtype.names or ()) and value.size
    ]
    if len(cases) > 1 or any(variables[name].size > 1 for name in cases):
        message = Message(
            "It holds several cases, in {names}. Save one alone.", names=listed(cases)
        )
        raise refusal(path, None, message)
    script = Script(outputs=cases)
    if cases:
        case = variables[cases[0]].flat[0]
        variables = {f"{cases[0]}.{field}": case[field] for field in case.dtype.names}
    for name, stored in variables.items():
        script.values[name] = value = _value(stored)
        if name.rpartition(".")[2] == "bus" and len(value) > MOST_BUSES:
            raise refusal(path, None, TOO_MANY_BUSES)
        script.lines[name] = None
        script.row_lines[name] = [MatrixRow(name, at + 1) for at in range(len(value))]
    return script


def _variables(path: Path) -> dict[str, Any]:
    """Read in a process of its own, since a damaged file can crash scipy's reader."""
    from scipy.io import loadmat

    content = content_of(path)
    if content.startswith(b"MATLAB 7.3"):
        message = "This is a MAT-file of version 7.3. Save it from MATLAB with the option -v7."
        raise refusal(path, None, message)
    with ExitStack() as stack:
        reading = processes(1, stack, _SILENT).submit(loadmat, BytesIO(content))  # type: ignore[arg-type]
        if reading.exception():
            message = "This is not a MATLAB .mat file, or it is damaged or cut short."
            raise refusal(path, None, message)
        found = reading.result()
    return {name: value for name, value in found.items() if isinstance(value, np.ndarray)}


def _value(stored: Any) -> Value:
    """A matrix, a text, or a list of texts. Anything else is a list that holds no text."""
    if not isinstance(stored, np.ndarray):
        return [None]
    if stored.dtype.kind in "fiub" and stored.ndim == 2:
        return stored.astype(float)
    if stored.dtype.kind == "U":
        texts = stored.ravel().tolist()
        return texts if len(texts) > 1 else "".join(texts)
    if stored.dtype.kind == "O":
        return [
            _value(cell) if np.asarray(cell).dtype.kind == "U" else None for cell in stored.flat
        ]
    return [None]
