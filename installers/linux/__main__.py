"""Build the Linux bundle into `dist/`: `python -m installers.linux`."""

import shutil
import tarfile
from pathlib import Path

from installers.bundle import conda, pruning
from installers.bundle.workshop import DIST, ICON, PYTHON, VERSION, Workshop, announce, workshop

_HERE = Path(__file__).parent
_LIBRARY = f"lib/python{PYTHON}"
# Qt needs these small ones under X11, and many desktops lack them.
_FOR_X11 = ("xcb-util-cursor", "xcb-util-keysyms", "xcb-util-wm")
# The graphics drivers load these too, and must get the system's own.
_OF_THE_SYSTEM = ("libgcc", "libgomp", "libstdcxx", "libxcb", "xorg-", "zstd")


def main() -> None:
    with workshop() as shop:
        _assemble(shop)
        archive = DIST / f"relgui-{VERSION}-linux-x86_64.tar.gz"
        with tarfile.open(archive, "w:gz", compresslevel=6) as packed:
            packed.add(shop.bundle, "relgui", filter=_without_owner)
        announce(archive)


def _assemble(shop: Workshop) -> None:
    packages = conda.fetch(shop.folder / "python", "linux-64", f"python={PYTHON}", *_FOR_X11)
    library = shop.runtime / _LIBRARY
    shop.add(packages["python"], f"bin/python{PYTHON}", f"{_LIBRARY}/*")
    pruning.prune_python(library, library / "lib-dynload")
    shop.install_relgui(library / "site-packages", "x86_64-manylinux_2_34")
    offered = {
        path: package
        for package in packages.values()
        if not package.name.startswith(_OF_THE_SYSTEM)
        for path in package.folder.glob("lib/*.so.*")
    }
    shop.add_needed(offered, shop.runtime / "lib")
    # With this file Python heeds no environment variable and no user's packages.
    search_path = (f"../{_LIBRARY}{part}\n" for part in ("", "/lib-dynload", "/site-packages"))
    (shop.runtime / f"bin/python{PYTHON}._pth").write_text("".join(search_path))
    for script in ("relgui", "install"):
        text = (_HERE / f"{script}.sh").read_text().replace("@PYTHON@", PYTHON)
        (shop.bundle / script).write_text(text)
        (shop.bundle / script).chmod(0o755)
    (shop.bundle / "share").mkdir()
    for path in (ICON, _HERE / "relgui.desktop", _HERE / "relgui.xml"):
        shutil.copy(path, shop.bundle / "share")
    shop.finish(library / "site-packages")


def _without_owner(entry: tarfile.TarInfo) -> tarfile.TarInfo:
    entry.uid = 0
    entry.gid = 0
    entry.uname = ""
    entry.gname = ""
    return entry


if __name__ == "__main__":
    main()
