"""The one way a function is compiled: by numba, cached on disk, releasing the GIL."""

import getpass
import os
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numba.extending
import numpy.typing as npt

Array = npt.NDArray[Any]
F = TypeVar("F", bound=Callable[..., Any])


def compiled(function: F, **options: Any) -> F:
    try:
        # numba caches beside the source, or in the user's cache if the install is read-only.
        return cast(F, numba.njit(cache=True, nogil=True, **options)(function))
    except RuntimeError:  # neither place is writable
        numba.config.CACHE_DIR = _private_temporary_folder()
        return cast(F, numba.njit(cache=True, nogil=True, **options)(function))


def guarded(function: F) -> F:
    """Compile with index checks, as befits code that reads a stranger's data."""
    return compiled(function, boundscheck=True)


def _instruction(emit: Callable[[Any, Any, Any], Any]) -> Callable[[Any], int]:
    """A machine instruction on one integer, for use in compiled functions."""

    def typed(_typing: Any, x: Any) -> Any:
        return x(x), lambda context, builder, _signature, values: emit(context, builder, values[0])

    return cast(Callable[[Any], int], numba.extending.intrinsic(typed))


popcount = _instruction(lambda _, builder, x: builder.ctpop(x))
lowest_bit = _instruction(
    lambda context, builder, x: builder.cttz(x, context.get_constant(numba.boolean, False))
)


def _private_temporary_folder() -> str:
    user = os.getuid() if hasattr(os, "getuid") else getpass.getuser()
    folder = Path(tempfile.gettempdir(), f"sepcodes-cache-{user}")
    folder.mkdir(mode=0o700, exist_ok=True)
    if isinstance(user, int) and folder.lstat().st_uid != user:
        return tempfile.mkdtemp()  # never load machine code that another user could have planted
    return str(folder)
