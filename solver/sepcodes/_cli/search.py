"""Look for a large code."""

import argparse
import json
from pathlib import Path
from typing import Any

from .._errors import InputError
from .._search import search
from .._search.prescribed import USAGE
from .options import add_q, add_run_options, result_report, run_options
from .report import Report


def arguments(parser: argparse.ArgumentParser) -> None:
    add_q(parser)
    add_run_options(parser)
    parser.add_argument("--steps", type=int, metavar="N", help="stop after N steps; repeatable with --seed")
    parser.add_argument("--start", metavar="PATH", help="improve this code, over any number of letters")
    parser.add_argument("--group", metavar="G", help=f"use only this group: {USAGE}; or FILE.json")


def execute(args: argparse.Namespace) -> Report:
    group = _read_generators(Path(args.group)) if (args.group or "").endswith(".json") else args.group
    options = {"steps": args.steps, "start": args.start, "group": group, **run_options(args)}
    return result_report(lambda: search(args.q, **options))


def _read_generators(path: Path) -> list[Any]:
    """From a list of generators, or from the result.json of a symmetric code."""
    from .._formats.reading.source import read_bytes

    try:
        document = json.loads(read_bytes(path))
        return document if isinstance(document, list) else list(document["orbits"]["generators"])
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    except (ValueError, LookupError, TypeError, RecursionError):
        raise InputError(f"{path} holds neither a list of generators nor a result with orbits") from None
