"""The parts of the bundles that need no build. `docs/install.md` has the commands for the rest."""

import os
import re
import shutil
import subprocess
import sys
import tomllib

import pytest
from packaging.requirements import Requirement

from installers.bundle import pruning
from installers.bundle.workshop import LOCK, files_naming, move_extra
from installers.environment import ROOT
from installers.windows.packing import removals


def folder_of(root, *names):
    for name in names:
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(name, encoding="utf-8")
    return root


def files_in(root):
    return {path.relative_to(root).as_posix() for path in root.rglob("*") if path.is_file()}


def test_the_extra_takes_only_what_relgui_does_without(tmp_path):
    site = folder_of(tmp_path / "site", "numpy/a", "numpy-2.1.dist-info/a", "pandas/a", "six.py")
    plain = folder_of(tmp_path / "plain", "numpy/a", "numpy-2.2.dist-info/a")
    move_extra(site, plain, tmp_path / "extra")
    assert sorted(path.name for path in (tmp_path / "extra").iterdir()) == ["pandas", "six.py"]
    assert sorted(path.name for path in site.iterdir()) == ["numpy", "numpy-2.1.dist-info"]


def test_the_uninstaller_names_each_file_and_empties_a_folder_before_it_goes(tmp_path):
    assert removals(folder_of(tmp_path, "relgui.exe", "runtime/Lib/a$b.py")) == [
        r'Delete "$INSTDIR\runtime\Lib\a$$b.py"',
        r'RMDir "$INSTDIR\runtime\Lib"',
        r'RMDir "$INSTDIR\runtime"',
        r'Delete "$INSTDIR\relgui.exe"',
    ]


def test_pruning_keeps_our_files_and_the_licences(tmp_path):
    kept = {
        "relgui-manual/images/results.png",
        "relgui-manual/tests/window.md",
        "numpy/testing/__init__.py",
        "numpy-2.dist-info/licenses/LICENSE.txt",
        "PySide6/__init__.py",
        "PySide6/translations/qtbase_ar.qm",
    }
    unused = "numpy/tests/test_a.py", "PySide6/qml/a.qml", "relgui-1.dist-info/direct_url.json"
    pruning.prune_libraries(folder_of(tmp_path, *kept, *unused))
    assert files_in(tmp_path) == kept


def test_the_bundles_keep_each_qt_module_that_the_window_imports():
    source = "".join(path.read_text(encoding="utf-8") for path in ROOT.glob("relgui/**/*.py"))
    imported = set(re.findall(r"PySide6(?:\.| import )Qt(\w+)", source))
    assert {"Core"} < imported <= set(pruning.QT_MODULES)


def test_a_path_of_the_build_is_found_in_a_bundle(tmp_path):
    (folder_of(tmp_path, "clean.py") / "a.pyc").write_bytes(b"\0" + os.fsencode(tmp_path / "x"))
    assert files_naming(tmp_path, tmp_path) == [tmp_path / "a.pyc"]


@pytest.mark.skipif(sys.platform != "linux", reason="It is the Linux bundle's script.")
def test_the_menu_entry_comes_and_goes_and_spares_another_program(tmp_path):
    shared = (f"share/relgui.{kind}" for kind in ("desktop", "xml", "svg"))
    bundle = folder_of(tmp_path / "برامج 100% $x", *shared)
    script = shutil.copy(ROOT / "installers/linux/install.sh", bundle / "install")
    home = folder_of(tmp_path / "home", ".local/bin/relgui")
    environment = {"HOME": str(home), "PATH": os.environ["PATH"]}
    subprocess.run(["sh", script], env=environment, check=True)
    entry = home / ".local/share/applications/relgui.desktop"
    command = f'Exec="{tmp_path}/برامج 100%% \\\\$x/relgui" %f\n'
    assert entry.read_text(encoding="utf-8").endswith(command)
    subprocess.run(["sh", script, "--remove"], env=environment, check=True)
    assert [name for name in files_in(home) if "relgui" in name] == [".local/bin/relgui"]
    assert not (home / ".local/bin/relgui").is_symlink()


@pytest.mark.parametrize(("platform", "takes_later_qt"), [("win32", False), ("linux", True)])
def test_windows_stays_on_the_last_qt_for_windows_10(platform, takes_later_qt):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    bounds = [
        each.specifier
        for each in map(Requirement, project["dependencies"])
        if each.name.startswith("PySide6")
        and (not each.marker or each.marker.evaluate({"sys_platform": platform}))
    ]
    assert all("6.12.9" in bound for bound in bounds)
    assert all("6.13.0" in bound for bound in bounds) == takes_later_qt


def test_the_lock_pins_every_library_within_its_range_and_names_no_registry():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    lines = LOCK.read_text(encoding="utf-8").splitlines()
    pins = [Requirement(line) for line in lines]  # An option or an address is no requirement.
    assert not any(pin.url for pin in pins)
    wanted = [*project["dependencies"], *project["optional-dependencies"]["networks"]]
    for each in map(Requirement, wanted):
        for platform in ("linux", "win32"):
            system = {"sys_platform": platform, "python_full_version": "3.11.9"}
            (version,) = (
                next(iter(pin.specifier)).version
                for pin in pins
                if pin.name == each.name.lower() and (not pin.marker or pin.marker.evaluate(system))
            )
            assert version in each.specifier or not each.marker.evaluate(system)
