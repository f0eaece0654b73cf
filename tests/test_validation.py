import pytest

from tools import validation
from tools.validation import preston, references, sampled, simulated


def beyond(figures, digits):
    """Those that are off by more than so many of their last printed digit."""
    figures = list(figures)
    assert figures
    return [
        f
        for f in figures
        if abs(f.ours - float(f.right)) > digits * 10.0 ** -len(f.right.partition(".")[2])
    ]


def test_published_figures_agree_to_their_last_digit():
    assert beyond(references.published(), 1) == beyond(references.published_generation(), 0.5) == []


@pytest.mark.skipif(not preston.CASE.is_dir(), reason="RTS-GMLC is not here")
def test_prestons_figures_agree():
    ours = preston.figures()
    assert (ours["lole_d"], ours["lole_h"]) == pytest.approx((0.100005, 0.236470), rel=3e-5)
    assert round(ours["eens_mwh"]) == 37


@pytest.mark.parametrize("study", references.ROUNDED)
def test_rounded_reference_figures_agree(study):
    assert beyond(references.ROUNDED[study](), 0.5) == []


@pytest.mark.parametrize("study", references.REFERENCES)
def test_reference_figures_agree(study):
    assert (figures := list(references.REFERENCES[study]()))
    assert [f for f in figures if f.ours != pytest.approx(float(f.right), rel=1e-6)] == []


def test_a_grid_of_stations_agrees_to_half_a_per_cent():
    assert (figures := list(references.one_model()))
    assert [f for f in figures if f.ours != pytest.approx(float(f.right), rel=0.005)] == []


@pytest.mark.parametrize("page", [simulated, sampled])
def test_simulated_figures_hold_the_exact_ones(page):
    """Within three standard errors: of so many 95 % intervals, some miss by chance."""
    assert page.figures()
    for case, key, right, found in page.figures():
        below, above = found.value - found.low, found.high - found.value
        assert -1.5 * below <= right - found.value <= 1.5 * above, (case, key)


def test_the_page_is_current():
    assert validation.PAGE.read_text(encoding="utf-8") == validation.text()
