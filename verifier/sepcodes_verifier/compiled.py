"""The one way a function is compiled: by numba, cached on disk, releasing the GIL."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar, cast

import numba
import numba.extending
import numpy.typing as npt

from .cache import CheckedCache

Array = npt.NDArray[Any]
F = TypeVar("F", bound=Callable[..., Any])


def compiled(function: F, **options: Any) -> F:
    options = {"nogil": True, **options}
    dispatcher = numba.njit(**options)(function)
    with suppress(Exception):  # with no folder for the code, or no source to key it on, each process compiles
        dispatcher._cache = CheckedCache(function, options)
    return cast(F, dispatcher)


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
