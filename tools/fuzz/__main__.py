"""python -m tools.fuzz TARGET [libFuzzer's flags]. Findings are kept in .fuzz/TARGET."""

import hashlib
import sys
import tempfile
import traceback
import warnings
from pathlib import Path

import atheris

# Only a target's own parser is instrumented: with the rest, a run tries a tenth of the inputs.
PARSERS = {
    "matpower": ["formats.networks"],
    "psse": ["formats.networks"],
    "mat": ["formats.networks"],
    "archives": ["formats.networks.powsybl_files"],
    "as-read": ["model.as_read", "model.edits.network"],
    "times": ["model.times", "model.numbers", "sheets.logs.durations"],
    "project-bytes": ["formats.project_file", "formats.by_suffix"],
    "project-cells": ["formats.project_file", "results.stored_form", "model.scenarios"],
}
if len(sys.argv) < 2 or sys.argv[1] not in PARSERS:
    sys.exit(f"{__doc__}\nThe targets are {', '.join(PARSERS)}.")

ENGINE = Path(__file__).parents[2] / "engine"
MODULES = [".".join(p.relative_to(ENGINE).with_suffix("").parts) for p in ENGINE.rglob("*.py")]
OTHERS = [name for name in MODULES if not any(part in name for part in PARSERS[sys.argv[1]])]
with atheris.instrument_imports(include=["relengine"], exclude=OTHERS):
    from relengine import InputError
    from tools.fuzz.targets import TARGETS

DEFAULT_FLAGS = ["-max_total_time=150", "-timeout=20", "-print_final_stats=1"]


def fuzz(name, flags):
    target, folder = TARGETS[name], Path(".fuzz", name)
    (corpus := folder / "corpus").mkdir(parents=True, exist_ok=True)
    for seed in target.seeds():
        (corpus / hashlib.sha256(seed).hexdigest()).write_bytes(seed)
    scratch = Path(tempfile.mkdtemp(prefix="relgui-fuzz-"))

    def attempt(content):
        try:
            target.read(content, scratch)
        except InputError:
            pass
        except Exception as error:  # noqa: BLE001  # Go on, so that one run finds many.
            frames = traceback.extract_tb(error.__traceback__)
            ours = [frame for frame in frames if "relengine" in frame.filename] or frames
            place = f"{Path(ours[-1].filename).stem}-{ours[-1].lineno}"
            finding = folder / f"{type(error).__name__}-{place}"
            if not finding.exists():
                finding.write_bytes(content)
                print(f"FINDING {finding}", traceback.format_exc(-4), sep="\n", file=sys.stderr)

    warnings.simplefilter("error", RuntimeWarning)  # An overflow must not pass as a figure.
    # Given files in place of flags, libFuzzer replays them.
    where = [] if any(not flag.startswith("-") for flag in flags) else [str(corpus)]
    atheris.Setup([name, *DEFAULT_FLAGS, f"-artifact_prefix={folder}/", *flags, *where], attempt)
    atheris.Fuzz()


fuzz(sys.argv[1], sys.argv[2:])
