from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from . import _core
from ._errors import InputError
from ._network import Network
from ._options import Status
from ._result import FailureKind
from ._tuning import ResultWithChanges

if TYPE_CHECKING:
    from pandas import DataFrame


class Purchase(NamedTuple):
    """`count` modules, each of this capacity and cost, for a technology or for both directions of a link.

    The last three name a scenario that needs them. The failure is None for the intact network, and the period is None
    for plain traffic.
    """

    kind: Literal["technology", "airtime", "link"]
    id: str
    capacity: float
    cost: float
    count: float  # type: ignore[assignment]  # The file's key, though it hides the method of tuples.
    failure_kind: FailureKind | None
    failure: str | None
    period: str | None


class Plan(ResultWithChanges):
    """What to buy. `print` shows the command's summary, and a notebook the report.

    status: "optimal"; "feasible" if the search ended without that proof, as it does when `timed_out`;
        "infeasible"; or "stopped", by Ctrl-C or without a plan.
    value: the cost of the purchases. None without a plan.
    bound, gap: no plan costs less than `bound`. Above `price_bound`, which prices prove, it rests on a search.
    late, cut_off: how many commodities are so in at least one scenario. `carried_late` and `excused` name them.
    best_routing_bound: unless "best", what no plan for any routing could undercut.
    on_shortest_paths: under "best", the upgraded network's peaks on shortest paths, intact and at worst, and
        the failure's kind, the failure and the period of the latter.
    changes: under "tuned", how many metrics and policies to change once the purchases are made; `steps` lists them.
    network: the one before the purchases.
    """

    _handle: _core.Plan
    network: Network
    status: Status
    value: float | None
    bound: float | None
    price_bound: float | None
    gap: float | None
    seconds: float
    survive: tuple[FailureKind, ...]
    alpha: float
    intact_alpha: float
    timed_out: bool
    late: int | None
    cut_off: int | None
    best_routing_bound: float | None
    on_shortest_paths: tuple[float, float, FailureKind | None, str | None, str | None] | None
    routing: Literal["best", "igp", "tuned"]
    fractional: bool
    changes: int = 0

    def __init__(self, _handle: _core.Plan) -> None:
        self._adopt(_handle, network=Network(_handle.network()))

    @cached_property
    def purchases(self) -> tuple[Purchase, ...]:
        """The shopping list."""
        return self._named_rows("purchases", Purchase)

    @cached_property
    def excused(self) -> Mapping[tuple[str | None, str | None], tuple[str, ...]]:
        """By a failure's (kind, id), the commodities that it cuts off, whatever is bought.

        Those that a planned outage cuts off are under (None, None).
        """
        return self._by_failure("excused")

    @cached_property
    def carried_late(self) -> Mapping[tuple[str | None, str | None], tuple[str, ...]]:
        """Likewise, those whose paths then break their rules, besides those of the intact network: (None, None)."""
        return self._by_failure("carried_late")

    def _by_failure(self, table: str) -> Mapping[tuple[str | None, str | None], tuple[str, ...]]:
        rows = self._rows(table, "failure_kind", "failure", "commodities")
        return MappingProxyType({(kind, failure): commodities for kind, failure, commodities in rows})

    @cached_property
    def unroutable(self) -> tuple[str, ...]:
        """The commodities that make it infeasible, as they have no feasible path whatever is bought."""
        return tuple(name for (name,) in self._rows("unroutable", "id"))

    @cached_property
    def too_small(self) -> tuple[tuple[str, str], ...]:
        """The (kind, id) of the resources that make it infeasible, as they may not grow enough."""
        return tuple(self._rows("too_small", "kind", "id"))

    def apply(self) -> Network:
        """The network with the purchases and changes made."""
        if self.value is None:
            raise InputError(f"there is no plan to apply: the status is {self.status}")
        return Network(self._handle.upgraded())

    def to_pandas(self, table: Literal["purchases", "steps", "excused", "carried_late"] = "purchases") -> DataFrame:
        """A row for each purchase, each change, or each commodity that a failure cuts off or makes late."""
        if table == "steps":
            return self._step_frame()
        frame = self._frame(table)
        if table in ("excused", "carried_late"):
            return frame.explode("commodities", ignore_index=True).rename(columns={"commodities": "commodity"})
        return frame

    def __repr__(self) -> str:
        return f"<cglad.Plan: {self.status}, cost {self.value}>"

    def __getstate__(self) -> tuple[Network, tuple[Any, ...]]:
        return self.network, self._handle.pack()

    def __setstate__(self, state: tuple[Network, tuple[Any, ...]]) -> None:
        Plan.__init__(self, _core.unpack_plan(state[0]._handle, state[1]))
