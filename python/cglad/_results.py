from __future__ import annotations

import html
from collections.abc import Mapping
from functools import cached_property
from types import MappingProxyType
from typing import TYPE_CHECKING, Literal, NamedTuple

from . import _core
from ._calls import interruptible
from ._messages import in_python
from ._network import Network, data_frame, no_such_table
from ._options import Method, Objective, Path, Status, file_name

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

    kind: Literal["technology", "link"]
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
    kind: Literal["links", "technologies", "nodes", "risks"]
    period: str | None
    late: tuple[str, ...]
    late_flow: float
    weight_lost: float | None
    lowest_share: float | None


class _Reported:
    _handle: _core.Solution | _core.FailureStudy | _core.Simulation | _core.Plan

    def write(self, path: Path) -> None:
        """Writes what the command's `-o` does, by extension: .json, .csv, or the report as .html. It is atomic."""
        interruptible(lambda: self._handle.write(file_name(path)))

    def to_html(self) -> str:
        """The report, a self-contained page that works offline."""
        return interruptible(self._handle.html)

    def _repr_html_(self) -> str:
        # A frame keeps the page's styles and scripts apart from the notebook's.
        return (
            '<iframe sandbox="allow-scripts" title="cglad report" style="width: 100%; height: 720px; border: 0" '
            f'srcdoc="{html.escape(self.to_html())}"></iframe>'
        )

    def __str__(self) -> str:
        network = getattr(self, "intact", self).network
        return in_python(self._handle.summary().rstrip(), network._handle)


class Solution(_Reported):
    """Routes and the prices that prove them. `print` shows the command's summary, and a notebook the report.

    status: "optimal"; "heuristic"; "stopped" with the best so far; "infeasible"; "unbounded"; or, with `max_routes`,
        "feasible" if the search has ended without closing the gap.
    value: of the objective. None without feasible routes.
    bound, gap: what the prices prove. None where they prove nothing; `bound` also under "fair", which has `levels`.
    unroutable: the commodities that have no feasible path.
    unbounded: the commodities that have no demand and a path that uses no capacity.
    too_small: the (kind, id) of the resources that make it infeasible.
    late_routes: how many routes break their delay bound. Only "vilbas" has any.
    max_routes, segments: the limits that it was solved with, or None.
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
    max_routes: int | None
    segments: int | None
    unroutable: tuple[str, ...]
    _obstacles: dict[str, str]
    unbounded: tuple[str, ...]
    too_small: tuple[tuple[str, str], ...]

    def __init__(self, _handle: _core.Solution) -> None:
        self._adopt(_handle)

    def _adopt(self, handle: _core.Solution) -> None:
        vars(self).update(handle.scalars(), **handle.culprits(), network=Network(handle.network()), _handle=handle)

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("a Solution cannot be changed")

    @cached_property
    def flows(self) -> Mapping[str, float]:
        """Each commodity's total flow, by id."""
        return MappingProxyType(self._handle.flows())

    @property
    def obstacles(self) -> Mapping[str, str]:
        """What stops each of `unroutable`: "cut_off", "max_delay", "max_hops", "avoid", or only their "combination".

        It is "segments" if there is a feasible path, but no route of so few segments.
        """
        return MappingProxyType(self._obstacles)

    @cached_property
    def routes(self) -> tuple[Route, ...]:
        """In the order of the commodities."""
        return tuple(map(Route._make, self._handle.routes()))

    @cached_property
    def route_segments(self) -> tuple[tuple[tuple[Literal["node", "link"], str], ...], ...]:
        """For each of `routes`, its segments as (kind, id). A path has none."""
        return self._handle.route_segments()

    @cached_property
    def policies(self) -> int | None:
        """How many commodities leave plain shortest-path forwarding, and so need a policy. None without `segments`."""
        import json

        count: int | None = json.loads(self._handle.json_line()).get("policies")
        return count

    @cached_property
    def resources(self) -> tuple[ResourceUse, ...]:
        """In the order of `network.resources`."""
        return tuple(map(ResourceUse._make, self._handle.resources()))

    @cached_property
    def levels(self) -> tuple[Level, ...]:
        """The certificate under "fair", rising."""
        return tuple(map(Level._make, self._handle.levels()))

    def to_pandas(self, table: Literal["routes", "commodities", "resources"]) -> DataFrame:
        """The routes, the commodities with their flows, or the resources with their loads and prices."""
        if table == "routes":
            if self.segments is None:
                return data_frame(self._handle.routes(), Route._fields)
            rows = ((*route[:3], segments) for route, segments in zip(self.routes, self.route_segments, strict=True))
            return data_frame(rows, (*Route._fields[:3], "segments"))
        if table == "commodities":
            return self.network.to_pandas("commodities").assign(flow=list(self.flows.values()))
        if table == "resources":
            return data_frame(self.resources, ResourceUse._fields).astype({"load": float, "price": float})
        raise no_such_table(table, ("routes", "commodities", "resources"))

    def __repr__(self) -> str:
        return f"<cglad.Solution: {self.status}, {self.objective} {self.value}>"

    def __getstate__(self) -> tuple[bytes, list[str], int]:
        return self._handle.serialize(), *self._handle.mismatches()

    def __setstate__(self, state: tuple[bytes, list[str], int]) -> None:
        self._adopt(_core.deserialize_solution(*state))


class FailureStudy(_Reported):
    """The optimum under each single failure. `print` shows the command's summary, and a notebook the report.

    intact: the solution with nothing failed, in the busiest period.
    failures: each in each period, worst first. Fewer than `scenario_count` after a stop; none unless `intact` is
        solved.
    """

    _handle: _core.FailureStudy
    kinds: tuple[Literal["links", "technologies", "nodes", "risks"], ...]
    scenario_count: int
    seconds: float

    def __init__(self, _handle: _core.FailureStudy) -> None:
        self._handle = _handle
        self.kinds, self.scenario_count, self.seconds = _handle.scalars()
        self.intact = Solution(_handle.intact())
        self.failures = tuple(map(Failure._make, _handle.failures()))

    def to_pandas(self) -> DataFrame:
        """A row for each failure."""
        numbers = dict.fromkeys(("value", "bound", "gap", "harm", "weight_lost", "lowest_share"), float)
        return data_frame(self.failures, Failure._fields).astype(numbers)

    def __repr__(self) -> str:
        return f"<cglad.FailureStudy: {len(self.failures)} of {self.scenario_count} {', '.join(self.kinds)}>"


def solution_handle(solution: Solution) -> _core.Solution:
    if not isinstance(solution, Solution):
        raise TypeError(f"expected a cglad.Solution, not {type(solution).__name__}; see read_solution")
    return solution._handle
