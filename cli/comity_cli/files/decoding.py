"""Bytes to lines, in whichever encoding a file was saved."""

import codecs
import re
from collections.abc import Callable, Iterator
from typing import BinaryIO

from comity_core.domain.errors import InvalidInputError

# Stands for bytes that the encoding does not have, so that one bad row does not end the file.
UNDECODABLE = "\udc80"
_MARK_ERRORS = "comity.mark"
_CHUNK_BYTES = 64 * 1024
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF8, "utf-8"),
)
_NOT_TEXT = {
    b"PK\x03\x04": "is a workbook or a zip archive; save the sheet as CSV",
    b"\xd0\xcf\x11\xe0": "is an Excel workbook; save the sheet as CSV",
    b"\x1f\x8b": "is compressed; unpack it first",
    b"%PDF-": "is a PDF; export the comments as CSV or text",
}
_LINE_END = re.compile(r"(?<=\n)|(?<=\r)(?!\n)")
_WIDE_PUNCTUATION = re.compile(rb"\x00[ ,\t\r\n]|[ ,\t\r\n]\x00")
_CONTROL_BYTES = re.compile(rb"[\x00-\x08\x0e-\x19]")
_HIGH_BYTES = re.compile(rb"[\x80-\xff]+")
# The syllables, jamo and signs of everyday Korean. Other code pages, read as cp949, stray outside.
_EVERYDAY_KOREAN = re.compile(rb"[\xb0-\xc8\xa1-\xa4][\xa1-\xfe]")


def _mark(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeDecodeError):
        raise error
    return UNDECODABLE, error.end


codecs.register_error(_MARK_ERRORS, _mark)


class Lines:
    """A stream's lines, each with its ending. Only CR and LF end a line."""

    def __init__(
        self, stream: BinaryIO, name: str, encoding: str | None, tell: Callable[[str], None]
    ) -> None:
        self._stream = stream
        self._name = name
        self._tell = tell
        self.encoding = _known(encoding) if encoding else None
        self._bytes_read = self._lines_read = 0

    def bytes_before(self, line: int) -> int:
        """An estimate, for showing progress: reading runs ahead of the work."""
        return self._bytes_read * line // max(line, self._lines_read)

    def __iter__(self) -> Iterator[str]:
        unfinished: list[str] = []
        for text in self._texts():
            if "\n" not in text and "\r" not in text:
                unfinished.append(text)
                continue
            text = "".join(unfinished) + text
            # The LF of a CRLF may be in the next chunk.
            held = "\r" * text.endswith("\r")
            *lines, rest = _LINE_END.split(text.removesuffix(held))
            unfinished = [rest + held]
            self._lines_read += len(lines)
            # Files joined end to end have a byte-order mark at each seam.
            yield from (line.removeprefix("\ufeff") for line in lines)
        # DOS tools end a file with Ctrl-Z.
        last = "".join(unfinished).removesuffix("\x1a")
        yield from (line.removeprefix("\ufeff") for line in _LINE_END.split(last) if line)

    def _texts(self) -> Iterator[str]:
        chunk = self._read()
        self.encoding = self._marked_encoding(chunk)
        # ASCII reads the same in all the rest, so the choice waits for the first other byte.
        while self.encoding is None and chunk and chunk.isascii():
            yield chunk.decode("ascii")
            chunk = self._read()
        if self.encoding is None and chunk:
            chunk += self._read()
            self.encoding = self._guess(chunk)
        decoder = codecs.getincrementaldecoder(self.encoding or "utf-8")(_MARK_ERRORS)
        try:
            while chunk:
                yield decoder.decode(chunk)
                chunk = self._read()
            yield decoder.decode(b"", final=True)
        except UnicodeError as error:
            raise InvalidInputError(self._name, f"is not {self.encoding}: {error}") from None

    def _read(self) -> bytes:
        chunk = self._stream.read(_CHUNK_BYTES)
        self._bytes_read += len(chunk)
        return chunk

    def _marked_encoding(self, head: bytes) -> str | None:
        for signature, problem in _NOT_TEXT.items():
            if head.startswith(signature):
                raise InvalidInputError(self._name, problem)
        for mark, encoding in _BYTE_ORDER_MARKS:
            if head.startswith(mark):
                return encoding
        if self.encoding:
            return self.encoding
        if wide := _unmarked_utf16(head):
            return wide
        if len(_CONTROL_BYTES.findall(head)) > max(4, len(head) // 20):
            raise InvalidInputError(self._name, "is not a text file; export it as CSV or text")
        return None

    def _guess(self, sample: bytes) -> str:
        runs = _HIGH_BYTES.findall(sample)
        as_utf8 = codecs.getincrementaldecoder("utf-8")(_MARK_ERRORS).decode(sample)
        faults = as_utf8.count(UNDECODABLE)
        if sum(not character.isascii() for character in as_utf8) >= 2 * faults:
            return "utf-8"
        high = sum(map(len, runs))
        if 2 * sum(len(_EVERYDAY_KOREAN.findall(run)) for run in runs) >= 0.9 * high:
            encoding = "cp949"
        # Western text has an accent here and there. Whole words of high bytes are another script.
        elif sum(len(run) for run in runs if len(run) > 3) <= 0.3 * high:
            encoding = "cp1252"
        else:
            raise InvalidInputError(self._name, _unknown_encoding(sample))
        self._tell(f"{self._name} is not UTF-8; reading it as {encoding} (--encoding sets another)")
        return encoding


def _known(encoding: str) -> str:
    try:
        b"\n".decode(encoding, "ignore")
    except (LookupError, ValueError):
        raise InvalidInputError("--encoding", f'"{encoding}" is not a known encoding') from None
    return encoding


def _unmarked_utf16(head: bytes) -> str | None:
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > max(len(head) / 20, 3 * min(even, odd)) and (
        len(head) % 2 == 0 and _WIDE_PUNCTUATION.search(head)
    ):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _unknown_encoding(sample: bytes) -> str:
    from charset_normalizer import from_bytes  # slow to import, and seldom needed

    likeliest = from_bytes(sample[: sample.rfind(b"\n") + 1] or sample).best()
    hint = f" (perhaps {likeliest.encoding})" if likeliest else ""
    return f"is not UTF-8, UTF-16, cp1252 or cp949; save it as UTF-8, or name its --encoding{hint}"
