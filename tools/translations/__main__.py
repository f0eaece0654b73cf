"""`missing` lists what has no translation. `build` brings the .ts and the .qm up to date."""

import argparse

from tools.translations import catalogue
from tools.translations.extraction import messages

parser = argparse.ArgumentParser(prog="python -m tools.translations", description=__doc__)
parser.add_argument("command", choices=("missing", "build"))
command = parser.parse_args().command
found, known = messages(), catalogue.read()
missing = [message for message in found if message.source not in known]
if command == "build":
    catalogue.write(found, known)
    catalogue.compile_to(catalogue.COMPILED)
else:
    for message in missing:
        print(f"{message.file}: {message.source}")
print(f"{len(found) - len(missing):,} of {len(found):,} texts are translated.")
