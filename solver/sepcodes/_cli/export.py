"""Write the best known code for Q, or a given code, in another format or as a picture."""

import argparse
import logging
from typing import Any

import sepcodes

from .._formats import FORMATS, PICTURES
from .._formats.exporting import require_latex
from .._formats.writing.programs import document
from .._model.errors import InputError, InvalidError
from .._model.evidence import PROOFS
from .._model.result import Bounded
from .._model.results import Results
from .files import (
    add_output_options,
    add_reading_options,
    output_format,
    reading_options,
    require_room_for_bytes,
    source_code,
    source_q,
    write_output,
)
from .report import Report

log = logging.getLogger("sepcodes")


def arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("source", metavar="Q|PATH", help="a number of letters, a file, a result, or -")
    add_output_options(parser, FORMATS, "txt")
    parser.add_argument("--fragment", action="store_true", help="LaTeX with no preamble, for \\input")
    parser.add_argument(
        "--certified",
        action="store_true",
        help="write results with their certificates, to a folder or FILE.zip; also takes a range A-B",
    )
    add_reading_options(parser)


def execute(args: argparse.Namespace) -> Report:
    if args.certified:
        return _certified(args)
    if args.output and args.output.suffix == ".zip" and not args.format:
        raise InputError("a zip holds the code with its certificate; give --certified")
    format = output_format(args, FORMATS, "latex" if args.fragment else "txt")
    require_latex(format, args.fragment)
    code = source_code(args)
    facts = {**document(code), "format": format, "method": code.method, "valid": True}
    try:
        content, status = sepcodes.export(code, format, fragment=args.fragment), 0
    except InvalidError:
        verdict = sepcodes.verify(code)  # this gives the reason in the file's own labels
        log.warning("%s", verdict.reason)
        if format not in PICTURES:
            return Report(verdict.to_json(), "", 1)
        content, status = sepcodes.draw(code, format), 1
        facts |= verdict.to_json()
    if args.output:
        write_output(args.output, content)
        said = f"wrote {args.output}: {len(code)} words, q = {code.q}, from {code.method}"
        return Report({**facts, "output": str(args.output)}, said, status)
    # The code came from a file, and the output has no room to say how that was read.
    if code.labels and not code._problem:
        log.warning("read as: %s", code.method)
    return Report({**facts, "content": content.decode()} if args.json else {}, content, status)


def _certified(args: argparse.Namespace) -> Report:
    if not args.output or args.format or args.fragment or set(reading_options(args).values()) != {None}:
        raise InputError(
            "--certified takes a q, a range or results, and -o FOLDER or -o FILE.zip, and no other option"
        )
    require_room_for_bytes(args, "a zip")
    source = sepcodes.certified(args.source if (q := source_q(args)) is None else q)
    source.save(args.output)
    output = {"output": str(args.output)}
    if not isinstance(source, Results):
        return Report(_facts(source) | output, f"wrote {args.output}: {_said(source)}")
    lines = "".join(f"\n{name}: {_said(result)}" for name, result in source.items())
    rows = [_facts(result) | {"folder": name} for name, result in source.items()]
    return Report({"rows": rows} | output, f"wrote {args.output}, with these results:{lines}")


def _facts(result: Bounded) -> dict[str, Any]:
    keys = ("problem",) * bool(result._problem) + ("q", "lower", "upper", "status", "upper_evidence", "proof")
    return {key: getattr(result, key) for key in keys}


def _said(result: Bounded) -> str:
    proof = PROOFS[result.proof or "counting"]
    if result.proof == "counting":
        return f"{result!r} ({result.status}); the upper bound is only {proof}, so there is no certificate"
    return f"{result!r} ({result.status}); with a certificate by {proof}"
