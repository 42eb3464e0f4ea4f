from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from types import MappingProxyType
from typing import TYPE_CHECKING, Literal, NamedTuple

from . import _core
from ._network import Network
from ._options import Method, Objective, Status
from ._result import FailureKind, Result

if TYPE_CHECKING:
    from pandas import DataFrame


class Route(NamedTuple):
    """A path, and how much of a commodity it carries.

    A route of segments has no `nodes` or `links`, and the `delay` of its slowest path. See `Solution.route_segments`.
    """

    commodity: str
    flow: float
    delay: float
    nodes: tuple[str, ...]
    links: tuple[str, ...]


class ResourceUse(NamedTuple):
    """A resource with its load, and its price in the certificate. Either is None where the solution has none."""

    kind: Literal["technology", "airtime", "link"]
    id: str
    capacity: float
    load: float | None
    price: float | None


class Level(NamedTuple):
    """Of a fair solution: `prices`, by (kind, id), prove that `commodities` cannot pass flow / weight = `level`.

    `tie` is 0 if the prices hold against all paths. Otherwise the levels are nested: each counts only the paths that
    are the cheapest, to within the tie, at every earlier level's prices, and some of its prices may be negative.
    """

    level: float
    commodities: tuple[str, ...]
    prices: dict[tuple[str, str], float]
    tie: float = 0.0


class Failure(NamedTuple):
    """The optimum without the element `failed`, which takes `links` away, in one `period`.

    `harm` is how much worse `value` is than the intact one. `cut_off` names the commodities that lose their last
    feasible path, and `cut_off_flow` is what they carried; `value` is that of the rest. Under "congestion" and "cost",
    those that keep some path are still carried, and are `late`.
    Under "fair", failures are ranked by `weight_lost`: the weight, such as clients, whose service is lost.
    The status "unproved" means numerical trouble in this scenario: any value can be reached, and any bound is true.
    """

    failed: str
    status: Status
    value: float | None
    bound: float | None
    gap: float | None
    harm: float | None
    cut_off: tuple[str, ...]
    cut_off_flow: float
    proved_by_intact: bool
    seconds: float
    links: tuple[str, ...]
    kind: FailureKind
    period: str | None
    late: tuple[str, ...]
    late_flow: float
    weight_lost: float | None
    lowest_share: float | None


class Solution(Result):
    """Routes and the prices that prove them. `print` shows the command's summary, and a notebook the report.

    status: "optimal"; "heuristic"; "stopped" with the best so far; "infeasible"; "unbounded"; or, with `max_routes`,
        "feasible" if the search has ended without closing the gap.
    value: of the objective. None without feasible routes.
    bound, gap: what the prices prove. None where they prove nothing; `bound` also under "fair", which has `levels`.
    late_routes: how many routes break their delay bound. Only "vilbas" has any.
    max_routes, segments: the limits that it was solved with, or None.
    policies: with `segments`, how many commodities leave plain shortest-path forwarding, and so need a policy.
    """

    _handle: _core.Solution
    network: Network
    status: Status
    objective: Objective
    method: Method
    alpha: float
    value: float | None
    bound: float | None
    gap: float | None
    seconds: float
    late_routes: int
    max_routes: int | None = None
    segments: int | None = None
    policies: int | None = None

    def __init__(self, _handle: _core.Solution) -> None:
        self._adopt(_handle, network=Network(_handle.network()))

    @cached_property
    def unroutable(self) -> tuple[str, ...]:
        """The commodities that have no feasible path."""
        return tuple(name for (name,) in self._rows("unroutable", "id"))

    @cached_property
    def unbounded(self) -> tuple[str, ...]:
        """The commodities that have no demand and a path that uses no capacity."""
        return tuple(name for (name,) in self._rows("unbounded", "id"))

    @cached_property
    def too_small(self) -> tuple[tuple[str, str], ...]:
        """The (kind, id) of the resources that make it infeasible."""
        return tuple(self._rows("too_small", "kind", "id"))

    @cached_property
    def flows(self) -> Mapping[str, float]:
        """Each commodity's total flow, by id."""
        return MappingProxyType(dict(self._rows("commodities", "id", "flow")))

    @property
    def obstacles(self) -> Mapping[str, str]:
        """What stops each of `unroutable`: "cut_off", "max_delay", "max_hops", "avoid", or only their "combination".

        It is "segments" if there is a feasible path, but no route of so few segments.
        """
        return MappingProxyType({name: word for name, word in self._rows("unroutable", "id", "obstacle") if word})

    @cached_property
    def routes(self) -> tuple[Route, ...]:
        """In the order of the commodities."""
        return self._named_rows("routes", Route)

    @cached_property
    def route_segments(self) -> tuple[tuple[tuple[Literal["node", "link"], str], ...], ...]:
        """For each of `routes`, its segments as (kind, id). A path has none."""
        return tuple(segments for (segments,) in self._rows("routes", "segments"))

    @cached_property
    def resources(self) -> tuple[ResourceUse, ...]:
        """In the order of `network.resources`."""
        return self._named_rows("resources", ResourceUse)

    @cached_property
    def levels(self) -> tuple[Level, ...]:
        """The certificate under "fair", rising."""
        return tuple(
            Level(level, commodities, {(kind, name): price for kind, name, price in prices}, tie)
            for level, commodities, prices, tie in self._rows("levels", *Level._fields)
        )

    def to_pandas(self, table: Literal["routes", "commodities", "resources"]) -> DataFrame:
        """The routes, the commodities with their flows, or the resources with their loads and prices."""
        if table == "routes":
            return self._frame(table, Route._fields if self.segments is None else (*Route._fields[:3], "segments"))
        frame = self._frame(table)
        return self.network.to_pandas(table).merge(frame, on="id") if table == "commodities" else frame

    def __repr__(self) -> str:
        return f"<cglad.Solution: {self.status}, {self.objective} {self.value}>"

    def __getstate__(self) -> tuple[bytes, list[str], int]:
        return self._handle.serialize(), *self._handle.mismatches()

    def __setstate__(self, state: tuple[bytes, list[str], int]) -> None:
        Solution.__init__(self, _core.deserialize_solution(*state))


class FailureStudy(Result):
    """The optimum under each single failure. `print` shows the command's summary, and a notebook the report.

    intact: the solution with nothing failed, in the busiest period.
    """

    _handle: _core.FailureStudy
    kinds: tuple[FailureKind, ...]
    intact: Solution
    scenario_count: int
    seconds: float

    def __init__(self, _handle: _core.FailureStudy) -> None:
        self._adopt(_handle, intact=Solution(_handle.intact()))

    @cached_property
    def failures(self) -> tuple[Failure, ...]:
        """Each in each period, worst first. A stop leaves some out, and all unless `intact` is solved."""
        return self._named_rows("failures", Failure)

    def to_pandas(self) -> DataFrame:
        """A row for each failure."""
        return self._frame("failures", Failure._fields)

    def __repr__(self) -> str:
        return f"<cglad.FailureStudy: {len(self.failures)} of {self.scenario_count} {', '.join(self.kinds)}>"


def solution_handle(solution: Solution) -> _core.Solution:
    if not isinstance(solution, Solution):
        raise TypeError(f"expected a cglad.Solution, not {type(solution).__name__}; see read_solution")
    return solution._handle
