"""Write the best known code for Q, or a given code, in another format or as a picture."""

import argparse
import logging
import re
import sys
from pathlib import Path

import sepcodes

from .._formats import FORMATS, PICTURES
from .._formats.writing.programs import document
from .._model.code import Code
from .._model.errors import InputError, InvalidError, alphabet_size
from .._runtime.atomic import write_atomically
from .report import Report
from .verify import add_reading_options

log = logging.getLogger("sepcodes")

_BY_SUFFIX = {f".{format}": format for format in FORMATS} | {".tex": "latex", ".g": "gap"}
_BINARY = ("npy", "png")


def arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("source", metavar="Q|PATH", help="a number of letters, a file, a result folder, or -")
    parser.add_argument("--format", choices=FORMATS, help="default: by the name of FILE, or else txt")
    parser.add_argument("-o", "--output", type=Path, metavar="FILE", help="default: standard output")
    add_reading_options(parser)


def execute(args: argparse.Namespace) -> Report:
    format = output_format(args)
    code = source_code(args)
    facts = {**document(code), "format": format, "method": code.method, "valid": True}
    try:
        content, status = sepcodes.export(code, format), 0
    except InvalidError:
        verdict = sepcodes.verify(code)  # for the reason in the file's own labels
        log.warning("%s", verdict.reason)
        if format not in PICTURES:
            return Report(verdict.to_json(), "", 1)
        content, status = sepcodes.draw(code, format), 1
        facts |= verdict.to_json()
    if args.output:
        write_atomically(args.output, content)
        said = f"wrote {args.output}: {len(code)} words, q = {code.q}, from {code.method}"
        return Report({**facts, "output": str(args.output)}, said, status)
    if code.labels:  # it came from a file, and the output has no room to say how that was read
        log.warning("read as: %s", code.method)
    return Report({**facts, "content": content.decode()} if args.json else {}, content, status)


def output_format(args: argparse.Namespace) -> str:
    """The format that --format or -o asks for, if it can be written there."""
    format: str | None = args.format or (_BY_SUFFIX.get(args.output.suffix.lower()) if args.output else "txt")
    if format is None:
        raise InputError(f"the name {args.output.name} does not tell the format; give --format")
    if format in _BINARY and not args.output and (args.json or sys.stdout.isatty()):
        raise InputError(f"{format} is not text; give -o FILE")
    return format


def source_code(args: argparse.Namespace) -> Code:
    if not re.fullmatch(r"[-+]?\d{1,100}", args.source):
        return sepcodes.load(args.source, layout=args.layout, q=args.q, pick=args.pick)

    if (args.layout, args.q, args.pick) != (None, None, None):
        raise InputError(
            f"--layout, --q and --pick are for a file; write ./{args.source} for one of that name"
        )
    return sepcodes.best_code(alphabet_size(int(args.source)))
