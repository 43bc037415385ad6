"""Engines: ways to conquer the cubes of a ladder. `interface.py` says what one must do."""

from importlib import import_module
from typing import TYPE_CHECKING, cast

from .._errors import InputError

if TYPE_CHECKING:
    from .interface import Engine

ENGINES = ("sat", "cpsat", "native")  # each is a module of this package


def engine_named(name: str) -> "Engine":
    if name != "auto" and name not in ENGINES:
        raise InputError(f"unknown engine {name!r}; choose auto, {', '.join(ENGINES)}")
    return cast("Engine", import_module(f"{__name__}.{'native' if name == 'auto' else name}"))
