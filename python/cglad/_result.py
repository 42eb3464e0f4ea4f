"""What all results have in common. Their attributes and tables come from the library's description of each."""

from __future__ import annotations

import html
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, TypeVar

from . import _core
from ._calls import interruptible
from ._messages import in_python
from ._network import data_frame
from ._options import Path, file_name

if TYPE_CHECKING:
    from pandas import DataFrame

FailureKind: TypeAlias = Literal["links", "nodes", "technologies", "risks"]
Row = TypeVar("Row", bound=tuple[Any, ...])


class Result:
    _handle: _core.Solution | _core.FailureStudy | _core.Simulation | _core.Plan | _core.Tuning | _core.Estimate

    def write(self, path: Path) -> None:
        """Writes what the command's `-o` does, by extension: .json, .csv, or the report as .html. It is atomic."""
        interruptible(lambda: self._handle.write(file_name(path)))

    def to_html(self) -> str:
        """The report, a self-contained page that works offline."""
        return interruptible(self._handle.html)

    def _adopt(self, handle: Any, **others: object) -> None:
        vars(self).update(handle.scalars(), _handle=handle, **others)

    def _rows(self, table: str, *columns: str) -> list[tuple[Any, ...]]:
        return self._handle.table(table, columns)[2]

    def _named_rows(self, table: str, row: type[Row]) -> tuple[Row, ...]:
        named: Any = row
        return tuple(map(named._make, self._rows(table, *named._fields)))

    def _frame(self, table: str, columns: Sequence[str] | None = None) -> DataFrame:
        names, numbers, rows = self._handle.table(table, columns)
        return data_frame(rows, names).astype(dict.fromkeys(numbers, float))

    def _repr_html_(self) -> str:
        # A frame keeps the page's styles and scripts apart from the notebook's.
        return (
            '<iframe sandbox="allow-scripts" title="cglad report" style="width: 100%; height: 720px; border: 0" '
            f'srcdoc="{html.escape(self.to_html())}"></iframe>'
        )

    def __str__(self) -> str:
        return in_python(self._handle.summary().rstrip(), self._handle.network())

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"a {type(self).__name__} cannot be changed")
