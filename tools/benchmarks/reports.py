"""Reports

One long table with intervals.
"""

from pathlib import Path
from tempfile import TemporaryDirectory

from pypdf import PdfReader

from relengine import Project
from relengine.results.result import Field, Index, Result, ResultTable
from relgui.reports.export import write_report
from relgui.reports.report import Report
from tools.benchmarks.timing import row, seconds


def _page_s(rows):
    """Of one long table, which is where a time that grew faster would show."""
    fields = (Field("id", "Element", holds="text"), *(Field(k, k, "MWh") for k in "abcd"))
    cells = [(f"L{n}", *[Index(n + 2.0, "sampled", n + 1.0, n + 3.0)] * 4) for n in range(rows)]
    result = Result(summary="Made up.", tables={"t": ResultTable("t", "Long", fields, cells)})
    with TemporaryDirectory() as folder:
        path = Path(folder) / "report.pdf"
        whole_s = seconds(lambda: write_report(path, Report(result, Project(), "Long")), 3)
        pages = len(PdfReader(path).pages)
    return pages, whole_s / pages


def time_of_a_page():
    (few, few_s), (many, many_s) = _page_s(500), _page_s(5000)
    yield row(f"A page of a PDF of {many}", many_s, f"A page of {few}", few_s, "About 1")


BENCHMARKS = (time_of_a_page,)
