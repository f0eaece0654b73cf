"""The program never uses the network. Every window test and every study is held to this too."""

import socket
from contextlib import suppress

from relgui.cli import main
from tests.offline import network_uses
from tests.support import CLEAN_LOG


def test_even_a_socket_that_is_never_connected_would_be_noticed():
    with network_uses() as uses, suppress(OSError):
        socket.socket().close()
    assert uses == ["socket.__new__"]


def test_the_commands_use_no_network(offline, tmp_path):
    project = tmp_path / "p.relgui"
    for words in (
        ("convert", "single-bus", project),
        ("check", project),
        ("log", CLEAN_LOG, "--report", tmp_path / "log.xlsx"),
        ("run", project, "cut-sets", "--report", tmp_path / "run.html"),
    ):
        assert main(list(map(str, words))) == 0
