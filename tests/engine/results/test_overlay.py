"""The classes and the legend of a result on the diagram."""

import pytest

from relengine.results.overlay import CLASSES, overlays_of
from relengine.results.result import Field, Index, Result


def overlay_of(field, *values):
    elements = {f"E{n}": {field.key: Index(value)} for n, value in enumerate(values)}
    (overlay,) = overlays_of(Result(summary="", elements=elements, own_indices=(field,)))
    return overlay


@pytest.mark.parametrize(
    ("field", "low", "high"),
    [
        (Field("x", "Up", holds="share"), 0.9999991, 0.9999996),
        (Field("x", "Energy", "MWh"), 1234.5671, 1234.5676),
    ],
)
def test_close_values_get_the_digits_that_tell_their_classes_apart(field, low, high):
    overlay = overlay_of(field, low, high)
    edges = [float(span.split()[0]) for _, span in overlay.legend()[1:]]
    assert len(set(edges)) == CLASSES - 1
    assert (overlay.class_of("E0"), overlay.class_of("E1")) == (0, CLASSES - 1)


def test_values_that_differ_by_rounding_alone_are_all_alike():
    assert overlay_of(Field("x", "Time", "h"), 0.3, 0.1 + 0.2).legend()[0][1] == "all alike"


def test_no_risk_anywhere_gets_the_coolest_colour():
    overlay = overlay_of(Field("x", "EENS", "MWh"), 0.0, 0.0)
    assert overlay.class_of("E0") == overlay.legend()[0][0] == 0


def test_the_least_available_gets_the_hottest_colour():
    overlay = overlay_of(Field("x", "ASAI", holds="share", with_nines=True), 0.99, 0.9999)
    assert (overlay.class_of("E0"), overlay.class_of("E1")) == (CLASSES - 1, 0)
    assert overlay.legend()[0][0] == CLASSES - 1


def test_a_few_counts_are_each_a_class():
    overlay = overlay_of(Field("x", "Units"), 1, 2, 2, 4)
    assert overlay.legend() == [(0, "1"), (2, "2"), (4, "4")]
    assert [overlay.class_of(f"E{n}") for n in range(4)] == [0, 2, 2, 4]
