"""A result with its certificate, to take away."""

import os
from contextlib import closing
from dataclasses import replace

from sepcodes_verifier.counting import counting_bound
from sepcodes_verifier.result import certificate_path

from .._known.shipped import best_code, folder_of, stored_qs
from .._model.errors import InputError, public_errors
from .._model.result import Result
from .._store.checking import Checking
from .._store.folder import read_result
from .._store.verification import verify_folder
from .load import named_q, result_path


@public_errors()
def certified(source: int | str | os.PathLike[str]) -> Result:
    """The shipped result for a q, or the one in a folder or zip. Its `save` writes it with its certificate.

    The certificate of a folder or zip is verified first. A shipped one was when it was stored.

    >>> result = certified(7)
    >>> result, result.proof
    (M(7) = 30, 'drup')
    """
    if (q := named_q(source)) is None:
        if not isinstance(source, str | os.PathLike) or not (path := result_path(source)):
            raise InputError(f"{source} is neither a q nor a result; a file of codes has no certificate")
        return verify_folder(path, afresh=False)
    if q not in stored_qs():
        return Result(best_code(q), counting_bound(q))
    result = read_result(folder_of(q))
    if result.upper_evidence == "counting":
        return result
    size = result.upper + 1
    with closing(Checking(certificate_path(folder_of(q), size), q, size)) as checking:
        return replace(result, _evidence=checking.evidence(lasting=True))
