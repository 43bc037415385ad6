"""What can go wrong, and the checks on arguments that every entry point shares."""

import math
import operator
from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from numbers import Complex, Integral, Real
from typing import Any

from sepcodes_verifier import Rejected, Unreadable
from sepcodes_verifier.limits import MAX_Q


class SepcodesError(Exception):
    """The work could not be done. The message is one line that names the cause."""


class Fault(SepcodesError):
    """A machine failed: a disk, a process or a connection. It says nothing about the question."""


class InputError(SepcodesError, ValueError):
    """An argument or a file cannot be used."""


class InvalidError(SepcodesError):
    """A code or a certificate was checked, and is not valid."""


@contextmanager
def public_errors() -> Iterator[None]:
    """Turn the verifier's errors into those of the API."""
    try:
        yield
    except Rejected as error:
        raise InvalidError(str(error)) from None
    except Unreadable as error:
        raise InputError(str(error)) from None


@contextmanager
def about(name: object) -> Iterator[None]:
    """Let an error begin by naming what it is about."""
    try:
        yield
    except (Rejected, Unreadable, SepcodesError) as error:
        kind = Rejected if isinstance(error, Rejected) else type(error)
        raise kind(f"{name}: {error}") from None


def integer(name: str, value: Any, least: int, most: int | None = None) -> int:
    try:
        number = operator.index(value)
    except TypeError:
        raise InputError(f"{name} must be an integer, not {value!r}") from None
    if number < least:
        raise InputError(f"{name} must be at least {least}, not {number}")
    if most is not None and number > most:
        raise InputError(f"{name} = {number} is past the limit of {most}")
    return number


def one_of(name: str, value: object, choices: Collection[str]) -> None:
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"the {name} must be one of {', '.join(choices)}, not {value!r}")


def seconds(value: Any) -> float:
    """A time limit as a plain number. It may be any positive real number, such as one of NumPy or Sage."""
    with suppress(TypeError, ValueError):
        is_complex = isinstance(value, Complex) and not isinstance(value, Real)
        try:
            number = math.nan if is_complex or isinstance(value, str | bytes) else float(value)
        except OverflowError:
            number = math.inf if value > 0 else -math.inf
        if number > 0:
            return int(value) if isinstance(value, Integral) and number < math.inf else number
    raise InputError(f"the time limit must be a positive number of seconds, not {value!r}")


def alphabet_size(q: Any, most: int | None = MAX_Q) -> int:
    return integer("q", q, 2, most)
