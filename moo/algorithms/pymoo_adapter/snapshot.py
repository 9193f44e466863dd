"""What a run has changed in one of pymoo's algorithms, as plain data, so that a state can be saved.

A snapshot is JSON, a zero byte, and the bytes of the arrays that the JSON refers to. It holds only the
attributes that differ from a freshly set-up algorithm, and is restored onto such a one. It can name no
function and only the classes in `_MADE_LATER`, so a file cannot make us run code.
"""

import json
from collections.abc import Iterator
from functools import partial
from hashlib import blake2b
from types import BuiltinFunctionType, FunctionType, MethodType, ModuleType
from typing import Any

import numpy as np
from numpy.typing import NDArray
from pymoo.algorithms.moo.nsga3 import HyperplaneNormalization
from pymoo.core.individual import Individual
from pymoo.core.population import Population
from pymoo.core.problem import Problem

_MADE_LATER = {kind.__name__: kind for kind in (HyperplaneNormalization,)}  # by SPEA2, in its first step
_CODE = (FunctionType, BuiltinFunctionType, MethodType, ModuleType, partial, type)
# These are outdated after a generation, or belong to the run that restores the snapshot.
_NOT_STORED = {"off", "display", "output", "sampling", "problem", "pop_size", "n_offsprings"}
_CONTAINERS = {"list": list, "tuple": tuple, "set": set}


class FreshAlgorithm:
    """An algorithm that was just set up, with a record of its attributes at that moment."""

    def __init__(self, algorithm: Any, settings: str) -> None:
        """`settings` is the algorithm's `digest` before its set-up."""
        self._algorithm, self._digest = algorithm, settings
        self._attributes = {path: (owner, _summary(value)) for path, owner, value in _attributes(algorithm)}
        self._parts = {id(owner) for owner, _ in self._attributes.values()}
        self._owners = {path.rpartition(".")[0]: owner for path, (owner, _) in self._attributes.items()}

    def changes(self) -> NDArray[np.uint8]:
        writer, changes = _Writer(), {}
        for prefix, owner in self._owners.items():
            for name, value in vars(owner).items():
                path = f"{prefix}.{name}"
                if name in _NOT_STORED or id(value) in self._parts:
                    continue
                if path not in self._attributes or _differs(value, self._attributes[path][1]):
                    changes[path] = writer.write(value)
        content = {"settings": self._digest, "changes": changes, "individuals": writer.individuals()}
        return np.frombuffer(
            json.dumps(content, separators=(",", ":")).encode() + b"\0" + writer.data, np.uint8
        )

    def restore(self, snapshot: NDArray[np.uint8]) -> None:
        text, _, data = snapshot.tobytes().partition(b"\0")
        content, algorithm = json.loads(text), self._algorithm
        if content["settings"] != self._digest:
            raise ValueError("the run was made with other settings, or with another version of pymoo")
        reader = _SnapshotReader(data, algorithm.random_state, content["individuals"])
        widths = {((len(each.X), *np.shape(each.X)[1:]), each.F.shape) for each in reader.individuals}
        if widths != {((algorithm.problem.n_var,), (algorithm.problem.n_obj,))}:
            raise ValueError("its stored solutions do not fit the problem")
        for path, stored in content["changes"].items():
            prefix, _, name = path.rpartition(".")
            attributes = vars(self._owners[prefix])
            old = attributes.get(name)
            new = reader.read(stored, old)
            # pymoo's compiled functions do not check the widths of their arrays.
            reshaped = type(old) is type(new) is np.ndarray and old.size and old.shape[-1:] != new.shape[-1:]
            if reshaped or name in _NOT_STORED:
                raise ValueError(f"its stored {name} does not fit")
            attributes[name] = new


def digest(algorithm: Any) -> str:
    """A short hash of an algorithm's settings."""
    summaries = {path: _summary(value) for path, _, value in _attributes(algorithm)}
    return blake2b(repr(sorted(summaries.items())).encode(), digest_size=8).hexdigest()


def _is_part(value: Any) -> bool:
    """Whether it is an object with attributes of its own, such as an operator."""
    return hasattr(value, "__dict__") and not isinstance(value, (*_CODE, np.ndarray, Individual, Problem))


def _attributes(owner: Any, prefix: str = "", seen: set[int] | None = None) -> Iterator[tuple[str, Any, Any]]:
    """The path, owner and value of every attribute of an algorithm and of its parts."""
    seen = set() if seen is None else seen
    seen.add(id(owner))
    yield f"{prefix}.__class__", owner, type(owner)
    for name, value in vars(owner).items():
        if name in _NOT_STORED:
            continue
        yield f"{prefix}.{name}", owner, value
        if _is_part(value) and id(value) not in seen:
            yield from _attributes(value, f"{prefix}.{name}", seen)


def _differs(value: Any, summary: Any) -> bool:
    return isinstance(value, Population | np.random.Generator) or _summary(value) != summary


def _summary(value: Any) -> Any:
    """A value in a form that is equal for equal values, also in another process and on another machine."""
    if isinstance(value, np.generic):
        value = value.item()
    if value is None or isinstance(value, str | int | float):
        return repr(value)
    if isinstance(value, np.ndarray) and value.dtype != object:
        return _ArraySummary(value)
    if isinstance(value, list | tuple):
        return [_summary(each) for each in value]
    if isinstance(value, dict):
        return [(str(key), _summary(each)) for key, each in value.items()]
    return getattr(value, "__qualname__", type(value).__qualname__)


class _ArraySummary:
    """Compares exactly. Its text is rounded, since processors differ in the last digits."""

    def __init__(self, array: NDArray[Any]) -> None:
        self._array = array.copy()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _ArraySummary) and np.array_equal(self._array, other._array)

    def __repr__(self) -> str:
        return f"{self._array.shape} {blake2b(self._array.astype(np.float32).tobytes()).hexdigest()}"


class _Writer:
    """Turns values into JSON, where each is a scalar or a pair of its kind and its content."""

    def __init__(self) -> None:
        self.data = bytearray()
        self._rows: dict[Individual, int] = {}

    def write(self, value: Any) -> Any:
        if isinstance(value, np.generic):
            value = value.item()
        if value is None or isinstance(value, str | int | float):
            return value
        if isinstance(value, Individual):
            return ["individual", self._row(value)]
        if isinstance(value, Population):
            return ["population", [self._row(each) for each in value]]
        if isinstance(value, np.ndarray) and value.dtype.kind in "biuf":
            self.data += value.tobytes()
            return ["array", [value.dtype.str, value.shape, len(self.data) - value.nbytes]]
        if isinstance(value, np.random.Generator):
            return ["generator", value.bit_generator.state]
        if isinstance(value, dict):
            return ["dict", [[self.write(key), self.write(each)] for key, each in value.items()]]
        kind = type(value).__name__
        if type(value) in _CONTAINERS.values():
            return [kind, [self.write(each) for each in value]]
        if type(value) in _MADE_LATER.values():
            return [kind, self.write(vars(value))]
        raise ValueError(f"it keeps a {kind} between generations, which cannot be stored for rewinding")

    def individuals(self) -> dict[str, Any]:
        """All individuals that were written, with a column for each of their attributes."""
        listed = list(self._rows)
        keys = dict.fromkeys(key for each in listed for key in each.data)
        columns = {key: [getattr(each, key) for each in listed] for key in "XFG"}
        columns |= {key: [each.data.get(key) for each in listed] for key in keys}
        return {key: self._column(values) for key, values in columns.items()}

    def _column(self, values: list[Any]) -> Any:
        if all(type(each) is np.ndarray and each.shape == values[0].shape for each in values):
            return self.write(np.array(values))
        return self.write(values)

    def _row(self, individual: Individual) -> int:
        return self._rows.setdefault(individual, len(self._rows))


class _SnapshotReader:
    def __init__(self, data: bytes, generator: np.random.Generator, columns: dict[str, Any]) -> None:
        self._data, self._generator = data, generator
        read = {key: self.read(column) for key, column in columns.items()}
        self.individuals = [
            Individual(**{key: value for key, value in zip(read, row, strict=True) if value is not None})
            for row in zip(*read.values(), strict=True)
        ]
        for each in self.individuals:
            each.evaluated.update("FGH" if "evaluation" in each.data else "")

    def read(self, stored: Any, old: Any = None) -> Any:
        if not isinstance(stored, list):
            return stored
        kind, content = stored
        if kind == "individual":
            return self.individuals[content]
        if kind == "population":
            members = [self.individuals[row] for row in content]
            if isinstance(old, Population) and type(old) is not Population:  # an archive, with its settings
                return type(old)(individuals=members, **vars(old))
            return Population(members)
        if kind == "array":
            dtype, shape, start = content
            return np.frombuffer(self._data, dtype, int(np.prod(shape)), start).reshape(shape).copy()
        if kind == "generator":
            self._generator.bit_generator.state = content
            return self._generator
        if kind == "dict":
            return {self.read(key): self.read(each) for key, each in content}
        if kind in _CONTAINERS:
            return _CONTAINERS[kind](map(self.read, content))
        part = object.__new__(_MADE_LATER[kind])
        vars(part).update(self.read(content))
        return part
