"""The hybrid and interconnection studies from the window."""

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from tests.gui.test_generation import set_up


def test_two_areas_are_compared_and_then_split_by_cause(user):
    user.open_example("two-areas")
    user.choose_study("interconnection")
    set_up(user, precision="0.1", tie_mw="100")
    result = user.run()
    east = result.areas["East"]
    assert result.system["tie_mw"].value == 100 and "East gains most" in result.summary
    assert 0 < east["eens_mwh"].high < east["isolated_eens_mwh"].value / 5
    assert result.charts[0].title == "The benefit of tie capacity"

    user.choose_study("hybrid")
    set_up(user, samples="1")
    QTest.keyClick(user.space.settings.form.editors["commitment"], Qt.Key.Key_Space)
    result = user.run()
    assert result.system["reserve_mw"].value == 300
    assert "Transmission causes" in result.summary
    assert result.tables["outages"].plays
