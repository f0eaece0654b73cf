"""The assembled folder as an installer and as a zip."""

import shutil
from pathlib import Path

from installers.bundle.workshop import DIST, PYTHON, VERSION, announce
from installers.environment import must

PYTHON_DLL = f"python{PYTHON.replace('.', '')}.dll"
EXTRA = "extra-pypowsybl"
"""The folder in `runtime` that the installer offers. Nothing else may have its name."""
INSTALLER = DIST / f"relgui-{VERSION}-windows-installer.exe"
PORTABLE = DIST / f"relgui-{VERSION}-windows-portable.zip"


def removals(bundle: Path) -> list[str]:
    """The uninstaller's commands. Each file is named, and a folder goes only when it is empty."""
    commands = []
    for path in sorted(bundle.rglob("*"), reverse=True):
        name = "\\".join(path.relative_to(bundle).parts).replace("$", "$$")
        commands.append(f'{"RMDir" if path.is_dir() else "Delete"} "$INSTDIR\\{name}"')
    return commands


def _size_kb(folder: Path) -> int:
    return sum(path.stat().st_size for path in folder.rglob("*")) // 1024


def pack(bundle: Path) -> None:
    shutil.make_archive(str(PORTABLE.with_suffix("")), "zip", bundle.parent, bundle.name)
    announce(PORTABLE)
    script = bundle.with_name("removals.nsh")
    script.write_text("\n".join(removals(bundle)), encoding="utf-8")
    facts = {
        "VERSION": VERSION,
        "BUNDLE": bundle,
        "REMOVALS": script,
        "PYTHON_DLL": PYTHON_DLL,
        "EXTRA": EXTRA,
        "SIZE_KB": _size_kb(bundle) - _size_kb(bundle / "runtime" / EXTRA),
        "WHOLE_KB": _size_kb(bundle),
        "OUT": INSTALLER,
    }
    options = ["-V2", "-WX", "-INPUTCHARSET", "UTF8", *(f"-D{k}={v}" for k, v in facts.items())]
    must("makensis", *options, Path(__file__).with_name("installer.nsi"), failure="NSIS failed.")
    announce(INSTALLER)
