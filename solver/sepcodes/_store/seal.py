"""Keys for a checkpoint's record of passed checks, which nobody else's checkpoint can hold."""

import hmac
import os
import secrets
from pathlib import Path

import sepcodes_encodings
import sepcodes_verifier

from .._model.errors import InputError
from .._runtime.atomic import write_atomically


def seal(certificate: Path) -> str:
    """It changes with the certificate, the verifier's source and the user."""
    mac = hmac.new(_secret(), digestmod="sha256")
    sources = [
        sorted(Path(package.__path__[0]).glob("*.py")) for package in (sepcodes_verifier, sepcodes_encodings)
    ]
    for path in (*sources[0], *sources[1], certificate):
        with path.open("rb") as file:
            while block := file.read(2**20):
                mac.update(block)
    return mac.hexdigest()


def _secret() -> bytes:
    try:
        path = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "sepcodes", "secret")
        if not path.exists():
            path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            write_atomically(path, secrets.token_bytes(32))
        return path.read_bytes()
    except (OSError, RuntimeError, InputError):
        return secrets.token_bytes(32)
