"""Python's collector of cycles, kept to the window's thread and to moments between events.

Left alone it runs in whichever thread allocates, and in the midst of any call from Qt. It would
then destroy a widget or a scene from the wrong thread, or while Qt walks a list that holds it.
"""

import gc

from PySide6.QtCore import QObject, QTimer

_EVERY_MS = 250
_LEAST_OBJECTS = 700
_YOUNG_PASSES = 40


def collect_between_events(owner: QObject) -> None:
    """For good: to enable it as `owner` is destroyed would collect under Qt's locks, and hang."""
    timer = QTimer(owner, interval=_EVERY_MS)
    timer.timeout.connect(_collect)
    timer.start()
    gc.disable()


def _collect() -> None:
    new_objects, _, young_passes = gc.get_count()
    if new_objects > _LEAST_OBJECTS:
        gc.collect(2 if young_passes >= _YOUNG_PASSES else 1)
