"""Qt's own translation, for its standard dialogs."""

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QTranslator


def install_qts_own(code: str, application: QCoreApplication) -> None:
    folder = QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)
    if (translator := QTranslator(application)).load(f"qtbase_{code}", folder):
        application.installTranslator(translator)
