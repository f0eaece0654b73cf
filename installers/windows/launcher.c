/* relgui.exe: runs the bundle's Python in its own process, so that the taskbar and "Open with"
   see relgui. With CONSOLE defined it is bin\relgui.exe, for the command line. */

#include <Python.h>
#include <windows.h>

#ifdef CONSOLE
#define RUNTIME L"\\..\\runtime"
#define WORKER L"python.exe"
#define TELL(message) fwprintf(stderr, L"relgui: %ls\n", message)
#else
#define RUNTIME L"\\runtime"
#define WORKER L"pythonw.exe" /* Its workers get no console window. */
#define TELL(message) MessageBoxW(NULL, message, L"relgui", MB_ICONERROR)
#endif

#define ROOM 4096
#define PY(name) ((__typeof__(&name))GetProcAddress(python, #name))

int wmain(int count, wchar_t **words)
{
    static wchar_t own[ROOM], runtime[ROOM], path[ROOM];
    GetModuleFileNameW(NULL, own, ROOM - 64);
    wcscpy(wcsrchr(own, L'\\'), RUNTIME);
    GetFullPathNameW(own, ROOM, runtime, NULL);

    /* Another program's Qt or Python must not be taken for ours. */
    _wputenv(L"QT_PLUGIN_PATH=");
    _wputenv(L"QT_QPA_PLATFORM_PLUGIN_PATH=");
    _wputenv(L"PYQTGRAPH_QT_LIB=");
    SetEnvironmentVariableW(L"PYTHONHOME", NULL);
    SetDllDirectoryW(runtime);

    swprintf(path, ROOM, L"%ls\\" PYTHON_DLL, runtime);
    HMODULE python = LoadLibraryW(path);
    if (!python) {
        TELL(L"The folder 'runtime' is missing or damaged. Extract the whole zip file before "
             L"you start relgui, or install it again.");
        return 1;
    }

    PyConfig config;
    PY(PyConfig_InitIsolatedConfig)(&config);
    config.install_signal_handlers = config.configure_c_stdio = 1;
    swprintf(path, ROOM, L"%ls\\" WORKER, runtime);
    PY(PyConfig_SetString)(&config, &config.executable, path);
    PY(PyConfig_SetString)(&config, &config.run_module, L"relgui");
    PY(PyConfig_SetArgv)(&config, count, words);
    if (PY(PyStatus_Exception)(PY(Py_InitializeFromConfig)(&config))) {
        TELL(L"Its Python could not start. Install relgui again.");
        return 1;
    }
    return PY(Py_RunMain)();
}
