"""Opening a user's file and working out its encoding, for scenario files and tables alike."""

import codecs
import os
import re
import stat
import sys
import tempfile
from pathlib import Path
from typing import IO, NamedTuple

from covidmodels.core.errors import FileError, quoted
from covidmodels.core.sentences import phrase, say

_CHUNK = 1 << 16
# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_WIDE = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")
_LATIN_PAGES = ("cp1252", "cp1250", "mac_roman", "cp850")
_OTHER_PAGES = ["cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "gb18030", "cp949", "cp950", "koi8_r"]
_CONTROL_BYTE = re.compile(rb"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_FOREIGN_WORD = re.compile(rb"[\x80-\xff]{4}|(?:[\x81-\x9f][\x40-\x7e]){3}")
_USUAL_SIGNS = set("\xa0€£¥§°±×÷·«»¿¡©®™²½¼¾–—‘’“”„…•")


class Encoding(NamedTuple):
    name: str
    guessed: bool = False
    """A legacy code page, which nothing in a file identifies for certain."""

    @property
    def notes(self) -> tuple[str, ...]:
        note = say(
            "The file is not in UTF-8, so it was read as {name}. Check the accents in its names.", name=self.name
        )
        return (note,) if self.guessed else ()


def too_large(largest: int) -> FileError:
    return FileError(say("The file is too large: the limit is {limit} MB.", limit=format(largest / 1000000.0, "g")))


def snapshot(path: str | Path, largest: int, *, cut: bool = False) -> IO[bytes]:
    """A private copy that can be read again and again, even if the original is a pipe or is edited meanwhile.

    A larger file is refused, or else `cut` short.
    """
    path = Path(path)
    copy = tempfile.SpooledTemporaryFile(max_size=1 << 20)  # noqa: SIM115 (the caller closes it)
    try:
        _copy(path, copy, largest, cut)
    except BaseException:
        copy.close()
        raise
    copy.seek(0)
    return copy


def _copy(path: Path, copy: IO[bytes], largest: int, cut: bool) -> None:
    try:
        status = path.stat()
        if stat.S_ISDIR(status.st_mode):
            raise FileError(phrase("{path} is a folder, not a file.", path=path))
        if status.st_size > largest and not cut:
            raise too_large(largest)
        with open(path, "rb", opener=_open_at_once) as original:
            while chunk := original.read(min(_CHUNK, largest - copy.tell()) if cut else _CHUNK):
                if copy.tell() + len(chunk) > largest:
                    raise too_large(largest)
                copy.write(chunk)
    except FileNotFoundError:
        raise FileError(say("There is no file at {path}.", path=path)) from None
    except OSError as error:
        raise FileError(phrase("{path} cannot be read: {strerror}.", path=path, strerror=error.strerror)) from None


def _open_at_once(path: str, flags: int) -> int:
    """A named pipe that nobody writes to reads as empty, where a plain open would wait for ever."""
    if sys.platform == "win32":
        return os.open(path, flags)
    descriptor = os.open(path, flags | os.O_NONBLOCK)
    os.set_blocking(descriptor, True)
    return descriptor


def detect_encoding(stream: IO[bytes]) -> Encoding:
    """An encoding in which the whole stream decodes. Leaves the stream at its start."""
    stream.seek(0)
    head = stream.read(4096)
    try:
        if marked := next((name for mark, name in _MARKS.items() if head.startswith(mark)), None):
            if not _decodes(stream, marked):
                raise FileError(
                    say(
                        "The file is marked as {encoding} but is damaged or cut short.",
                        encoding=marked.removesuffix("-sig").upper(),
                    )
                )
            return Encoding(marked)
        if b"\0" in head:
            # Both kinds of file are mostly ASCII, so the right reading is the one that finds it.
            for name in _WIDE:
                text = head.decode(name, errors="replace")
                plain = sum(" " <= letter <= "~" for letter in text)
                if plain > len(text) / 3 and "\0" not in text and _decodes(stream, name):
                    return Encoding(name)
        # Fixed-width exports pad their texts with zero bytes, but no text has the other control bytes beside them.
        binary = b"\0" in head.rstrip(b"\0") and _CONTROL_BYTE.search(head.replace(b"\0", b""))
        if not binary and _decodes(stream, "utf-8"):
            return Encoding("utf-8")
        if not _CONTROL_BYTE.search(head):
            sample = _accented_lines(stream)
            _refuse_mixture(sample)
            for name in _likely_code_pages(sample):
                if _decodes(stream, name):
                    return Encoding(name, guessed=True)
        raise FileError(say("The file is not text in any usual encoding. Save it as UTF-8."))
    finally:
        stream.seek(0)


def chosen_encoding(stream: IO[bytes], name: str) -> Encoding:
    """The encoding that the user named, if the stream is in it."""
    try:
        "".encode(name)
    except LookupError:
        raise FileError(
            say("There is no encoding named {name}. Try utf-8, cp1252 or cp1250.", name=quoted(name))
        ) from None
    if not _decodes(stream, name):
        raise FileError(say("The file is not in the encoding {name}.", name=quoted(name)))
    stream.seek(0)
    return Encoding(name)


def _decodes(stream: IO[bytes], encoding: str) -> bool:
    stream.seek(0)
    decoder = codecs.getincrementaldecoder(encoding)()
    try:
        while chunk := stream.read(_CHUNK):
            decoder.decode(chunk)
        decoder.decode(b"", final=True)
    except UnicodeError:
        return False
    return True


def _accented_lines(stream: IO[bytes]) -> bytes:
    """The only parts of a file that say anything about its code page."""
    stream.seek(0)
    sample = bytearray()
    while len(sample) < _CHUNK and (line := stream.readline(_CHUNK)):
        if not line.isascii():
            sample += line
    return bytes(sample)


def _refuse_mixture(sample: bytes) -> None:
    """Any code page would garble every accent of a UTF-8 file for the sake of a few stray bytes."""
    text = sample.decode(errors="replace")
    stray = text.count("\ufffd")
    if stray and sum(not letter.isascii() for letter in text) >= 3 * stray:
        line = next(line for line in text.splitlines() if "\ufffd" in line)
        around = line[max(0, line.index("\ufffd") - 25) :].strip()
        raise FileError(
            say("The file mixes UTF-8 with another encoding, at {around}. Retype that part.", around=quoted(around))
        )


def _likely_code_pages(sample: bytes) -> list[str]:
    """A few accents are too little for a statistical detector, so it is asked only about other alphabets."""
    latin = sorted(_LATIN_PAGES, key=lambda name: _oddities(sample.decode(name, errors="replace")))
    if not _FOREIGN_WORD.search(sample):
        return latin
    from charset_normalizer import from_bytes

    words = b" ".join(word for word in re.split(rb'[\s,;"]+', sample) if not word.isascii())
    return [match.encoding for match in from_bytes(words, cp_isolation=_OTHER_PAGES)] + latin


def _oddities(text: str) -> int:
    """How often a reading gives a rare sign, or a sign or a capital in mid-word."""
    count = 0
    for before, letter, after in zip(" " + text, text, text[1:] + " ", strict=False):
        if letter.isascii():
            continue
        if letter.isalpha():
            count += letter.isupper() and before.islower()
        else:
            count += letter not in _USUAL_SIGNS or (before.isalpha() and after.isalpha() and letter not in "’–—\xa0")
    return count
