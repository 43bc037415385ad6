"""What the commands that read or write a file share."""

import argparse
import gzip
import re
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import sepcodes

from .._formats import FORMATS, LAYOUTS
from .._model.atomic import STANDARD_OUTPUT, descriptor_named, write_atomically
from .._model.code import Code
from .._model.errors import InputError

SUFFIXES = {".tex": "latex", ".g": "gap", ".md": "markdown", ".cnf": "dimacs", ".pbtxt": "cpsat"}
# A file of such a name would be taken for something that it is not.
_TELLING = {*FORMATS, *SUFFIXES.values(), "lp", "mps", "opb", "html", "xlsx", "zip", "xz", "bz2", "zst"}
_TELLING -= {"txt"}
_BINARY = ("npy", "png", "pdf")


def add_reading_options(parser: argparse.ArgumentParser, q: bool = True) -> None:
    parser.add_argument("--layout", choices=LAYOUTS, help="how the table is laid out, if that is ambiguous")
    if q:
        parser.add_argument(
            "--q", type=int, metavar="Q", help="the number of letters (default: as in the file)"
        )
    parser.add_argument("--pick", type=int, metavar="N", help="take the Nth code of a file with several")
    parser.add_argument("--blank", metavar="TOKEN", help="what marks a blank in a square")


def reading_options(args: argparse.Namespace) -> dict[str, Any]:
    return {name: getattr(args, name) for name in ("layout", "q", "pick", "blank")}


def source_q(args: argparse.Namespace) -> int | None:
    if not re.fullmatch(r"[-+]?\d{1,100}", args.source):
        return None
    if set(reading_options(args).values()) != {None}:
        raise InputError(
            f"--layout, --q, --pick and --blank are for a file; write ./{args.source} for one of that name"
        )
    return int(args.source)


def source_code(args: argparse.Namespace) -> Code:
    q = source_q(args)
    return sepcodes.load(args.source, **reading_options(args)) if q is None else sepcodes.best_code(q)


def add_output_options(parser: argparse.ArgumentParser, formats: Sequence[str], default: str) -> None:
    parser.add_argument("--format", choices=formats, help=f"default: by the name of FILE, or else {default}")
    parser.add_argument(
        "-o",
        "--output",
        type=_output_path,
        metavar="FILE",
        help="write here, gzipped if it ends in .gz; - is standard output",
    )


def _output_path(name: str) -> Path:
    return STANDARD_OUTPUT if name == "-" else Path(name)


def output_format(
    args: argparse.Namespace, formats: Sequence[str], default: str, any_name: bool = False
) -> str:
    """The format that --format or -o asks for. With `any_name`, a name that tells none gets the default."""
    format: str = args.format or default
    if args.output and not args.format and descriptor_named(args.output) is None:
        suffix = Path(args.output.name.lower().removesuffix(".gz")).suffix
        if (told := SUFFIXES.get(suffix, suffix[1:])) in formats:
            format = told
        elif told in _TELLING:
            raise InputError(
                f"this command does not write {suffix} files; its formats are {', '.join(formats)}"
            )
        elif not any_name:
            raise InputError(f"the name {args.output.name} does not tell the format; give --format")
    if format in _BINARY:
        require_room_for_bytes(args, format)
    return format


def require_room_for_bytes(args: argparse.Namespace, what: str) -> None:
    """Refuse to send what is not text to a terminal, or into a JSON document."""
    if (not args.output or to_standard_output(args)) and (args.json or sys.stdout.isatty()):
        raise InputError(f"{what} is not text; give -o FILE")


def to_standard_output(args: argparse.Namespace) -> bool:
    """Whether -o names standard output."""
    return bool(getattr(args, "output", None)) and descriptor_named(args.output) == 1


def write_output(path: Path, content: str | bytes) -> None:
    data = content.encode() if isinstance(content, str) else content
    write_atomically(path, gzip.compress(data, 6, mtime=0) if path.suffix.lower() == ".gz" else data)
