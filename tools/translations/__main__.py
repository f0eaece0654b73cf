"""`missing` lists what has no translation. `build` brings the .po and the .mo up to date."""

import argparse

from tools.translations import catalogue
from tools.translations.extraction import texts

parser = argparse.ArgumentParser(prog="python -m tools.translations", description=__doc__)
parser.add_argument("command", choices=("missing", "build"))
command = parser.parse_args().command
found = texts()
known = catalogue.read()
missing = [text for text in found if not catalogue.is_translated(text, known)]
if command == "build":
    catalogue.write(found, known)
else:
    for text in missing:
        advice = " (an f-string: make it a Message)" if text.is_f_string else ""
        advice = f" (plural of {catalogue.PLURAL_FORMS} forms)" if text.plural else advice
        print(f"{text.file}{advice}: {text.source!r}")
print(f"{len(found) - len(missing):,} of {len(found):,} texts are translated.")
