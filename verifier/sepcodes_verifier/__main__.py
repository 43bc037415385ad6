"""sepcodes-verifier DIR|ZIP: check a result in one process, with none of the solver."""

import io
import os
import sys
import zipfile
from contextlib import suppress
from pathlib import Path

from . import Rejected, Unreadable
from .result import Claim, certificate_path, check_claim, result_bytes
from .zipped import as_folder


def check_folder(path: Path) -> Claim:
    from .certificate import Certificate  # NumPy and numba: `main` must see it if they cannot load

    with as_folder(path) as folder:
        claim = check_claim(result_bytes(folder))
        if claim.needs_certificate:
            size = claim.upper + 1
            with Certificate(certificate_path(folder, size), claim.q, size) as certificate:
                for check in certificate.checks():
                    check()
    return claim


def main(arguments: list[str] | None = None) -> int:
    """0: verified. 1: checked, and wrong. Any other status decides nothing."""
    arguments = sys.argv[1:] if arguments is None else arguments
    if len(arguments) != 1 or not (os.path.isdir(arguments[0]) or _is_zip(arguments[0])):
        with suppress(OSError):
            print(__doc__, file=sys.stderr)
        return 2
    status, line = _verdict(Path(arguments[0]))
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        print(line, flush=True)
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or the exit would flush again
        with suppress(OSError):
            print(f"cannot write the verdict: {error.strerror}", file=sys.stderr)
        return 2
    return status


def _is_zip(path: str) -> bool:
    return os.path.isfile(path) and zipfile.is_zipfile(path)


def _verdict(folder: Path) -> tuple[int, str]:
    try:
        claim = check_folder(folder)
    except Rejected as error:
        return 1, f"rejected: {error}"
    except (Unreadable, OSError) as error:
        return 2, f"undecided: {error}"
    except KeyboardInterrupt:
        return 130, "undecided: interrupted"
    except Exception as error:
        return 2, f"undecided: {error!r:.300}"
    return 0, f"verified: {len(claim.words)} <= M({claim.q}) <= {claim.upper}"


if __name__ == "__main__":
    sys.exit(main())
