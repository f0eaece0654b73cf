"""What Qt needs of the system. Only the standard library is used here, so set-up can ask too."""

import ctypes
import os
import sys

PROGRAM_VARIABLE = "RELGUI_PROGRAM"
"""Holds what the user typed to start us, where that is not `relgui`."""

# Each library with its package on Debian and Ubuntu, and on Fedora.
_FOR_PAINTING = {
    "libEGL.so.1": ("libegl1", "libglvnd-egl"),
    "libGL.so.1": ("libgl1", "libglvnd-glx"),
    "libxkbcommon.so.0": ("libxkbcommon0", "libxkbcommon"),
    "libfontconfig.so.1": ("libfontconfig1", "fontconfig"),
    "libdbus-1.so.3": ("libdbus-1-3", "dbus-libs"),
    "libglib-2.0.so.0": ("libglib2.0-0", "glib2"),
}
_FOR_X11 = {
    "libxcb-cursor.so.0": ("libxcb-cursor0", "xcb-util-cursor"),
    "libxcb-icccm.so.4": ("libxcb-icccm4", "xcb-util-wm"),
    "libxcb-keysyms.so.1": ("libxcb-keysyms1", "xcb-util-keysyms"),
    "libxcb-image.so.0": ("libxcb-image0", "xcb-util-image"),
    "libxcb-render-util.so.0": ("libxcb-render-util0", "xcb-util-renderutil"),
    "libxcb-shape.so.0": ("libxcb-shape0", "libxcb"),
    "libxcb-randr.so.0": ("libxcb-randr0", "libxcb"),
    "libxcb-xkb.so.1": ("libxcb-xkb1", "libxcb"),
    "libxcb-sync.so.1": ("libxcb-sync1", "libxcb"),
    "libxcb-xfixes.so.0": ("libxcb-xfixes0", "libxcb"),
    "libxkbcommon-x11.so.0": ("libxkbcommon-x11-0", "libxkbcommon-x11"),
    "libX11-xcb.so.1": ("libx11-xcb1", "libX11-xcb"),
}


def obstacle_to_window() -> str:
    """Why the window cannot open here, and what to do. Empty if it can."""
    if has_display():
        return missing_libraries_message(for_window=True)
    program = os.environ.get(PROGRAM_VARIABLE, "relgui")
    return (
        "There is no display here, so the window cannot open. The studies and reports need "
        "none. This writes an example's report:\n"
        f"  {program} run kafr-el-sheikh cut-sets --report kafr-el-sheikh.pdf"
    )


def has_display() -> bool:
    if sys.platform in ("win32", "darwin"):
        return True
    return any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")))


def install_command(for_window: bool) -> list[str]:
    """The command that installs the libraries that Qt lacks here. Empty if it lacks none."""
    if not sys.platform.startswith("linux"):
        return []
    platform = os.environ.get("QT_QPA_PLATFORM", "xcb" if os.environ.get("DISPLAY") else "")
    needed = _FOR_PAINTING | (_FOR_X11 if for_window and platform == "xcb" else {})
    missing = [packages for library, packages in needed.items() if not _loads(library)]
    if not missing:
        return []
    is_fedora = os.access("/usr/bin/dnf", os.X_OK)
    packages = dict.fromkeys(names[is_fedora] for names in missing)
    return ["dnf" if is_fedora else "apt-get", "install", "-y", *packages]


def missing_libraries_message(for_window: bool) -> str:
    command = " ".join(install_command(for_window))
    return (
        command and f"Qt needs system libraries that are missing. Install them:\n  sudo {command}"
    )


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True
