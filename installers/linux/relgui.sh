#!/bin/sh
# Starts relgui with the bundle's own Python and Qt, whatever others this computer has.
here=$(dirname -- "$(readlink -f -- "$0")")
unset PYTHONHOME PYTHONPATH QT_PLUGIN_PATH QT_QPA_PLATFORM_PLUGIN_PATH PYQTGRAPH_QT_LIB
unset LD_LIBRARY_PATH
exec "$here/runtime/bin/python@PYTHON@" -I -m relgui "$@"
