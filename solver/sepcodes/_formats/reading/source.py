"""The bytes of a file, within the limit, and the text that they spell."""

import codecs
import gzip
import io
import os
import re
import sys
import unicodedata
import zlib

from sepcodes_verifier.limits import MAX_FILE_BYTES

from ..._model.errors import InputError
from .table import within

STANDARD_INPUT = "-"
_BYTE_ORDER_MARKS = {  # UTF-32's begins with UTF-16's, so it comes first
    codecs.BOM_UTF32_LE: "UTF-32",
    codecs.BOM_UTF32_BE: "UTF-32",
    codecs.BOM_UTF16_LE: "UTF-16",
    codecs.BOM_UTF16_BE: "UTF-16",
}
_ZEROS = {"x000": "UTF-32-LE", "000x": "UTF-32-BE", "x0x0": "UTF-16-LE", "0x0x": "UTF-16-BE"}
_MARKUP = re.compile(r"^```\w*$|\x1b\[[\d;]*m", re.MULTILINE)  # Markdown's fences, a terminal's colours
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f\x7f]")


def read_bytes(path: str | os.PathLike[str]) -> bytes:
    try:
        if path == STANDARD_INPUT:
            if sys.stdin is None:
                raise InputError("it is closed")
            data = sys.stdin.buffer.read(MAX_FILE_BYTES + 1)
        else:
            with open(path, "rb") as file:
                within(os.fstat(file.fileno()).st_size, MAX_FILE_BYTES, "bytes")
                data = file.read(MAX_FILE_BYTES + 1)  # a pipe has no size
        within(len(data), MAX_FILE_BYTES, "bytes")
        if data.startswith(b"\x1f\x8b"):
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(MAX_FILE_BYTES + 1)
            within(len(data), MAX_FILE_BYTES, "bytes, unpacked")
    except (OSError, EOFError, zlib.error) as error:
        raise InputError(f"cannot be read: {getattr(error, 'strerror', None) or error}") from None
    return data


def decode(data: bytes) -> tuple[str, str]:
    """The text, with plain line ends, and the name of its encoding."""
    marked = (name for mark, name in _BYTE_ORDER_MARKS.items() if data.startswith(mark))
    zeros = "".join("x" if byte else "0" for byte in data[:4])
    encoding = next(marked, None) or _ZEROS.get(zeros, "UTF-8")
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        if encoding != "UTF-8" or data.startswith(codecs.BOM_UTF8):
            raise InputError(f"byte {error.start} is not valid {encoding}") from None
        if not data.decode(errors="ignore").isascii():
            line = data.count(b"\n", 0, error.start) + 1
            raise InputError(
                f"line {line}: this is not UTF-8, though other parts are; save it as UTF-8"
            ) from None
        # Labels are only compared, so any code page that keeps bytes apart gives the same verdict.
        try:
            text, encoding = data.decode("cp1252"), "Windows-1252"
        except UnicodeDecodeError:
            text, encoding = data.decode("latin-1"), "Latin-1"
    for line_end in ("\r\n", "\r", "\f", "\u2028"):
        text = text.replace(line_end, "\n")
    for space in "\xa0\u2009\u202f\u3000":
        text = text.replace(space, " ")
    for invisible in "\ufeff\u200b\u200e\u200f\u2060":
        text = text.replace(invisible, "")
    text = _MARKUP.sub("", text) if "```" in text or "\x1b" in text else text
    text = text.removesuffix("\x1a")  # how DOS ends a file
    if control := _CONTROL.search(text):
        line = text.count("\n", 0, control.start()) + 1
        raise InputError(f"line {line}: {control[0]!r} is not text, and the file is neither xlsx nor npy")
    return unicodedata.normalize("NFC", text), encoding
