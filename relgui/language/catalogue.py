"""Qt's translation files: ours, and Qt's own for its standard dialogs."""

from xml.etree import ElementTree

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QTranslator

from relgui.language.phrasebook import Phrasebook
from relresources import FOLDER

CONTEXT = "relgui"
TRANSLATIONS = FOLDER / "translations"


def load(code: str) -> Phrasebook:
    ours = QTranslator()
    if not ours.load(str(TRANSLATIONS / f"relgui_{code}.qm")):
        raise FileNotFoundError(TRANSLATIONS / f"relgui_{code}.qm")
    # A .qm answers for a source but cannot list them, and matching needs the list.
    listing = ElementTree.parse(TRANSLATIONS / f"relgui_{code}.ts")
    return Phrasebook(
        (source.text or "" for source in listing.iter("source")),
        lambda source, count: ours.translate(CONTEXT, source, None, count) or "",
    )


def install_qts_own(code: str, application: QCoreApplication) -> None:
    folder = QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)
    if (translator := QTranslator(application)).load(f"qtbase_{code}", folder):
        application.installTranslator(translator)
