from relgui.shell.reporting.printing import PrintPreview


def test_the_history_prints_its_record_and_its_distributions(user):
    user.open_example("aswan-cairo-500kv")
    user.click_tab(user.space.pages.tabBar(), "Outage history")
    user.settle()
    shown = []

    def look(preview):
        shown.append(preview.report.result)
        preview.reject()

    user.expect(PrintPreview, look)
    user.click(user.space.history.print_button)
    user.wait_for(lambda: shown)
    user.settle()
    assert len(shown[0].tables["record"].rows) == 12 and len(shown[0].tables["times"].rows) == 10
