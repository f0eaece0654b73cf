"""Try the built installer under Wine: `python -m installers.windows.wine PREFIX`.

It installs, upgrades, runs the self-test and uninstalls. It needs a display. PREFIX is made if it
is not there, and is kept.
"""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from installers.bundle import conda
from installers.environment import must
from installers.windows.packing import EXTRA, INSTALLER

_STOOD_IN_FOR = ("bcryptprimitives", "icuuc", "mscms")
_FOLDER = "برامج المركز/rel gui"
_OPEN_KEY = r"HKCU\Software\Classes\relgui.project\shell\open\command"
_KEYS = (
    _OPEN_KEY,
    r"HKCU\Software\Classes\.relgui",
    r"HKCU\Software\Microsoft\Windows\CurrentVersion\Uninstall\relgui",
)
# What another Python or Qt may have left on a PC.
_FOREIGN = dict.fromkeys(("PYTHONHOME", "PYTHONPATH", "QT_PLUGIN_PATH"), r"C:\elsewhere")


def main(prefix: Path) -> None:
    os.environ.update(WINEPREFIX=str(prefix), WINEDEBUG="-all", LC_ALL="C.UTF-8", **_FOREIGN)
    os.environ["WINEDLLOVERRIDES"] = "mscoree,mshtml,winemenubuilder.exe=;ucrtbase,mscms=n,b"
    if not prefix.exists():
        _make_prefix(prefix)
    drive = prefix / "drive_c"
    folder = drive / _FOLDER
    target = "C:\\" + _FOLDER.replace("/", "\\")

    def traces() -> list[bool]:
        in_menu = any(drive.glob("users/*/AppData/Roaming/**/Programs/relgui.lnk"))
        return [in_menu, *(_wine("reg", "query", key) == 0 for key in _KEYS)]

    # NSIS takes the rest of the line for the folder, and allows no quotes.
    _expect("It installs silently", _wine(INSTALLER, "/S", *f"/D={target}".split()) == 0)
    _expect("It is in the Start menu and the registry", all(traces()))
    own = folder / "runtime" / "مشروعي.relgui"
    own.write_text("A user's file")
    extra = folder / "runtime" / EXTRA
    _expect("pypowsybl is left out unless asked for", not extra.exists())
    # pypowsybl cannot load under Wine 8, whose ntdll lacks RtlAddressInSectionTable.
    _expect("The self-test passes", _wine(folder / "bin/relgui.exe", "self-test", show=True) == 0)
    _expect("It passes with no console", _wine(folder / "relgui.exe", "self-test") == 0)
    _expect("It can be added", _wine(INSTALLER, "/S", "/NETWORKS") == 0 and extra.exists())
    _expect("It installs over itself", _wine(INSTALLER, "/S") == 0 and all(traces()))
    _expect("An upgrade keeps pypowsybl", extra.exists())
    (drive / "gone").symlink_to("nowhere")  # Not even root can write there.
    refused = _wine(INSTALLER, "/S", r"/D=C:\gone\relgui") != 0
    (drive / "gone").unlink()
    _expect("A folder that cannot be written costs nothing", refused and all(traces()))
    _wine(folder / "uninstall.exe", "/S")
    subprocess.call(["wineserver", "--wait"])
    _expect("It leaves the Start menu and the registry", not any(traces()))
    _expect("Only the user's file is left", set(folder.rglob("*")) == {own, own.parent})


def _make_prefix(prefix: Path) -> None:
    _wine("wineboot", "--init")
    _wine("winecfg", "-v", "win10")
    subprocess.call(["wineserver", "--wait"])
    system = prefix / "drive_c/windows/system32"
    gaps = Path(__file__).with_name("wine_gaps.c")
    for name in _STOOD_IN_FOR:
        library = system / f"{name}.dll"
        must("x86_64-w64-mingw32-gcc", "-shared", gaps, "-o", library, failure="gcc failed.")
    with tempfile.TemporaryDirectory() as scratch:  # Wine's C runtime lacks complex numbers.
        runtime = conda.fetch(Path(scratch, "ucrt"), "win-64", "ucrt")["ucrt"]
        shutil.copy(runtime.folder / "ucrtbase.dll", system)


def _wine(*command: str | Path, show: bool = False) -> int:
    """Through pipes: under Wine 8, Python cannot start with a file as one of its streams."""
    with subprocess.Popen(
        ["wine", *command], stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
    ) as process:
        assert process.stdout is not None
        for line in process.stdout:
            if show:
                print("   ", line.decode(errors="replace").rstrip(), flush=True)
    return process.returncode


def _expect(claim: str, holds: bool) -> None:
    if not holds:
        sys.exit(f"FAILED  {claim}")
    print(f"ok  {claim}", flush=True)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]).resolve())
