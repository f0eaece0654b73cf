import os
import sys

import pytest
from hypothesis import HealthCheck, settings

from relgui.places import STATE_VARIABLE
from tests.offline import network_uses

os.environ["QT_QPA_PLATFORM"] = os.environ.get("RELGUI_TEST_PLATFORM", "offscreen")
for name in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"):  # The cores go to pytest's processes.
    os.environ.setdefault(name, "1")

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def scratch_state(tmp_path_factory):
    """No test, and no process that it starts, touches the user's own log or recovery copies."""
    os.environ[STATE_VARIABLE] = str(tmp_path_factory.mktemp("state"))


@pytest.fixture
def relgui(capsys):
    """The command line: its status, standard output and standard error."""
    from relgui.cli import main

    def call(*words):
        status = main(list(map(str, words)))
        return status, *capsys.readouterr()

    return call


@pytest.fixture
def refusal(relgui):
    """What a command that must be refused says."""

    def call(*words):
        status, out, err = relgui(*words)
        assert (status, out) == (2, "")
        return err

    return call


@pytest.fixture
def offline():
    """Fails the test if it used the network. Qt's sockets are not Python's, so it has none."""
    with network_uses() as uses:
        yield
    assert uses == [] and "PySide6.QtNetwork" not in sys.modules


def pytest_addoption(parser):
    parser.addoption("--actions", type=int, default=150, help="of the random user in the window")
    parser.addoption("--actions-seed", type=int, default=1)


@pytest.fixture(scope="module")
def listed_only():
    """`failure-modes` with no sample of the higher orders, so that its sums are the textbook's."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("relengine.studies.substation.failure_modes.higher_orders", lambda *_: None)
        yield
