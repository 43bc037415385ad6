"""Blocks: sets of the numbers below 512, which a processor handles in a few instructions.

In memory a block is 32 lanes of 16 bits, and n is bit n % 16 of lane n // 16. Blocks take &, | and ~.
The Python functions are the definitions, and the rest of the file says the same to the compiler.

`_as_vectors` does that in LLVM's own language, through a few of numba's private names. If one of them is
gone, `_as_tuples` does it the plain way. Vectors are far faster; see docs/performance.md.
"""

import operator
from collections.abc import Callable
from typing import Any

import numba
import numpy as np
from llvmlite import ir
from numba.extending import lower_builtin, models, overload, register_model, type_callable

from .compiled import Array, popcount

BITS, LANES = 512, 32


def nothing() -> Array:
    """The empty block."""
    return np.zeros(LANES, np.uint16)


def load(place: Array) -> Array:
    """The block that is stored in these 32 lanes."""
    return place.copy()


def store(place: Array, block: Array) -> None:
    """Store the block in these 32 lanes."""
    place[:] = block


def count(block: Array) -> int:
    """How many numbers the block has."""
    return int.from_bytes(block.tobytes()).bit_count()


def lanes_used(block: Array) -> int:
    """An integer whose bit k says that lane k is not empty."""
    return int.from_bytes(np.packbits(block != 0, bitorder="little").tobytes(), "little")


def where(values: Array, wanted: int) -> Array:
    """The block of the places at which these 512 bytes have the wanted value."""
    return np.packbits(values == wanted, bitorder="little").view("<u2")


def record(*fields: Any) -> np.dtype[Any]:
    """The type of a record that fills whole cache lines. List its blocks first, then its widest numbers."""
    return np.dtype((np.record, [*fields, ("padding", np.uint8, 64 - np.dtype(list(fields)).itemsize % 64)]))


def records(kind: np.dtype[Any], number: int) -> Array:
    """An array of zeroed records, aligned with the cache. Memory that is never touched is never taken."""
    memory = np.zeros(number * kind.itemsize + 64, np.uint8)
    return memory[-memory.ctypes.data % 64 :][: number * kind.itemsize].view(kind)


# A block as a vector, in LLVM's language. Its limbs are its eight integers of 64 bits.

_LIMBS, _LANES, _BYTES = (ir.VectorType(ir.IntType(bits), n) for bits, n in ((64, 8), (16, 32), (8, 64)))
_PRIVATE_NAMES = operator.attrgetter(
    "core.base.BaseContext.make_array",
    "core.base.BaseContext.get_dummy_value",
    "core.datamodel.models.PrimitiveModel",
)
_Array = numba.types.Array


class _Block(numba.types.Type):  # type: ignore[misc]
    pass


def _as_vectors() -> None:
    register_model(_Block)(lambda manager, kind: models.PrimitiveModel(manager, kind, _LIMBS))
    block = _Block("block")
    _instruction(operator.and_, block, [_Block, _Block], lambda builder, a, b: builder.and_(a, b))
    _instruction(operator.or_, block, [_Block, _Block], lambda builder, a, b: builder.or_(a, b))
    _instruction(operator.invert, block, [_Block], lambda builder, a: builder.not_(a))
    _instruction(nothing, block, [], lambda _: _LIMBS(None))
    _instruction(load, block, [_Array], lambda builder, place: builder.load(place, align=2))
    _instruction(store, numba.none, [_Array, _Block], lambda builder, to, a: builder.store(a, to, align=2))
    _instruction(count, numba.int64, [_Block], _count)
    _instruction(lanes_used, numba.int64, [_Block], _lanes_used)
    _instruction(where, block, [_Array, numba.types.Integer], _where)


def _instruction(function: Any, result: Any, arguments: list[Any], emit: Callable[..., Any]) -> None:
    """Compile calls of the function to `emit(builder, *values)`. An array comes as its address."""

    def typed(*kinds: Any) -> Any:
        return result if all(map(isinstance, kinds, arguments)) else None

    def lowered(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        def operand(kind: Any, value: Any) -> Any:
            if not isinstance(kind, _Array):
                return value
            address = context.make_array(kind)(context, builder, value).data
            return builder.bitcast(address, _LIMBS.as_pointer())

        value = emit(builder, *map(operand, signature.args, values))
        return context.get_dummy_value() if result == numba.none else value

    typers = [lambda: typed(), lambda a: typed(a), lambda a, b: typed(a, b)]
    type_callable(function)(lambda _: typers[len(arguments)])
    lower_builtin(function, *arguments)(lowered)


def _count(builder: Any, block: Any) -> Any:
    for name, result in (("llvm.ctpop.v8i64", _LIMBS), ("llvm.vector.reduce.add.v8i64", _LIMBS.element)):
        declared = builder.module.declare_intrinsic(name, fnty=ir.FunctionType(result, [_LIMBS]))
        block = builder.call(declared, [block])
    return block


def _lanes_used(builder: Any, block: Any) -> Any:
    used = builder.icmp_unsigned("!=", builder.bitcast(block, _LANES), _LANES(None))
    return builder.zext(builder.bitcast(used, ir.IntType(32)), _LIMBS.element)


def _where(builder: Any, place: Any, wanted: Any) -> Any:
    """Compare 64 bytes at a time. Without AVX-512, LLVM would take all 512 apart, byte by byte."""
    first = builder.insert_element(_BYTES(None), builder.trunc(wanted, _BYTES.element), _LIMBS.element(0))
    everywhere = builder.shuffle_vector(first, first, ir.VectorType(ir.IntType(32), _BYTES.count)(None))
    block, place = _LIMBS(None), builder.bitcast(place, _BYTES.as_pointer())
    for k in map(_LIMBS.element, range(_LIMBS.count)):
        equal = builder.icmp_unsigned("==", builder.load(builder.gep(place, [k]), align=1), everywhere)
        block = builder.insert_element(block, builder.bitcast(equal, _LIMBS.element), k)
    return block


# A block as a tuple of its limbs: the plain way, which needs only numba's public names.


def _as_tuples() -> None:
    _meaning(operator.and_, _limb_by_limb(lambda k, a, b: a[k] & b[k]), numba.types.BaseTuple)
    _meaning(operator.or_, _limb_by_limb(lambda k, a, b: a[k] | b[k]), numba.types.BaseTuple)
    _meaning(operator.invert, _limb_by_limb(lambda k, a: ~a[k]), numba.types.BaseTuple)
    _meaning(nothing, _limb_by_limb(lambda k: np.int64(0)))
    _meaning(load, _limb_by_limb(lambda k, place: place.view(np.int64)[k]))
    _meaning(store, _store_limbs)
    _meaning(count, _count_limbs)
    _meaning(lanes_used, _lanes_of_limbs)
    _meaning(where, _limb_by_limb(_limb_where))


def _meaning(function: Any, plain: Callable[..., Any], kind: type = object) -> None:
    """Compile calls of the function, if their arguments are of this kind, as calls of `plain`."""
    f = numba.njit(plain)
    calls = [lambda: f(), lambda a: f(a), lambda a, b: f(a, b)]

    def chosen(*kinds: Any) -> Any:
        return calls[len(kinds)] if all(isinstance(each, kind) for each in kinds) else None

    overload(function, strict=False)(chosen)


def _limb_by_limb(limb: Callable[..., Any]) -> Callable[..., Any]:
    f = numba.njit(limb)
    return lambda *a: (f(0, *a), f(1, *a), f(2, *a), f(3, *a), f(4, *a), f(5, *a), f(6, *a), f(7, *a))


def _store_limbs(place: Array, block: Any) -> None:
    for k in range(8):
        place.view(np.int64)[k] = block[k]


def _count_limbs(block: Any) -> int:
    total = 0
    for limb in block:
        total += popcount(limb)
    return total


def _lanes_of_limbs(block: Any) -> int:
    used = 0
    for lane in range(LANES):
        used |= int(((block[lane // 4] >> (16 * (lane % 4))) & 0xFFFF) != 0) << lane
    return used


def _limb_where(k: int, values: Array, wanted: int) -> int:
    limb = 0
    for n in range(64):
        limb |= int(values[64 * k + n] == wanted) << n
    return limb


try:
    _PRIVATE_NAMES(numba)
except AttributeError:
    _as_tuples()
else:
    _as_vectors()
