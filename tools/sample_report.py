"""Writes `docs/sample-report.pdf`: `python -m tools.sample_report`."""

import relengine
from relengine.model.archive import Template
from relgui.reports.export import write_report
from relgui.reports.report import Report
from tests.support import ROOT

TEMPLATE = Template(
    organisation="Example Dispatch Center",
    number="EDC-REL-001",
    remarks="Most of the cost comes from the loss of either transformer, since the other cannot "
    "carry the whole demand. A third transformer should be studied.",
    left_out="failure-modes:classes failure-modes:load_classes failure-modes:load_elements",
)

if __name__ == "__main__":
    project = relengine.load("double-busbar")
    report = Report(relengine.run(project, "failure-modes"), project, "", template=TEMPLATE)
    write_report(ROOT / "docs" / "sample-report.pdf", report)
