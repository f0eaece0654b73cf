import pytest

from tests import validation


def test_published_figures_agree_to_their_last_digit():
    figures = list(validation.published())
    wrong = [
        f for f in figures if abs(f.ours - float(f.right)) > 10.0 ** -len(f.right.partition(".")[2])
    ]
    assert figures and wrong == []


@pytest.mark.parametrize("study", validation.REFERENCES)
def test_reference_figures_agree(study):
    figures = list(validation.REFERENCES[study]())
    assert (
        figures and [f for f in figures if f.ours != pytest.approx(float(f.right), rel=1e-6)] == []
    )


def test_the_page_is_current():
    assert validation.PAGE.read_text(encoding="utf-8") == validation.text()
