import relengine
from relengine.model.elements import Branch
from tests.engine.files.networks import MATPOWER, written
from tests.gui.test_history import drop


def test_a_dropped_network_is_offered_typical_rates_and_never_saved_over(user, tmp_path):
    path = written(tmp_path, MATPOWER)
    drop(user, path)
    offer, bare = user.space.typical, user.project
    assert offer.isVisible()
    assert "3 lines, 2 units and 1 transformer" in offer.text.text()
    user.click(offer.accept_button)
    assert all(user.project[Branch].cells("type"))
    assert "estimated from the reactance" in offer.text.text()
    user.press("Ctrl+Z")
    assert user.project is bare
    assert offer.isHidden()
    user.press("Ctrl+Y")
    user.will_choose_file(tmp_path / "case")
    user.press("Ctrl+S")
    user.settle()
    assert relengine.load(tmp_path / "case.relgui") == user.project
    assert path.read_text(encoding="utf-8") == MATPOWER
