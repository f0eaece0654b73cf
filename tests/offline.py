"""Notes each use of the network by this process, and stops it before it is made."""

import socket
import sys
from contextlib import contextmanager
from functools import cache

_LOOK_UPS = ("socket.getaddrinfo", "socket.gethostbyname", "socket.gethostbyaddr", "urllib.Request")
_watchers = []


def _hear(event, arguments):
    if _watchers and (
        event in _LOOK_UPS
        or (event == "socket.__new__" and arguments[1] in (socket.AF_INET, socket.AF_INET6))
    ):
        _watchers[-1].append(event)
        raise OSError("This test is offline.")


@cache
def _listen():
    sys.addaudithook(_hear)


@contextmanager
def network_uses():
    _listen()
    _watchers.append([])
    try:
        yield _watchers[-1]
    finally:
        _watchers.pop()
