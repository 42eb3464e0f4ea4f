from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from . import _core
from ._errors import InputError
from ._network import Network, data_frame, no_such_table
from ._options import Status
from ._results import _Reported
from ._simulation import FailureKind

if TYPE_CHECKING:
    from pandas import DataFrame


class Purchase(NamedTuple):
    """`count` modules, each of this capacity and cost, for a technology or for both directions of a link.

    The last three name a scenario that needs them. The failure is None for the intact network, and the period is None
    for plain traffic.
    """

    kind: Literal["technology", "link"]
    id: str
    capacity: float
    cost: float
    count: float  # type: ignore[assignment]  # The file's key, though it hides the method of tuples.
    failure_kind: FailureKind | None
    failure: str | None
    period: str | None


class Plan(_Reported):
    """What to buy. `print` shows the command's summary, and a notebook the report.

    status: "optimal"; "feasible" if the search ended without that proof, as it does when `timed_out`;
        "infeasible"; or "stopped", by Ctrl-C or without a plan.
    value: the cost of the purchases. None without a plan.
    bound, gap: no plan costs less than `bound`. Above `price_bound`, which prices prove, it rests on a search.
    late, cut_off: how many commodities are so in at least one scenario. `carried_late` and `excused` name them.
    best_routing_bound: under "igp", what no plan for any routing could undercut.
    on_shortest_paths: under "best", the upgraded network's peaks on shortest paths: intact, and at worst.
    unroutable: the commodities that make it infeasible, as they have no feasible path whatever is bought.
    too_small: the (kind, id) of the resources that make it infeasible, as they may not grow enough.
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
    late: int
    cut_off: int
    best_routing_bound: float | None
    on_shortest_paths: tuple[float, float] | None
    routing: Literal["best", "igp"]
    fractional: bool
    unroutable: tuple[str, ...]
    too_small: tuple[tuple[str, str], ...]

    def __init__(self, _handle: _core.Plan) -> None:
        vars(self).update(_handle.scalars(), network=Network(_handle.network()), _handle=_handle)

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("a Plan cannot be changed")

    @cached_property
    def purchases(self) -> tuple[Purchase, ...]:
        """The shopping list."""
        return tuple(map(Purchase._make, self._handle.purchases()))

    @cached_property
    def excused(self) -> Mapping[tuple[str, str], tuple[str, ...]]:
        """By a failure's (kind, id), the commodities that it cuts off, whatever is bought."""
        return MappingProxyType(self._handle.excused())

    @cached_property
    def carried_late(self) -> Mapping[tuple[str | None, str | None], tuple[str, ...]]:
        """Likewise, those whose paths then break their rules, besides those of the intact network: (None, None)."""
        return MappingProxyType(self._handle.carried_late())

    def apply(self) -> Network:
        """The network with the purchases made."""
        if self.value is None:
            raise InputError(f"there is no plan to apply: the status is {self.status}")
        return Network(self._handle.upgraded())

    def to_pandas(self, table: Literal["purchases", "excused", "carried_late"] = "purchases") -> DataFrame:
        """The purchases with their `total_cost`, or a row for each commodity that a failure cuts off or makes late."""
        if table == "purchases":
            bought = data_frame(self.purchases, Purchase._fields)
            return bought.assign(total_cost=bought["count"] * bought["cost"])
        if table in ("excused", "carried_late"):
            harmed = (self.excused if table == "excused" else self.carried_late).items()
            rows = ((*failure, commodity) for failure, commodities in harmed for commodity in commodities)
            return data_frame(rows, ("failure_kind", "failure", "commodity"))
        raise no_such_table(table, ("purchases", "excused", "carried_late"))

    def __repr__(self) -> str:
        return f"<cglad.Plan: {self.status}, cost {self.value}>"

    def __getstate__(self) -> tuple[Network, tuple[Any, ...]]:
        return self.network, self._handle.pack()

    def __setstate__(self, state: tuple[Network, tuple[Any, ...]]) -> None:
        Plan.__init__(self, _core.unpack_plan(state[0]._handle, state[1]))
