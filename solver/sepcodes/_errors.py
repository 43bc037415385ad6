"""What can go wrong, and the checks on arguments that every entry point shares."""

import operator
from typing import TYPE_CHECKING, Any

from sepcodes_verifier.limits import MAX_Q

if TYPE_CHECKING:
    from ._result import Result


class SepcodesError(Exception):
    """The work could not be done. The message is one line that names the cause."""


class InputError(SepcodesError, ValueError):
    """An argument or a file cannot be used."""


class InvalidError(SepcodesError):
    """A code or a certificate was checked, and is not valid."""


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped a run. `result` is the best that it had verified."""

    def __init__(self, result: "Result") -> None:
        super().__init__()
        self.result = result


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


def alphabet_size(q: Any, most: int | None = MAX_Q) -> int:
    return integer("q", q, 2, most)
