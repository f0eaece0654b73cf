"""The validation page, which `python -m tools.validation` writes."""

from tests.support import ROOT
from tools.validation import abdallah, outage, preston, sampled, simulated
from tools.validation.references import (
    REFERENCES,
    ROUNDED,
    one_model,
    published,
    published_generation,
)

PAGE = ROOT / "docs" / "validation.md"
_SHOWN = ("`saifi`", "`saidi`", "`shortfall_mwh`", "`interruption_cost`")


def _table(figures, heading, digits):
    lines = [f"| Case | Figure | {heading} | relgui |", "| --- | --- | --- | --- |"]
    return "\n".join(
        [*lines, *(f"| {f.case} | {f.name} | {f.right} | {f.ours:.{digits}g} |" for f in figures)]
    )


def text():
    parts = [
        "# Validation",
        "Made by `python -m tools.validation`. A test fails if this page, or any figure on "
        "it, goes wrong.\n"
        "Each method's page gives its other checks, and the papers' results that do not "
        "reproduce.\nEvery case is run on its entered rates, without any outage history.",
        "## Published figures",
        "`rbts-bus2` is from Allan, Billinton, Sjarief, Goel and So, “A reliability test system\n"
        "for educational purposes - basic distribution system data and results” (1991), by way\n"
        "of a public transcription of its tables. These are the first-order indices of\n"
        "`failure-modes`. Each agrees to one unit of the last published digit.",
        _table(published(), "Published", 6),
        "The generation figures of the IEEE Reliability Test System (1979) are those of "
        "Billinton and\n"
        "Allan, “Reliability Evaluation of Power Systems” (1996), as third parties quote them.",
        _table(published_generation(), "Published", 6),
        preston.text(PAGE.read_text(encoding="utf-8")),
        "## Reference figures",
        "Nothing is published for these. They were worked out apart from relgui, and are held to\n"
        "1e-6, relative; those of generation and networks to half of their last digit.",
    ]
    for study, figures in (REFERENCES | ROUNDED).items():
        every = list(figures())
        shown = [f for f in every if f.name in _SHOWN or study != "failure-modes"]
        parts += [f"### `{study}`", _table(shown, "Reference", 7)]
        if rest := len(every) - len(shown):
            parts.append(f"The test holds {rest} more, by load and by class.")
    parts += [
        "### A grid of stations",
        "`failure-modes`, held to 0.5 %. The synthetic stations' references are sums to second\n"
        "order, over every choice of ties; those of Iraq are the exact connectivity figures.",
        _table(one_model(), "Reference", 5),
    ]
    return (
        "\n\n".join(
            [
                *parts,
                abdallah.text(),
                simulated.text(),
                outage.text(),
                sampled.text(),
            ]
        )
        + "\n"
    )
