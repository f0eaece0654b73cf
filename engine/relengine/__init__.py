"""relgui's engine: power-system reliability, with no Qt.

Only the names in `__all__` are public. They keep working in every later release.
"""

from relengine.api import apply_typical_rates, check, load, run, save, scenario_names, study_names
from relengine.api.imports import apply_network, apply_profiles
from relengine.api.logs import Log, apply_log, load_log
from relengine.model.project import Project
from relengine.problems import InputError, Problem
from relengine.progress import Progress, Stopped
from relengine.results.json_form import to_dict
from relengine.results.result import Index, Result
from relengine.version import __version__

__all__ = [
    "Index",
    "InputError",
    "Log",
    "Problem",
    "Progress",
    "Project",
    "Result",
    "Stopped",
    "__version__",
    "apply_log",
    "apply_network",
    "apply_profiles",
    "apply_typical_rates",
    "check",
    "load",
    "load_log",
    "run",
    "save",
    "scenario_names",
    "study_names",
    "to_dict",
]
