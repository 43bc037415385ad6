"""The bytes of any file that is read, within the limit, and the text that they spell."""

import gzip
import io
import os
import re
import sys
import unicodedata
import zlib
from contextlib import nullcontext

from sepcodes_verifier.limits import MAX_FILE_BYTES

from .._model.errors import InputError
from .._model.guard import note_use

STANDARD_INPUT = "-"
# How each encoding starts: with its mark, or with the zeros of ASCII. UTF-32's mark begins with UTF-16's.
_STARTS = {rb"\xff\xfe\0\0|\0\0\xfe\xff": "UTF-32", rb"\xff\xfe|\xfe\xff": "UTF-16"}
_STARTS |= {rb"[^\0]\0{3}": "UTF-32-LE", rb"\0{3}[^\0]": "UTF-32-BE"}
_STARTS |= {rb"([^\0]\0){2}": "UTF-16-LE", rb"(\0[^\0]){2}": "UTF-16-BE"}
_MARKUP = re.compile(r"^```\w*$|\x1b\[[\d;]*m", re.MULTILINE)  # Markdown's fences, a terminal's colours
_CONTROLS = [*map(chr, [*range(9), *range(14, 32), 127])]
_PLAIN = {"\n": ["\r\n", *"\r\f\u2028"], " ": "\xa0\u2009\u202f\u3000", "": "\ufeff\u200b\u200e\u200f\u2060"}


def name_of(path: str | os.PathLike[str]) -> str:
    return "standard input" if path == STANDARD_INPUT else os.fspath(path)


def read_bytes(path: str | os.PathLike[str], most: int = MAX_FILE_BYTES) -> bytes:
    """The content of a file, unpacked if it is gzipped."""
    try:
        if path == STANDARD_INPUT and sys.stdin is None:
            raise InputError("it is closed")
        with nullcontext(sys.stdin.buffer) if path == STANDARD_INPUT else open(path, "rb") as file:
            note_use(file)
            data: bytes = file.read(most + 1)
        if packed := len(data) <= most and data.startswith(b"\x1f\x8b"):
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(most + 1)
    except (OSError, EOFError, zlib.error) as error:
        raise InputError(f"cannot be read: {getattr(error, 'strerror', None) or error}") from None
    if len(data) > most:
        raise InputError(f"past the limit of {most:,} bytes" + ", unpacked" * packed)
    return data


def decode(data: bytes) -> tuple[str, str]:
    """The text, with plain line ends, and the name of its encoding."""
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("this is an old or encrypted Excel file; save it as xlsx or CSV")
    encoding = next((name for start, name in _STARTS.items() if re.match(start, data)), "UTF-8")
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        if encoding != "UTF-8" or data.startswith(b"\xef\xbb\xbf"):
            raise InputError(f"byte {error.start} is not valid {encoding}") from None
        if not data.decode(errors="ignore").isascii():
            line = data.count(b"\n", 0, error.start) + 1
            raise InputError(f"line {line}: this is not UTF-8, unlike the rest; save it as UTF-8") from None
        # Labels are only compared, so any code page that keeps bytes apart gives the same verdict.
        text, encoding = data.decode("cp1252", "backslashreplace"), "Windows-1252"
    for plain, signs in _PLAIN.items():
        for sign in signs:
            text = text.replace(sign, plain)
    text = _MARKUP.sub("", text) if "```" in text or "\x1b" in text else text
    text = text.removesuffix("\x1a")  # how DOS ends a file
    if control := next((sign for sign in _CONTROLS if sign in text), None):
        line = text.count("\n", 0, text.index(control)) + 1
        raise InputError(f"line {line}: {control!r} is not text, and the file is neither xlsx nor npy")
    return unicodedata.normalize("NFC", text), encoding
