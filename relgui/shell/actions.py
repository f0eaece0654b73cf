"""The window's commands, with their menus and toolbar. The workspace gives them their effect."""

from PySide6.QtWidgets import QMainWindow

from relgui.language import translated
from relgui.shell.language_menu import language_menu
from relgui.widgets.basics import styled
from relgui.widgets.chooser import Chooser
from relgui.widgets.menu_letters import keep_lettered
from relgui.widgets.menus import action, fill_menu, menu_button, toolbar


class Actions:
    def __init__(self, window: QMainWindow) -> None:
        self.new = action(window, "&New", keys="Ctrl+N", icon_name="new")
        self.open = action(window, "&Open…", keys="Ctrl+O", icon_name="open")
        self.open_folder = action(window, "Open CSV &folder…")
        self.recover = action(window, "Reco&ver unsaved work…")
        self.save = action(window, "&Save", keys="Ctrl+S", icon_name="save")
        self.save_as = action(window, "Save &as…", keys="Ctrl+Shift+S")
        self.export_workbook = action(window, "Excel &workbook…")
        self.export_folder = action(window, "&CSV folder…")
        self.export_diagram = action(window, "Export or print the &diagram…", keys="Ctrl+Shift+P")
        self.import_log = action(window, "&Import log…", keys="Ctrl+I", icon_name="import")
        self.import_profile = action(window, "Import profi&le…", keys="Ctrl+Shift+I")
        self.update_network = action(window, "&Update the network from a file…")
        self.typical_rates = action(window, "Fill in &typical outage rates")
        self.template = action(window, "Save a &blank log…")
        self.issue = action(window, "&Issue: save as PDF and keep in the project…")
        self.close = action(window, "&Close project", keys="Ctrl+W")
        self.undo = action(window, "&Undo", keys="Ctrl+Z", icon_name="undo")
        self.redo = action(window, "&Redo", keys="Ctrl+Y; Ctrl+Shift+Z", icon_name="redo")
        self.run = action(window, "&Run", keys="F5", icon_name="run")
        self.stop = action(window, "&Stop", keys="Shift+F5", icon_name="stop")
        self.live = action(window, "&Live", keys="Ctrl+F5", icon_name="live")
        self.live.setCheckable(True)
        self.live.setToolTip(translated("Run the study again after every edit (Ctrl+F5)"))
        self.compose = action(window, "&Compose a report…", keys="Ctrl+Shift+R")
        self.preview = action(window, "Print pre&view…", icon_name="report")
        self.print = action(window, "&Print…", keys="Ctrl+P", icon_name="print")
        self.reports = {
            ".pdf": action(window, "Save as P&DF…", keys="Ctrl+R"),
            ".xlsx": action(window, "Save as &Excel…"),
            ".html": action(window, "Save as &HTML…"),
        }
        self.help = action(window, "&Help on this page", keys="F1")
        self.guides = action(window, "&Guides")
        self.about = action(window, "&About relgui")
        self.study = styled(Chooser(minimumContentsLength=34), "", "Question")
        self.undo.setIconText(translated("Undo"))
        self.redo.setIconText(translated("Redo"))

        bar = window.menuBar()
        file = bar.addMenu(translated("&File"))
        file.addActions([self.new, self.open, self.open_folder])
        self.recent_menu = file.addMenu(translated("Open &recent"))
        self.examples_menu = file.addMenu(translated("&Examples"))
        fill_menu(file, self.recover, None, self.save, self.save_as)
        self.export_menu = file.addMenu(translated("Ex&port the case"))
        fill_menu(self.export_menu, self.export_workbook, self.export_folder)
        file.addAction(self.export_diagram)
        fill_menu(
            file,
            None,
            self.import_log,
            self.template,
            self.import_profile,
            self.update_network,
            None,
            self.close,
            action(window, "E&xit", window.close, "Ctrl+Q"),
        )
        self.edit_menu = bar.addMenu(translated("&Edit"))
        fill_menu(self.edit_menu, self.undo, self.redo, None, self.typical_rates)
        self.dark = action(window, "&Dark theme")
        self.dark.setCheckable(True)
        self.view_menu = fill_menu(
            bar.addMenu(translated("&View")), self.dark, language_menu(window), None
        )
        self.diagram_menu = bar.addMenu(translated("&Diagram"))
        self.log_menu = bar.addMenu(translated("&Log"))
        self.scenario_menu = bar.addMenu(translated("S&cenario"))
        self.study_menu = fill_menu(
            bar.addMenu(translated("&Study")), self.run, self.stop, None, self.live
        )
        report_menu = fill_menu(bar.addMenu(translated("&Report")), self.compose)
        self.templates_menu = report_menu.addMenu(translated("From a &template"))
        report_menu.addSeparator()
        fill_menu(
            report_menu, self.preview, self.print, None, *self.reports.values(), None, self.issue
        )
        self.issued_menu = report_menu.addMenu(translated("Issued re&ports"))
        fill_menu(bar.addMenu(translated("&Help")), self.help, self.guides, None, self.about)

        keep_lettered(bar)

        self.report_button = menu_button(report_menu, "report")
        self.toolbar = toolbar(
            self.new, self.open, self.save, self.import_log, None, self.undo, self.redo, None,
            self.study, self.run, self.stop, self.live, None, self.report_button,
        )  # fmt: skip
        self.toolbar.toggleViewAction().setVisible(False)
        window.addToolBar(self.toolbar)
        for each in (self.undo, self.redo, self.stop):
            each.setEnabled(False)
        self.enable_project(False)
        self.enable_reports(False)

    def enable_project(self, is_open: bool) -> None:
        self.study.setEnabled(is_open)
        self.report_button.setEnabled(is_open)
        for each in (
            self.save,
            self.save_as,
            self.export_menu.menuAction(),
            self.export_diagram,
            self.diagram_menu.menuAction(),
            self.log_menu.menuAction(),
            *self.log_menu.actions(),
            self.scenario_menu.menuAction(),
            self.typical_rates,
            self.update_network,
            self.close,
            self.run,
            self.live,
        ):
            each.setEnabled(is_open)

    def enable_reports(self, has_result: bool) -> None:
        for each in (self.compose, self.preview, self.print, self.issue, *self.reports.values()):
            each.setEnabled(has_result)
