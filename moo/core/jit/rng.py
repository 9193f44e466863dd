"""Random numbers inside kernels, from the same stream as the Python around them.

Numba accepts a `Generator`, but unpacking one takes longer than breeding a child. So a kernel gets the
address of its `bitgen_t`, the structure through which NumPy's C interface draws.
"""

import ctypes
from collections.abc import Callable
from functools import lru_cache, wraps
from typing import Any, cast

import numba
import numpy as np
from llvmlite import ir
from numba.extending import lower_builtin, type_callable

from moo.core.arrays import Ints
from moo.core.jit.kernels import COMPILING, Function, in_kernels, inline_kernel, kernel

_address_in = ctypes.PYFUNCTYPE(ctypes.c_ssize_t, ctypes.py_object, ctypes.c_char_p)(
    ("PyCapsule_GetPointer", ctypes.pythonapi)
)
_STATE, _NEXT_UINT32, _NEXT_DOUBLE = 0, 2, 3  # places among the pointers of a bitgen_t


def uniform(rng: np.random.Generator) -> float:
    """`rng.random()`, as a `drawing_kernel` writes it."""
    return rng.random()


def _random_bits(rng: np.random.Generator) -> int:
    return int(rng.integers(2**32, dtype=np.uint32))


@inline_kernel
def shuffle(values: Ints, rng: np.random.Generator) -> None:
    """`rng.shuffle(values)`, as a `drawing_kernel` writes it: Fisher and Yates, by rejection."""
    last, mask = len(values) - 1, 0xFFFFFFFF
    while last > 0:
        while mask >> 1 >= last:
            mask >>= 1
        drawn = _random_bits(rng) & mask
        other = min(drawn, last)  # a rejected draw swaps nothing, so there is no branch to mispredict
        values[last], values[other] = values[other], values[last]
        last -= drawn <= last


@inline_kernel
def integer_below(count: int, rng: np.random.Generator) -> int:
    """`rng.integers(count)`, as a `drawing_kernel` writes it: Lemire's method, for a count below 2³¹."""
    if count == 1:
        return 0
    product = _random_bits(rng) * count
    while product & 0xFFFFFFFF < count and product & 0xFFFFFFFF < 2**32 % count:
        product = _random_bits(rng) * count
    return product >> 32


def generator(seed: int, generation: int) -> np.random.Generator:
    rng = np.random.Generator(np.random.PCG64(np.array([seed, generation], np.uint32)))
    address_of(rng)  # now, because a run makes several generators in a row, and that is quicker
    return rng


@lru_cache(maxsize=64)  # which keeps the generator alive, so its address stays right
def address_of(rng: np.random.Generator) -> int:
    """What a kernel gets in place of the generator."""
    return int(_address_in(rng.bit_generator.capsule, b"BitGenerator"))


def drawing_kernel(function: Function) -> Function:
    """A kernel whose last argument is a generator, to draw from with the functions above."""
    compiled = kernel(function)

    @in_kernels(compiled)
    @wraps(function)
    def call(*arguments: Any) -> object:
        return compiled(*arguments[:-1], address_of(arguments[-1]))

    return cast(Function, call) if COMPILING else function


def _compile_as(function: Callable[..., object], place: int, result: Any) -> None:
    """In a kernel, `function(rng)` becomes bitgen->next(bitgen->state), where `next` is at `place`."""

    def call(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        pointer = ir.IntType(8).as_pointer()
        fields = builder.inttoptr(arguments[0], pointer.as_pointer())
        state, draw = (builder.load(builder.gep(fields, [ir.IntType(32)(i)])) for i in (_STATE, place))
        kind = ir.FunctionType(context.get_value_type(result), [pointer])
        return builder.call(builder.bitcast(draw, kind.as_pointer()), [state])

    type_callable(function)(lambda _: lambda address: result if address == numba.intp else None)
    lower_builtin(function, numba.intp)(call)


_compile_as(uniform, _NEXT_DOUBLE, numba.float64)
_compile_as(_random_bits, _NEXT_UINT32, numba.uint32)


@drawing_kernel
def shuffled_rows(table: Ints, rng: np.random.Generator) -> Ints:
    """`rng.permuted(table, axis=1)`, but faster."""
    rows = table.copy()
    for i in range(len(rows)):
        shuffle(rows[i], rng)
    return rows


@drawing_kernel
def permutation(count: int, rng: np.random.Generator) -> Ints:
    """`rng.permutation(count)`."""
    values = np.empty(count, np.intp)
    for i in range(count):
        values[i] = i
    shuffle(values, rng)
    return values
