"""The steps of a build that are the same for each system."""

import os
import runpy
import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from installers.bundle import conda, libraries, licences, pruning
from installers.environment import ROOT, must

PYTHON = "3.11"
VERSION: str = runpy.run_path(str(ROOT / "engine/relengine/version.py"))["__version__"]
LOCK = ROOT / "requirements.lock"
DIST = ROOT / "dist"
ICON = Path(__file__).with_name("relgui.svg")


class Workshop:
    """A scratch folder, where `bundle` is put together."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.bundle = folder / "relgui"
        self.runtime = self.bundle / "runtime"
        self._python = folder / "tools/bin/python"
        self._shipped: set[conda.Package] = set()
        # Bytecode must be compiled by the version that will run it.
        conda.fetch(folder / "tools", "linux-64", f"python={PYTHON}", "pip")
        self._run("pip", "install", "--quiet", "--root-user-action=ignore", "uv")

    def add(self, package: conda.Package, *patterns: str) -> None:
        package.copy(self.runtime, *patterns)
        self._shipped.add(package)

    def add_needed(self, offered: dict[Path, conda.Package], target: Path) -> None:
        """Of the libraries on offer, those that the runtime loads."""
        for path in libraries.needed(libraries.binaries(self.runtime), offered):
            shutil.copy(path, target)
            self._shipped.add(offered[path])

    def install_relgui(self, site: Path, platform: str, extra: Path | None = None) -> None:
        """pypowsybl, with the libraries that only it needs, goes to `extra` if that is given."""
        print("Installing relgui and its libraries", flush=True)
        self._run("uv", "build", "--quiet", "--wheel", "--out-dir", self.folder, ROOT)
        (wheel,) = self.folder.glob("relgui-*.whl")
        self._install(f"{wheel}[networks]" if extra else str(wheel), site, platform)
        if extra:
            self._install(str(wheel), self.folder / "plain", platform)
            move_extra(site, self.folder / "plain", extra)

    def _install(self, requirement: str, site: Path, platform: str) -> None:
        system = "--python-platform", platform, "--python-version", PYTHON
        options = "--quiet", "--only-binary=:all:", "--link-mode=copy", "--target", site
        self._run("uv", "pip", "install", *system, *options, "--constraints", LOCK, requirement)
        pruning.prune_libraries(site)

    def finish(self, *sites: Path) -> None:
        print("Compiling, and gathering the licences", flush=True)
        in_qt = conda.fetch(self.folder / "notices", "linux-64", "--no-deps", *licences.INSIDE_QT)
        licences.write(self.bundle / "licences", sites, self._shipped, in_qt.values())
        # Unpacking changes the files' times, which would make ordinary bytecode stale.
        timeless = "--invalidation-mode=unchecked-hash"
        self._run("compileall", "-qf", "-j0", timeless, "-s", self.bundle, self.runtime)
        if leaks := files_naming(self.bundle, self.folder, ROOT / "relgui", Path.home() / ".cache"):
            sys.exit(f"These files hold a path of this computer: {', '.join(map(str, leaks))}")

    def _run(self, module: str, *arguments: str | Path) -> None:
        must(self._python, "-I", "-m", module, *arguments, failure=f"{module} failed.")


@contextmanager
def workshop(**debian_packages: str) -> Iterator[Workshop]:
    """Takes each further program that the build calls, with the package that has it."""
    if not shutil.which("micromamba"):
        sys.exit("The build needs Linux, and micromamba on the PATH.")
    tools = {"objdump": "binutils"} | debian_packages
    if missing := {package for tool, package in tools.items() if not shutil.which(tool)}:
        sys.exit(f"The build needs more tools:\n  sudo apt-get install {' '.join(sorted(missing))}")
    DIST.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory(prefix="relgui-build-") as folder:
        print("Fetching Python", flush=True)
        yield Workshop(Path(folder))


def move_extra(site: Path, plain: Path, extra: Path) -> None:
    """Move what `site` has and `plain` lacks, whatever the versions."""
    needed = {path.name.split("-")[0] for path in plain.iterdir()}
    extra.mkdir()
    for path in list(site.iterdir()):
        if path.name.split("-")[0] not in needed:
            path.rename(extra / path.name)


def files_naming(folder: Path, *paths: Path) -> list[Path]:
    def names_one(content: bytes) -> bool:
        return any(os.fsencode(path) in content for path in paths)

    return [path for path in folder.rglob("*") if path.is_file() and names_one(path.read_bytes())]


def announce(path: Path) -> None:
    print(f"Built {path} ({path.stat().st_size / 1e6:.0f} MB)", flush=True)
