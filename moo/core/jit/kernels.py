"""The decorators for compiled loops."""

from collections.abc import Callable
from functools import cached_property
from typing import Any, TypeVar, cast

import numba
from numba.core.registry import CPUDispatcher

from moo.core.jit.cache import keep_on_disk
from moo.core.jit.linking import LinkingCompiler

Function = TypeVar("Function", bound=Callable[..., object])
COMPILING = not numba.config.DISABLE_JIT  # NUMBA_DISABLE_JIT=1 runs kernels as Python, for a debugger


def kernel(function: Function) -> Function:
    """Compile a hot loop on first use, keep it on disk, and let other threads run meanwhile."""
    return _compiled(function)


def inline_kernel(function: Function) -> Function:
    """A kernel that makes no array. Its callers inline it, and taking a row counts no reference."""
    return _compiled(function, _nrt=False, forceinline=True)


def in_kernels(compiled: Callable[..., object]) -> Callable[[Function], Function]:
    """Where a kernel calls the decorated Python function, it gets the kernel `compiled` instead."""

    def decorate(function: Function) -> Function:
        if COMPILING:
            vars(function).update(in_kernels=compiled, _numba_type_=numba.typeof(compiled))
        return function

    return decorate


def _compiled(function: Function, **options: bool) -> Function:
    if not COMPILING:
        return function
    common = {"nopython": True, "nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}
    compiled = _Kernel(function, targetoptions=common | options)
    keep_on_disk(compiled)
    return cast(Function, compiled)


class _Kernel(CPUDispatcher):  # type: ignore[misc]
    """Other kernels call a copy that Python cannot call. That entry takes as long to compile as the rest."""

    @cached_property
    def for_kernels(self) -> Any:
        options = self.targetoptions | {"no_cpython_wrapper": True}
        return CPUDispatcher(self.py_func, targetoptions=options, pipeline_class=LinkingCompiler)

    @property
    def _numba_type_(self) -> Any:
        return self.for_kernels._numba_type_
