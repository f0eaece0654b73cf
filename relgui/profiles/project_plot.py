"""The plot above the Profiles table, which follows the open project."""

from relengine.model.details import details_of
from relengine.model.records import ProfileHour
from relengine.sheets.profiles.stored import stored_profiles
from relgui.document.document import Document
from relgui.profiles.plot import ProfilePlot


class ProjectPlot(ProfilePlot):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._is_wanted = False
        self._source: tuple[object, object] = (None, None)
        document.changed.connect(self._follow)

    def set_wanted(self, is_wanted: bool) -> None:
        self._is_wanted = is_wanted
        self._follow()

    def _follow(self) -> None:
        case = self._document.project.case
        if self._is_wanted:
            table = case[ProfileHour]
            start = details_of(case).profile_start
            if table is not self._source[0] or start != self._source[1]:
                self._source = table, start
                self.show_curves(stored_profiles(case), start)
        self.setVisible(self._is_wanted and bool(self.curves))
