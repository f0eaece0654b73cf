"""The tables of what was made from a case. No study reads them, and undo leaves them alone."""

from relengine.model.columns import choice, count, flag, text
from relengine.model.schema import Row, table

LONGEST_CELL = 32_000
"""Excel holds 32,767 characters in a cell."""


@table("saved_runs", "Saved runs", part="archive")
class RunPart(Row):
    """Results with their settings and the fingerprint of their inputs, in parts that fit a cell."""

    run: str = text("Run", "The same for all the parts of one run.")
    name: str = text("Name", "Empty until the user names it.")
    made: str = text("Made", "When it ran.")
    study: str = text("Study")
    format: str = text("Format", "The version of the stored form.")
    part: int | None = count("Part", "1, 2, 3...")
    data: str = text("Data", "JSON, compressed with zlib, in Base64.")


@table("report_templates", "Report templates", part="archive")
class Template(Row):
    """What a report holds and how it looks, kept for the next one."""

    name: str = text("Name")
    title: str = text("Title", "Empty means the project's. {period} stands for the period.")
    organisation: str = text("Organisation", "Empty means the project's.")
    number: str = text("Document number", "{period} stands for the period, and {date} for today.")
    prepared_by: str = text("Prepared by")
    checked_by: str = text("Checked by")
    approved_by: str = text("Approved by")
    paper: str = choice("Paper", "", ("A4", "Letter"))
    signatures: bool = flag("Signatures", "Prepared, checked and approved.", True)
    contents: bool = flag("Contents", "The sections, with their pages.", True)
    comparison: bool = flag("Comparison", "The second run against the first.")
    diagrams: bool = flag("Diagrams", "", True)
    charts: bool = flag("Charts", "", True)
    tables: bool = flag("Tables", "", True)
    method: bool = flag("Method", "The model, its assumptions and its source.", True)
    inputs: bool = flag("Inputs", "An appendix of the settings, and each rate's origin.", True)
    left_out: str = text("Tables left out", "Each as study:table, joined by spaces.")
    remarks: str = text("Remarks", "Printed on the summary page.")
    runs: str = text("Runs", "JSON: a list of studies, each with its scenario and settings.")
    logo: str = text("Logo", "A PNG or JPEG picture, in Base64.")
