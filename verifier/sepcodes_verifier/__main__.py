"""python -m sepcodes_verifier DIR: check a result folder in one process, with none of the solver."""

import sys
from pathlib import Path

from . import Rejected, Unreadable
from .certificate import Certificate
from .result import Claim, certificate_path, check_claim, result_bytes


def check_folder(folder: Path) -> Claim:
    claim = check_claim(result_bytes(folder))
    if claim.needs_certificate:
        size = claim.upper + 1
        with Certificate(certificate_path(folder, size), claim.q, size) as certificate:
            for check in certificate.checks():
                check()
    return claim


def main(arguments: list[str]) -> int:
    if len(arguments) != 1 or not Path(arguments[0]).is_dir():
        print(__doc__, file=sys.stderr)
        return 2
    try:
        claim = check_folder(Path(arguments[0]))
    except (Rejected, Unreadable, OSError) as error:
        print(f"{'rejected' if isinstance(error, Rejected) else 'undecided'}: {error}")
        return 1 if isinstance(error, Rejected) else 2
    print(f"verified: {len(claim.words)} <= M({claim.q}) <= {claim.upper}")
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
