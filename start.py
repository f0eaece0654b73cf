"""Set relgui up in its own environment, and start it. Only Python 3.11 or later is needed.

python start.py                 open the window
python start.py test [OPTION]   run the tests
python start.py lint            run ruff, mypy and import-linter
python start.py benchmark       run the benchmarks
python start.py ARGUMENT...     the same as `relgui ARGUMENT...`
"""

import sys

if __name__ == "__main__":
    if sys.version_info < (3, 11):  # noqa: UP036  (an older Python must get this far)
        sys.exit("relgui needs Python 3.11 or later; this is " + sys.version.split()[0] + ".")
    from installers.checkout import main

    sys.exit(main(sys.argv[1:]))
