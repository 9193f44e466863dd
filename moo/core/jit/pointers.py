"""Kernels that are called through their address, so that the caller is compiled once for all of them.

A row kernel is `kernel(x, out)` or `kernel(x, out, constants)`. It reads the row x and fills the row `out`.
"""

from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

import numba
import numpy as np
from numba.extending import lower_builtin, type_callable

from moo.core.arrays import Floats, as_writable
from moo.core.jit.kernels import COMPILING, inline_kernel

RowKernel = Callable[..., None]
NO_CONSTANTS = np.empty(0)
_ROW = numba.float64[::1]


class Pointer(NamedTuple):
    """A row kernel with its constants. It is valid only in this process."""

    address: int
    constants: Floats

    @staticmethod
    def to(kernel: RowKernel, constants: Floats = NO_CONSTANTS) -> "Pointer":
        return Pointer(_address(kernel, len(constants) > 0), constants)


def map_rows(kernel: RowKernel, X: Floats, columns: int, constants: Floats = NO_CONSTANTS) -> Floats:
    """The kernel's result for each row of X."""
    table = np.empty((len(X), columns))
    _fill(table, as_writable(X), _address(kernel, len(constants) > 0), constants)
    return table


@inline_kernel
def _fill(table: Floats, X: Floats, address: int, constants: Floats) -> None:
    for i in range(len(X)):
        call(Pointer(address, constants), X[i], table[i])


@inline_kernel
def call(pointer: Pointer, x: Floats, out: Floats) -> None:
    if len(pointer.constants):
        _call_at(pointer.address, (x, out, pointer.constants))
    else:
        _call_at(pointer.address, (x, out))


@cache
def _address(kernel: Any, has_constants: bool) -> Any:
    if not COMPILING:
        return kernel
    compiled = kernel.get_compile_result(numba.void(*[_ROW] * (2 + has_constants)))
    return compiled.library.get_pointer_to_function(compiled.fndesc.llvm_func_name)


def _call_at(address: Any, rows: tuple[Floats, ...]) -> None:
    """This body runs only with NUMBA_DISABLE_JIT, where the address is the function itself."""
    address(*rows)


@type_callable(_call_at)  # type: ignore[untyped-decorator]
def _type_call(_: Any) -> Any:
    return lambda address, rows: numba.none if set(rows) == {_ROW} else None


@lower_builtin(_call_at, numba.intp, numba.types.UniTuple)  # type: ignore[untyped-decorator]
def _lower_call(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    convention, types = context.call_conv, list(signature.args[1])
    callee = builder.inttoptr(arguments[0], convention.get_function_type(numba.none, types).as_pointer())
    rows = [builder.extract_value(arguments[1], place) for place in range(len(types))]
    status, _ = convention.call_function(builder, callee, numba.none, types, rows)
    with builder.if_then(status.is_error, likely=False):
        convention.return_status_propagate(builder, status)
    return context.get_dummy_value()
