"""Build the Windows installer and portable zip into `dist/`: `python -m installers.windows`."""

import shutil
import sys
from pathlib import Path

from installers.bundle import conda, libraries, pruning
from installers.bundle.workshop import PYTHON, Workshop, workshop
from installers.environment import must
from installers.windows.packing import EXTRA, PYTHON_DLL, pack

_HERE = Path(__file__).parent
_GCC = "x86_64-w64-mingw32-gcc"
_WINDRES = "x86_64-w64-mingw32-windres"
_TOOLS = {"makensis": "nsis", _GCC: "gcc-mingw-w64-x86-64-win32"}
_IN_LAUNCHERS = {"NSIS": "nsis-common", "MinGW-w64": "mingw-w64-common"}
# Parts of Windows 10. A library that is neither here nor in the bundle fails the build.
_OF_WINDOWS = """advapi32 authz bcrypt bcryptprimitives comdlg32 crypt32 d3d9 d3d11 d3d12
    d3dcompiler_47 dbghelp dwmapi dwrite dxgi gdi32 icuuc imm32 iphlpapi kernel32 mpr mscms
    msvcrt mswsock ncrypt netapi32 ntdll ole32 oleaut32 pdh powrprof psapi rpcrt4 setupapi shell32
    shlwapi uiautomationcore user32 userenv uxtheme version winhttp winmm winspool ws2_32
    wtsapi32"""


def main() -> None:
    with workshop(**_TOOLS) as shop:
        _assemble(shop)
        _check_libraries(shop.bundle)
        print("Packing", flush=True)
        pack(shop.bundle)


def _assemble(shop: Workshop) -> None:
    packages = conda.fetch(shop.folder / "python", "win-64", f"python={PYTHON}")
    runtime = shop.runtime
    site = shop.runtime / "Lib/site-packages"
    shop.add(packages["python"], "python*.exe", "python*.dll", "DLLs/*", "Lib/*")
    pruning.prune_python(runtime / "Lib", runtime / "DLLs")
    shop.install_relgui(site, "x86_64-pc-windows-msvc", runtime / EXTRA)
    offered = {
        path: package
        for package in packages.values()
        if package.name != "ucrt"  # Windows 10 has its own.
        for path in package.folder.glob("Library/bin/*.dll")
    }
    shop.add_needed(offered, runtime)
    # With this file Python heeds no environment variable, registry key or user's packages.
    search_path = f".\nDLLs\nLib\nLib\\site-packages\n{EXTRA}\n"
    (runtime / PYTHON_DLL).with_suffix("._pth").write_text(search_path)
    _build_launchers(shop, packages["python"].folder / "include")
    shop.finish(site, runtime / EXTRA)
    for name, package in _IN_LAUNCHERS.items():
        shutil.copy(f"/usr/share/doc/{package}/copyright", shop.bundle / f"licences/{name}.txt")


def _build_launchers(shop: Workshop, headers: Path) -> None:
    resources = shop.folder / "resources.o"
    must(_WINDRES, "-I", _HERE, _HERE / "launcher.rc", resources, failure="windres failed.")
    options = "-municode", "-Os", "-s", "-Wall", f"-I{headers}", f'-DPYTHON_DLL="{PYTHON_DLL}"'
    stack = "-Wl,--stack,4000000"  # Python counts on more than the linker's default.
    (shop.bundle / "bin").mkdir()
    for name, kind in (("relgui.exe", "-mwindows"), ("bin/relgui.exe", "-DCONSOLE")):
        files = _HERE / "launcher.c", resources, "-o", shop.bundle / name
        must(_GCC, kind, stack, *options, *files, failure="The launcher did not compile.")


def _check_libraries(bundle: Path) -> None:
    known = _OF_WINDOWS.split()
    if missing := [
        name
        for name in sorted(libraries.left_to_the_system(bundle))
        if Path(name).stem not in known and not name.startswith("api-ms-win-")
    ]:
        sys.exit(f"Neither Windows nor the bundle has {', '.join(missing)}.")


if __name__ == "__main__":
    main()
