"""Carries the user's objects between processes, so that one which does not survive pickling harms nothing else.

Executors take a failure to unpickle badly: a process pool breaks for good, and Dask never answers. So they are given
only bytes, and the recipient unpickles those where it can report the failure.
"""

from __future__ import annotations

import pickle
import traceback
from dataclasses import dataclass, field
from importlib import import_module
from importlib.util import find_spec
from typing import Any, Generic, TypeVar

from ._errors import Error

T = TypeVar("T")


class Parcel(Generic[T]):
    """Holds `content` as it is until the parcel is pickled. `label` names the content in the error if it is lost."""

    def __init__(self, content: T, label: str) -> None:
        self._content, self._label = content, label
        self._packed: _Packed | None = None

    def open(self) -> T:
        """Raises `Error` if the content did not survive the journey."""
        content: T = self._content if self._packed is None else self._packed.unpack()
        return content

    def __getstate__(self) -> _Packed:
        return self._packed or _pack(self._content, self._label)

    def __setstate__(self, packed: _Packed) -> None:
        self._packed = packed


@dataclass
class _Packed:
    """Pickles of the same content, the most faithful first, and why the others could not be made."""

    label: str
    pickles: list[bytes] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)

    def add(self, content: object) -> None:
        plain = self._add_with(pickle, content)
        # Dask's workers know the user's script only through cloudpickle, which sends classes and functions whole.
        if (plain is None or b"__main__" in plain) and find_spec("cloudpickle"):
            self._add_with(import_module("cloudpickle"), content)

    def _add_with(self, pickler: Any, content: object) -> bytes | None:
        try:
            self.pickles.append(pickler.dumps(content))
        except Exception as error:
            self.faults.append(_described(error))
            return None
        return self.pickles[-1]

    def unpack(self) -> Any:
        faults = []
        for pickled in self.pickles:
            try:
                return pickle.loads(pickled)
            except Exception as error:
                faults.append(_described(error))
        raise Error(f"{self.label} cannot be pickled and unpickled: {(faults or self.faults)[0]}")


def _pack(content: object, label: str) -> _Packed:
    if isinstance(content, BaseException):
        packed = _Packed(f"{label} ({_described(content)})")
        packed.add(content)
        packed.add(_BypassingInit(content))
    else:
        packed = _Packed(label)
        packed.add(content)
    return packed


def _described(error: BaseException) -> str:
    return "".join(traceback.format_exception_only(error)).strip()


class _BypassingInit:
    """Unpickles as the exception. Pickle's own way calls the class with `args`, which many classes do not accept."""

    def __init__(self, error: BaseException) -> None:
        self.error = error

    def __reduce__(self) -> tuple[Any, ...]:
        return _rebuilt, (type(self.error), self.error.args, vars(self.error))


def _rebuilt(kind: type[BaseException], args: tuple[object, ...], attributes: dict[str, object]) -> BaseException:
    error = kind.__new__(kind)
    error.args = args
    vars(error).update(attributes)
    return error
