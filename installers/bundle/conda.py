"""Python itself, and the C libraries beside it, from conda-forge."""

import json
import os
import shutil
import subprocess
import sys
from dataclasses import dataclass
from fnmatch import fnmatch
from pathlib import Path


@dataclass(frozen=True)
class Package:
    name: str
    version: str
    licence: str
    folder: Path
    """As it was published. The copy in an environment has the build's own path written in it."""

    def files(self, *patterns: str) -> list[Path]:
        return [
            path
            for path in self.folder.rglob("*")
            if path.is_file()
            and any(fnmatch(path.relative_to(self.folder).as_posix(), each) for each in patterns)
        ]

    def copy(self, target: Path, *patterns: str) -> None:
        for path in self.files(*patterns):
            copy = target / path.relative_to(self.folder)
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(path, copy)


def fetch(environment: Path, platform: str, *wanted: str) -> dict[str, Package]:
    command = ["micromamba", "create", "--yes", "--quiet", "--prefix", str(environment)]
    command += ["--platform", platform, "--override-channels", "--channel", "conda-forge"]
    if subprocess.call([*command, *wanted], env=os.environ | {"CONDA_OVERRIDE_WIN": "10"}):
        sys.exit(f"micromamba could not fetch {' '.join(wanted)} for {platform}.")
    records = (json.loads(path.read_bytes()) for path in environment.glob("conda-meta/*.json"))
    return {
        each["name"]: Package(
            each["name"], each["version"], each["license"], Path(each["extracted_package_dir"])
        )
        for each in records
    }
