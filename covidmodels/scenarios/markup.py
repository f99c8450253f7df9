"""XML and zipped XML from strangers, read in bounded memory. docs/scenario-files.md states the limits."""

import zipfile
from collections.abc import Collection, Iterator
from typing import IO
from xml.etree.ElementTree import Element, TreeBuilder

from defusedxml import DefusedXmlException
from defusedxml.expatreader import DefusedExpatParser

from covidmodels.core.errors import FileError
from covidmodels.core.sentences import say

MOST_PARTS = 30_000
DEEPEST = 100
LARGEST_ELEMENT = 3_000_000
"""In bytes, of an element that is kept whole, such as a row, and of any one tag or stretch of text."""
_CHUNK = 1 << 18


class _Parser(DefusedExpatParser):
    """Builds only the wanted elements. Names lose their prefixes, since a namespace can be made to swell each one."""

    def __init__(self, wanted: Collection[str]) -> None:
        super().__init__(forbid_dtd=True)
        self.found: list[Element] = []
        self.held = 0
        """The bytes fed since it last had nothing in hand."""
        self._wanted, self._depth, self._top = wanted, 0, 0
        self._tree = TreeBuilder()

    def reset(self) -> None:
        super().reset()
        self._parser.buffer_text = True

    def start_element(self, name: str, attributes: dict[str, str]) -> None:
        self._depth += 1
        if self._depth > DEEPEST:
            raise FileError(say("Its XML is nested too deeply: the limit is {limit} levels.", limit=DEEPEST))
        name = name.rpartition(":")[2]
        if not self._top:
            self.held = 0
            if name not in self._wanted:
                return
            self._top, self._tree = self._depth, TreeBuilder()
            self._parser.CharacterDataHandler = self._tree.data
        self._tree.start(name, attributes)

    def end_element(self, name: str) -> None:
        if self._top:
            element = self._tree.end(name.rpartition(":")[2])
            if self._depth == self._top:
                self.found.append(element)
                self._top = self.held = 0
                self._parser.CharacterDataHandler = None
        self._depth -= 1


def elements(source: IO[bytes], *wanted: str) -> Iterator[Element]:
    """The outermost elements that have one of these names, as they are read."""
    parser = _Parser(wanted)
    try:
        while chunk := source.read(_CHUNK):
            parser.held += len(chunk)
            parser.feed(chunk)
            if parser.held > LARGEST_ELEMENT:
                raise FileError(
                    say(
                        "A row or other XML element is too large: the limit is {limit} MB.",
                        limit=format(LARGEST_ELEMENT / 1000000.0, "g"),
                    )
                )
            yield from parser.found
            parser.found.clear()
        parser.close()
    except DefusedXmlException:
        raise FileError(say("Its XML declares a document type or entities, which are not allowed.")) from None
    yield from parser.found


def _chunks(source: IO[bytes]) -> Iterator[bytes]:
    return iter(lambda: source.read(_CHUNK), b"")


class Package:
    """An Office file. Only the parts that are asked for are unpacked, and all of them out of one allowance."""

    def __init__(self, stream: IO[bytes], *, largest: int, most_elements: int) -> None:
        stream.seek(0)
        # Counted by their signature, since zipfile lists every part before it can be asked how many there are.
        if sum(chunk.count(b"PK\x01\x02") for chunk in _chunks(stream)) > MOST_PARTS:
            raise FileError(say("It has too many parts: the limit is {limit}.", limit=format(MOST_PARTS, ",")))
        self._archive = zipfile.ZipFile(stream)
        self.parts = {part.filename: part for part in self._archive.infolist()}
        self._largest, self._most_elements = largest, most_elements
        self._size = self._elements = 0
        self._paid: set[str] = set()

    def spend(self, size: int, elements: int = 0) -> None:
        """Also for what a file holds once and uses many times, such as a shared text or a merged cell."""
        self._size, self._elements = self._size + size, self._elements + elements
        if self._size > self._largest:
            raise FileError(
                say(
                    "It is too large: the limit is {limit} MB once it is unpacked.",
                    limit=format(self._largest / 1000000.0, ",g"),
                )
            )
        if self._elements > self._most_elements:
            raise FileError(
                say(
                    "It has too many cells or other XML elements: the limit is {limit}.",
                    limit=format(self._most_elements, ","),
                )
            )

    def elements(self, name: str, *wanted: str) -> Iterator[Element]:
        part = self.parts[name]
        # Only with these, and only in chunks, does zipfile stop at the size that a part states.
        if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise FileError(say("It is compressed in a way that Office files are not. Open it and save it again."))
        if name not in self._paid:
            self.spend(part.file_size)
            with self._archive.open(part) as source:
                for chunk in _chunks(source):
                    self.spend(0, chunk.count(b"<") - chunk.count(b"</"))
            self._paid.add(name)
        with self._archive.open(part) as source:
            yield from elements(source, *wanted)
