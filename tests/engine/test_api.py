"""Users' scripts call these, so a signature may gain a keyword-only option and nothing else."""

from inspect import Parameter, isfunction, signature

import relengine

# By name: the arguments that may be given in order, and the options.
PROMISED = {
    "apply_log": ("project log", "pooled"),
    "apply_typical_rates": ("project", ""),
    "check": ("source", ""),
    "load": ("source", ""),
    "load_log": ("files", "start end columns date_order time_style progress"),
    "run": ("project study settings", "scenario progress"),
    "save": ("project path", ""),
    "scenario_names": ("project", ""),
    "study_names": ("", ""),
    "to_dict": ("result", ""),
}


def test_the_public_functions_keep_their_signatures():
    public = {name: getattr(relengine, name) for name in relengine.__all__}
    assert {name for name, each in public.items() if isfunction(each)} == PROMISED.keys()
    for name, (in_order, options) in PROMISED.items():
        parameters = signature(public[name]).parameters.values()
        by_keyword = [p for p in parameters if p.kind is Parameter.KEYWORD_ONLY]
        assert [p.name for p in parameters if p not in by_keyword] == in_order.split(), name
        assert {p.name for p in by_keyword} >= set(options.split()), name
        assert all(p.default is not Parameter.empty for p in by_keyword), name
