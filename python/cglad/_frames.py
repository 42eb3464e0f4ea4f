"""DataFrames, which the library reads as the text of a CSV table, so that one set of rules serves both."""

from __future__ import annotations

import json
import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, NamedTuple

from . import _core
from ._calls import Warn
from ._errors import InputError
from ._keys import modules, policy

_AMBIGUOUS = (
    "traffic: the DataFrame could be a matrix or a list of demands; "
    "give a matrix the same labels on both axes, and a list its nodes as text"
)


def is_pandas(value: object, kind: str) -> bool:
    return isinstance(value, getattr(sys.modules.get("pandas"), kind, ()))


class Text(NamedTuple):
    """Text that is made for the library to read. `place` says what stands on a line, counted from 1, or on all."""

    name: str
    content: str
    place: Callable[[int | None], str]

    def located(self, message: str) -> str:
        """Names the place where the message names a line."""
        if message.startswith(f"{self.name}:"):
            line, _, cause = message.removeprefix(f"{self.name}:").partition(" ")
            message = f"{self.place(int(line.split(':')[0]) if line else None)}: {cause}"
        return message.replace(self.name, self.place(None))

    @contextmanager
    def locating(self, warn: Warn) -> Iterator[Warn]:
        """Does so for errors, and gives a handler that does so for warnings."""
        try:
            yield lambda message: warn(self.located(message))
        except InputError as error:
            raise InputError(self.located(str(error))) from None


def _with_named_index(frame: Any) -> Any:
    """An index that has a name is a column, as after `groupby`."""
    named = [name for name in frame.index.names if name is not None and name not in frame.columns]
    return frame.reset_index(named) if named else frame


def _values(column: Any) -> list[Any]:
    """In Python's types, with None for what is missing. Whole numbers that pandas made floats are whole again."""
    return [
        None
        if is_missing
        else int(value)
        if isinstance(value, float) and abs(value) < 1e16 and value.is_integer()
        else value
        for value, is_missing in zip(column.tolist(), column.isna().tolist(), strict=True)
    ]


def records(given: Any) -> list[Mapping[str, Any]]:
    """The rows of a DataFrame, or a list of mappings as it is."""
    if is_pandas(given, "DataFrame"):
        frame = _with_named_index(given).rename(columns={"technologies": "technology"})
        if not frame.columns.is_unique:
            raise ValueError("give each column a name of its own")
        rows = zip(*(_values(column) for _, column in frame.items()), strict=True)
        return [dict(zip(frame.columns, row, strict=True)) for row in rows]
    listed = [given] if isinstance(given, Mapping) else list(given)
    if not all(isinstance(row, Mapping) for row in listed):
        raise TypeError("give a DataFrame, or a list of dictionaries with the keys of the network file")
    return listed


def _spelt_policy(value: Any) -> str:
    """As the network file has it. Any other nested value becomes text that fits no column."""
    try:
        lists = {period: [{kind: name} for kind, name in segments] for period, segments in policy(value)}
    except (TypeError, ValueError):
        return "[...]"
    return json.dumps(lists.get("", lists), ensure_ascii=False)


def _spelt(value: Any, decimal_mark: str) -> str:
    if isinstance(value, str):
        return value
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, float):
        return repr(value).replace(".", decimal_mark)
    if isinstance(value, Mapping):
        return _spelt_policy(value)
    if not isinstance(value, list | tuple | set | frozenset):
        return "" if value is None else str(value)
    if any(isinstance(item, list | tuple | Mapping) for item in value):
        try:
            return ";".join(f"{capacity!r}:{cost!r}" for capacity, cost in modules(value))
        except (TypeError, ValueError):
            return _spelt_policy(value)
    names = [str(item) for item in (value if isinstance(value, list | tuple) else sorted(value, key=str))]
    if all(not any(mark in name for mark in ";|,") for name in names):
        # The closing mark keeps a name such as NA from being taken for a blank.
        return "".join(f"{name};" for name in names)
    return "[" + ", ".join(f'"{name}"' if "'" in name else f"'{name}'" for name in names) + "]"


def _line(values: Any, decimal_mark: str = ".") -> str:
    return ",".join('"' + _spelt(value, decimal_mark).replace('"', '""') + '"' for value in values)


def as_table(name: str, what: str, given: Any, options: Mapping[str, Any]) -> Text:
    """`name` is what the library calls the text, and `what` the argument that holds the frame."""
    frame = _with_named_index(given)
    if frame.columns.empty:
        raise InputError(f"{what}: the DataFrame has no columns; give it a source and a target")
    # The library reads all tables with the mark that `decimal` names, also where that is meant for a file.
    mark = "," if options.get("decimal") == "comma" else "."
    rows = zip(*(_values(column) for _, column in frame.items()), strict=True)
    lines = [_line(map(str, frame.columns)), *(_line(row, mark) for row in rows)]

    def place(number: int | None) -> str:
        for position, line in enumerate(lines):
            if number is None:
                break
            number -= 1 + line.count("\n")
            if number <= 0:
                return f"{what}, row {given.index[position - 1 : position].tolist()[0]!r}" if position else what
        return what

    return Text(name, "\n".join(lines), place)


def is_list_of_demands(traffic: Any, options: Mapping[str, Any]) -> bool:
    """Whether it is a DataFrame with a row for each demand, and not a matrix."""
    if not is_pandas(traffic, "DataFrame"):
        return False
    rows, columns = traffic.index, traffic.columns
    if columns.empty or (len(rows) == len(columns) and set(map(str, rows)) == set(map(str, columns))):
        return False
    if not _holds_numbers(traffic):
        return True
    # A pivot table has names for both its axes.
    if rows.nlevels == 1 and columns.name is not None:
        return False
    if not _core.names_both_ends(_line(map(str, _with_named_index(traffic).columns)), options.get("columns", {})):
        return False
    # Nodes may be called source and target, too.
    if rows.inferred_type == "string":
        raise InputError(_AMBIGUOUS)
    return True


def check_is_no_matrix(traffic: Any, network: _core.Network) -> None:
    """For what was taken for a list of demands, once the nodes are known."""
    nodes = set(network.columns("nodes", ["id"])["id"])
    if all(nodes.issuperset(map(str, labels)) for labels in reversed(traffic.axes)) and _holds_numbers(traffic):
        raise InputError(_AMBIGUOUS)


def _holds_numbers(frame: Any) -> bool:
    return all(dtype.kind in "biufc" for dtype in frame.infer_objects().dtypes)
