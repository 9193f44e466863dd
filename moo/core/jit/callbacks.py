"""Lets a compiled loop call a problem that is written in Python."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import numba
import numpy as np
from numba.extending import lower_builtin, type_callable

from moo.core.arrays import Floats
from moo.core.jit.kernels import inline_kernel
from moo.core.jit.pointers import Pointer


@contextmanager
def pointers_to(
    evaluate: Callable[[Floats], tuple[Floats, float]], n_var: int, n_obj: int
) -> Iterator[tuple[Pointer, Pointer]]:
    """Two row kernels: the objectives that `evaluate` gives, and then its violation as one constraint.

    An exception ends the calls of `evaluate`, and is raised when the block ends. The loop runs on until
    then, because Numba never frees the arrays of a kernel that an exception passes through.
    """
    shared = np.zeros(1 + n_var + n_obj + 1)  # the address of `call`, x, f and the violation
    x, f = shared[1 : 1 + n_var], shared[1 + n_var : -1]
    raised: list[BaseException] = []

    def call() -> None:
        if not raised:
            try:
                f[:], shared[-1] = evaluate(x)
            except BaseException as error:
                raised.append(error)

    shared.view(np.int64)[0] = id(call)
    yield Pointer.to(_objectives, shared), Pointer.to(_violation, shared)
    if raised:
        raise raised.pop()


@inline_kernel
def _objectives(x: Floats, f: Floats, shared: Floats) -> None:
    for k in range(len(x)):
        shared[1 + k] = x[k]
    _call_python(np.float64(shared[0]).view(np.int64))
    for j in range(len(f)):
        f[j] = shared[1 + len(x) + j]


@inline_kernel
def _violation(x: Floats, g: Floats, shared: Floats) -> None:
    g[0] = shared[-1]


def _call_python(address: Any) -> None:
    """In a kernel, calls the Python function that has this `id`."""
    raise NotImplementedError


@type_callable(_call_python)  # type: ignore[untyped-decorator]
def _type_call(_: Any) -> Any:
    return lambda address: numba.none


@lower_builtin(_call_python, numba.int64)  # type: ignore[untyped-decorator]
def _lower_call(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    python = context.get_python_api(builder)
    lock = python.gil_ensure()
    result = python.call_function_objargs(builder.inttoptr(arguments[0], python.pyobj), ())
    python.decref(result)
    python.gil_release(lock)
    with builder.if_then(builder.icmp_unsigned("==", result, python.get_null_object()), likely=False):
        context.call_conv.return_exc(builder)  # Ctrl+C can arrive outside any `try`
    return context.get_dummy_value()
