"""Build the wheel into `dist/`, and prove it: `python -m installers.wheel`.

It is installed into a fresh environment outside the checkout, where it does the main job with
no display.
"""

import os
import shutil
import sys
import tempfile
from pathlib import Path

from installers.environment import ROOT, make_environment, must, pip, program

_LOG = ROOT / "resources" / "relresources" / "examples" / "kafr-el-sheikh-synthetic-log.xlsx"


def main() -> None:
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        os.environ.pop(name, None)
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        environment, report = Path(scratch, "environment"), Path("out.pdf")
        make_environment(environment)
        pip(environment, "wheel", "--no-deps", ROOT)
        (wheel,) = Path().glob("relgui-*.whl")
        pip(environment, "install", wheel)
        job = "run", "kafr-el-sheikh", "cut-sets", "--log", _LOG, "--report", report
        must(program(environment, "relgui"), *job, failure="The installed wheel failed its job.")
        if not report.read_bytes().startswith(b"%PDF"):
            sys.exit("The installed wheel wrote no PDF.")
        (ROOT / "dist").mkdir(exist_ok=True)
        print("Built and proved", shutil.copy(wheel, ROOT / "dist"))
        os.chdir(ROOT)


if __name__ == "__main__":
    main()
