"""The indices that only the chronological simulation gives."""

from dataclasses import replace

from relengine.adequacy.figures import UNSTORED_FIELDS
from relengine.results.result import Field
from relengine.studies.common.network import figures

FIELDS = (
    *(replace(f, help=f.help.replace(" Exact.", "")) for f in figures.FIELDS),
    *UNSTORED_FIELDS,
    Field("samples", "Years", "", "Simulated."),
    Field("precision", "Precision", "", "The relative standard error of EENS."),
    Field("mean_loading", "Mean loading", "", "Of its rating, while in service.", "share"),
    Field("highest_loading", "Highest loading", "", "The highest seen, before relief.", "share"),
    Field("overload_h", "Time overloaded", "h", "In the period, before relief.", digits=3),
    Field("overloads", "Overloads", "/yr", "Before relief.", digits=3),
    Field("trips", "Trips", "/yr", "For an overload.", digits=3),
    Field("time_out", "Time out", "h", "On its own failures, in the period.", digits=3),
)
