"""Build the wheel into `dist/`, and prove it: `python -m installers.wheel`.

It is installed into a fresh environment outside the checkout, where it does the main job with no
display and passes the self-test. Then the last commit does the same, installed from its git URL.
"""

import os
import shutil
import sys
import tempfile
from pathlib import Path

from installers.environment import ROOT, make_environment, must, pip, program

_LOG = ROOT / "resources" / "relresources" / "examples" / "kafr-el-sheikh-synthetic-log.xlsx"


def main() -> None:
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM", "PYTHONPATH"):
        os.environ.pop(name, None)
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        environment = Path(scratch, "environment")
        make_environment(environment)
        pip(environment, "wheel", "--no-deps", ROOT)
        (wheel,) = Path().glob("relgui-*.whl")
        _prove(environment, str(wheel))
        pip(environment, "uninstall", "--yes", "relgui")
        _prove(environment, f"git+{ROOT.as_uri()}")
        (ROOT / "dist").mkdir(exist_ok=True)
        print("Built and proved", shutil.copy(wheel, ROOT / "dist"))
        os.chdir(ROOT)


def _prove(environment: Path, source: str) -> None:
    pip(environment, "install", source)
    relgui = program(environment, "relgui")
    report = Path("out.pdf")
    job = "run", "kafr-el-sheikh", "cut-sets", "--log", _LOG, "--report", report
    must(relgui, *job, failure=f"{source} failed its job.")
    if not report.read_bytes().startswith(b"%PDF"):
        sys.exit(f"{source} wrote no PDF.")
    report.unlink()
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    must(relgui, "self-test", failure=f"{source} failed the self-test.")
    del os.environ["QT_QPA_PLATFORM"]


if __name__ == "__main__":
    main()
