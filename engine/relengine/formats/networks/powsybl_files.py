"""Handing a file to pypowsybl, which is given checked bytes and never a path.

So it reads nothing that lies beside the file, and no XML that could name another file or a host.
"""

import bz2
import gzip
import logging
import lzma
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import suppress
from importlib import import_module
from io import BytesIO
from pathlib import Path, PurePath
from typing import Any
from xml.parsers import expat

from relengine.formats import limits
from relengine.formats.safely import explained, file_error
from relengine.formats.signatures import TEXT_SUFFIXES
from relengine.words import listed
from relresources.messages import Message

_XML = (".xml", ".xiidm", ".iidm")
_NETWORKS = (*_XML, ".jiidm", ".biidm", ".uct", ".dgs", ".rawx", ".cdf")
_COMPRESSED: dict[str, Any] = {".gz": gzip, ".bz2": bz2, ".xz": lzma}
SUFFIXES = (".zip", *_NETWORKS, *_COMPRESSED)
_LIKE_XML = re.compile(rb"[\xef\xbb\xbf\xfe\xff\0\s]*<|Lo\xa7\x94")  # The last is EBCDIC.
_DAMAGE = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, RuntimeError, ValueError)
_MISSING = (
    "This kind of file is read by pypowsybl, which is not installed. On Windows, run relgui's "
    "installer again and tick 'CGMES, UCTE and other network files'. With Python, run: "
    'pip install "pypowsybl>=1.17"'
)
CGMES_ADVICE = (
    "A CGMES model needs its EQ, SSH and TP files and its boundary files together, in one zip or "
    "one folder."
)


def is_for_powsybl(path: Path) -> bool:
    """By its name; or a folder of CGMES files; or a text file in the IEEE common format."""
    with suppress(OSError):
        if path.is_dir():
            suffixes = {file.suffix.lower() for file in path.iterdir()}
            return bool(suffixes & {".xml", ".zip"}) and suffixes.isdisjoint(TEXT_SUFFIXES)
        if path.suffix.lower() == ".txt":
            with path.open("rb") as file:
                return b"\nBUS DATA FOLLOWS" in file.read(300)
    return path.suffix.lower() in SUFFIXES


def load_network(path: Path) -> Any:
    """pypowsybl's `Network`."""
    files = checked_files(path)
    logging.getLogger("powsybl").addHandler(logging.NullHandler())  # It greets on standard error.
    try:
        pypowsybl = import_module("pypowsybl")
    except ImportError:
        raise file_error(path, _MISSING) from None
    pypowsybl.set_config_read(False)
    packed = BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    try:
        return pypowsybl.network.load_from_binary_buffer(packed)
    except pypowsybl.PyPowsyblError as error:
        cause = " ".join(str(error).split())[:300].rstrip(".")
        is_cgmes = any(name.endswith(".xml") for name in files)
        message = Message(
            "pypowsybl could not read it: {cause}. {advice}",
            cause=cause,
            advice=CGMES_ADVICE if is_cgmes else "It may be damaged or cut short.",
        )
        raise file_error(path, message) from None


def checked_files(path: Path) -> dict[str, bytes]:
    """The one network file in it, or the XML files of one CGMES model, under plain names."""
    with explained(path):
        given = sorted(path.iterdir()) if path.is_dir() else [path]
        wanted = (f for f in given if f is path or (f.suffix.lower() in SUFFIXES and f.is_file()))
        packed = {file.name: file.read_bytes() for file in wanted}
    if not any(packed.values()):
        raise file_error(path, "The file is empty.")
    unpacker = _Unpacker(path, sum(map(len, packed.values())))
    try:
        found = [file for each in packed.items() for file in unpacker.files(*each)]
    except (*_DAMAGE, OSError):
        message = "This archive is damaged, cut short or locked with a password."
        raise file_error(path, message) from None
    names = [name for name, _ in found]
    suffixes = [PurePath(name).suffix.lower() for name in names]
    if not found:
        raise file_error(path, "It holds no network file.")
    if len(found) > 1 and set(suffixes) != {".xml"}:
        message = Message(
            "It holds several networks: {names}. Open one alone.", names=listed(names)
        )
        raise file_error(path, message)
    files: dict[str, bytes] = {}
    for (name, content), suffix in zip(found, suffixes, strict=True):
        if suffix in _XML or _LIKE_XML.match(content):
            _refuse_document_type(path, name, content)
        stem = re.sub(r"[^\w-]", "_", PurePath(name).stem, flags=re.ASCII)
        files[f"{len(files)}_{stem}{suffix.replace('.cdf', '.txt')}"] = content
    return files


class _Unpacker:
    def __init__(self, path: Path, packed_bytes: int) -> None:
        self._path = path
        most_bytes = max(limits.SMALL_BYTES, limits.MOST_PACKING * packed_bytes)
        self._left_bytes = self._most_bytes = min(most_bytes, limits.MOST_UNPACKED_BYTES)

    def files(self, name: str, content: bytes, depth: int = 0) -> Iterator[tuple[str, bytes]]:
        """CGMES often comes as a zip of zips."""
        suffix = PurePath(name).suffix.lower()
        if suffix in _COMPRESSED and depth < 3:
            with _COMPRESSED[suffix].open(BytesIO(content)) as file:
                yield from self.files(PurePath(name).stem, self._read(file), depth + 1)
        elif suffix == ".zip" and depth < 3:
            with zipfile.ZipFile(BytesIO(content)) as archive:
                for member in archive.namelist():
                    inner = PurePath(member)
                    if inner.suffix.lower() in SUFFIXES and not inner.name.startswith("._"):
                        with archive.open(member) as file:
                            yield from self.files(inner.name, self._read(file), depth + 1)
        elif suffix in _NETWORKS or (suffix == ".txt" and not depth):
            yield name, content

    def _read(self, file: Any) -> bytes:
        content: bytes = file.read(self._left_bytes + 1)
        self._left_bytes -= len(content)
        if self._left_bytes < 0:
            message = Message(
                "This archive unpacks to more than its limit of {most_mb:,} MB.",
                most_mb=self._most_bytes // 10**6,
            )
            raise file_error(self._path, message)
        return content


class _RootReached(Exception):
    pass


def _refuse_document_type(path: Path, name: str, content: bytes) -> None:
    """Only a DOCTYPE can declare entities, and it must come before the first element."""

    def refuse(*_: object) -> None:
        message = Message(
            "{name} has a DOCTYPE, which could bring in other files. No network file needs one: "
            "delete it.",
            name=name,
        )
        raise file_error(path, message)

    def stop(*_: object) -> None:
        raise _RootReached

    parser = expat.ParserCreate()
    parser.StartDoctypeDeclHandler = refuse
    parser.StartElementHandler = stop
    try:
        parser.Parse(content, True)
    except _RootReached:
        return
    except (expat.ExpatError, ValueError, LookupError):
        message = Message(
            "{name} is not well-formed XML at line {line}.", name=name, line=parser.ErrorLineNumber
        )
        raise file_error(path, message) from None
