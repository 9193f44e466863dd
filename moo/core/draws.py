"""Random numbers inside kernels, from the same stream as the Python around them.

Numba accepts a `Generator`, but unpacking one takes longer than breeding a child. So a kernel gets the
address of its `bitgen_t`, the structure through which NumPy's C interface draws.
"""

import ctypes
from collections.abc import Callable
from functools import wraps
from typing import Any, cast

import numba
import numpy as np
from llvmlite import ir
from numba.extending import lower_builtin, type_callable

from moo.core.arrays import Function, kernel

_address_in = ctypes.PYFUNCTYPE(ctypes.c_ssize_t, ctypes.py_object, ctypes.c_char_p)(
    ("PyCapsule_GetPointer", ctypes.pythonapi)
)
_STATE, _NEXT_DOUBLE = 0, 3  # places among the pointers of a bitgen_t


def uniform(rng: np.random.Generator) -> float:
    """`rng.random()`, as a `drawing_kernel` writes it."""
    return rng.random()


def drawing_kernel(function: Function) -> Function:
    """A kernel, called from Python, whose last argument is a generator to draw from with `uniform`."""
    compiled = kernel(function)

    @wraps(function)
    def call(*arguments: Any) -> object:
        return compiled(*arguments[:-1], _address_in(arguments[-1].bit_generator.capsule, b"BitGenerator"))

    return function if numba.config.DISABLE_JIT else cast(Function, call)


def _signature(_: object) -> Callable[[object], object]:
    return lambda address: numba.float64 if address == numba.intp else None


def _next_double(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    """bitgen->next_double(bitgen->state)"""
    pointer = ir.IntType(8).as_pointer()
    fields = builder.inttoptr(arguments[0], pointer.as_pointer())
    state, draw = (builder.load(builder.gep(fields, [ir.IntType(32)(i)])) for i in (_STATE, _NEXT_DOUBLE))
    kind = ir.FunctionType(ir.DoubleType(), [pointer])
    return builder.call(builder.bitcast(draw, kind.as_pointer()), [state])


type_callable(uniform)(_signature)
lower_builtin(uniform, numba.intp)(_next_double)
