"""The XML files inside an xlsx workbook, read in pieces. No size that the workbook states is trusted.

openpyxl builds a tree of most parts, so a workbook of a few kilobytes can make it take gigabytes.
"""

import io
import zlib
from collections.abc import Iterator
from typing import NamedTuple, NoReturn
from xml.parsers import expat
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile

from moo.files.points.reading import MAX_UNPACKED_BYTES, numpy_file, too_large

MAX_CELL_CHARACTERS = 32_767  # as in a spreadsheet
_PIECE = 2**16
_MAX_PARTS, _MAX_DEPTH, _MAX_NAMES, _MAX_TAG_BYTES = 10_000, 50, 5000, 2**20
_BROKEN = (BadZipFile, zlib.error, expat.ExpatError, EOFError, OSError, RuntimeError, LookupError)


class Element(NamedTuple):
    parent: str
    tag: str  # without its prefix
    attributes: dict[str, str]
    text: str


def damaged() -> ValueError:
    return ValueError("This is a damaged xlsx workbook, or another kind of archive. Save it as CSV.")


class Parts:
    def __init__(self, data: bytes) -> None:
        if data.count(b"PK\x01\x02") > _MAX_PARTS:  # each entry of a ZIP's list begins so
            raise too_large(f"{_MAX_PARTS:,} parts for a workbook")
        try:
            self._archive = ZipFile(io.BytesIO(data))
        except (*_BROKEN, ValueError):
            raise damaged() from None
        if self._archive.namelist()[:1] == ["manifest.json"]:
            raise ValueError(
                "This is a saved run, not a table. Open it with moo.load or `moo open`, and use its front."
            )
        if any(name.endswith(".npy") for name in self._archive.namelist()[:1]):
            raise numpy_file()
        if sum(part.file_size for part in self._archive.infolist()) > MAX_UNPACKED_BYTES:
            raise too_large(f"{MAX_UNPACKED_BYTES >> 20} MB for a workbook once unpacked")
        self._unpacked = 0

    def elements(self, name: str) -> Iterator[Element]:
        """Each element of a part, when it ends."""
        opened: list[tuple[str, dict[str, str]]] = [("", {})]
        ended: list[Element] = []
        text = ""

        def start(tag: str, attributes: dict[str, str]) -> None:
            nonlocal text
            opened.append((tag.rpartition(":")[2], attributes))
            text = ""
            if len(opened) > _MAX_DEPTH:
                raise damaged()

        def characters(more: str) -> None:
            nonlocal text
            text += more
            if len(text) > MAX_CELL_CHARACTERS:
                raise too_large(f"{MAX_CELL_CHARACTERS:,} characters in a cell")

        def end(_: str) -> None:
            nonlocal text
            tag, attributes = opened.pop()
            ended.append(Element(opened[-1][0], tag, attributes, text))
            text = ""

        def doctype(*_: object) -> NoReturn:  # it can define text that expands without limit
            raise damaged()

        names: dict[str, str] = {}
        parser = expat.ParserCreate(intern=names)
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = start, end
        parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = characters, doctype
        try:
            for count, piece in enumerate(self._pieces(name)):
                parser.Parse(piece, not piece)
                if len(names) > _MAX_NAMES or count * _PIECE - parser.CurrentByteIndex > _MAX_TAG_BYTES:
                    raise damaged()
                yield from ended
                ended.clear()
        except _BROKEN:
            raise damaged() from None

    def _pieces(self, name: str) -> Iterator[bytes]:
        if self._archive.getinfo(name).compress_type not in (ZIP_STORED, ZIP_DEFLATED):
            raise damaged()  # `zipfile` unpacks the others without a limit
        with self._archive.open(name) as part:
            while piece := part.read(_PIECE):
                self._unpacked += len(piece)
                if self._unpacked > 2 * MAX_UNPACKED_BYTES:  # many sheets can point to one part
                    raise too_large(f"{MAX_UNPACKED_BYTES >> 20} MB for a workbook once unpacked")
                yield piece
        yield b""
