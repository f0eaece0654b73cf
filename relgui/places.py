"""Where the program keeps its own files. It is on this computer, wherever the project is."""

import os
import sys
from pathlib import Path

STATE_VARIABLE = "RELGUI_STATE"


def state_folder() -> Path:
    if chosen := os.environ.get(STATE_VARIABLE):
        return Path(chosen)
    if sys.platform == "win32":
        return Path(os.environ.get("LOCALAPPDATA") or Path.home() / "AppData/Local") / "relgui"
    return Path(os.environ.get("XDG_STATE_HOME") or Path.home() / ".local/state") / "relgui"
