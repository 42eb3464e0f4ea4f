from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, TypeAlias

from . import _core
from ._network import Network, data_frame, no_such_table
from ._results import _Reported

if TYPE_CHECKING:
    from pandas import DataFrame

FailureKind: TypeAlias = Literal["links", "nodes", "technologies", "risks"]


class SimulatedResource(NamedTuple):
    """A resource with its highest load in the intact network, and its highest with or without a failure.

    A failure is None for the intact network, and a period is None for plain traffic.
    """

    kind: Literal["technology", "link"]
    id: str
    capacity: float
    load: float
    period: str | None
    worst_load: float
    worst_failure: str | None
    worst_failure_kind: FailureKind | None
    worst_period: str | None


class SimulatedCommodity(NamedTuple):
    """The delay of a commodity's slowest path: intact, and at its worst under the failures that leave it a path.

    Both are `math.inf` if it is cut off in the intact network.
    """

    id: str
    delay: float
    worst_delay: float
    worst_failure: str | None
    worst_failure_kind: FailureKind | None


class SimulatedFailure(NamedTuple):
    """The network without the element `failed`, which takes `links` away.

    `value` is its peak utilisation, reached in `period` on the resource whose (kind, id) is `fullest`. `late` and
    `cut_off` name the commodities that the failure adds to those of the intact network.
    """

    failed: str
    kind: FailureKind
    value: float
    period: str | None
    fullest: tuple[str, str] | None
    late: tuple[str, ...]
    cut_off: tuple[str, ...]
    links: tuple[str, ...]


class SimulatedPeriod(NamedTuple):
    """The peak utilisation of the intact network in one period, and the least that any feasible routing could have."""

    period: str | None
    value: float
    best: float | None


class Simulation(_Reported):
    """What shortest paths do with the traffic. `print` shows the command's summary, and a notebook the report.

    value: the peak utilisation of the intact network, over all periods. None only after a very early stop.
    worst, worst_failure, worst_failure_kind, worst_period: the highest peak with or without a failure, and where.
    best: the least `value` that any feasible routing of the same traffic could have.
    why_no_best: the reason, if `best` was asked for and is None.
    late: the commodities with a path in use that breaks their delay bound, hop limit or exclusions.
    cut_off: the commodities with no path. Both are of the intact network.
    stopped: Ctrl-C ended it, and so `failures` may be fewer than `scenario_count`.
    """

    _handle: _core.Simulation
    network: Network
    value: float | None
    worst: float | None
    worst_failure: str | None
    worst_failure_kind: FailureKind | None
    worst_period: str | None
    best: float | None
    why_no_best: str | None
    late: tuple[str, ...]
    cut_off: tuple[str, ...]
    stopped: bool
    scenario_count: int
    seconds: float

    def __init__(self, _handle: _core.Simulation) -> None:
        self._adopt(_handle)

    def _adopt(self, handle: _core.Simulation) -> None:
        vars(self).update(handle.scalars(), network=Network(handle.network()), _handle=handle)

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("a Simulation cannot be changed")

    @cached_property
    def resources(self) -> tuple[SimulatedResource, ...]:
        """In the order of `network.resources`."""
        return tuple(map(SimulatedResource._make, self._handle.resources()))

    @cached_property
    def commodities(self) -> tuple[SimulatedCommodity, ...]:
        """In the order of `network.commodities`."""
        return tuple(map(SimulatedCommodity._make, self._handle.commodities()))

    @cached_property
    def failures(self) -> tuple[SimulatedFailure, ...]:
        """Kind by kind as they were asked for, and then in the network's order."""
        return tuple(map(SimulatedFailure._make, self._handle.failures()))

    @cached_property
    def periods(self) -> tuple[SimulatedPeriod, ...]:
        """One for each of `network.periods`, or one for plain traffic."""
        return tuple(map(SimulatedPeriod._make, self._handle.periods()))

    def to_pandas(self, table: Literal["resources", "commodities", "failures", "periods"]) -> DataFrame:
        """The attribute of that name as a table. Resources get their utilisations too, and commodities their keys."""
        if table == "resources":
            loads = data_frame(self.resources, SimulatedResource._fields)
            room = loads["capacity"].where(loads["capacity"] > 0, 1)  # What has no capacity has no load either.
            return loads.assign(utilisation=loads["load"] / room, worst_utilisation=loads["worst_load"] / room)
        if table == "commodities":
            stated = self.network.to_pandas("commodities")
            found = stated.merge(data_frame(self._handle.commodities(), SimulatedCommodity._fields), on="id")
            return found.assign(late=found["id"].isin(self.late), cut_off=found["id"].isin(self.cut_off))
        if table == "failures":
            return data_frame(self.failures, SimulatedFailure._fields)
        if table == "periods":
            return data_frame(self.periods, SimulatedPeriod._fields).astype({"best": float})
        raise no_such_table(table, ("resources", "commodities", "failures", "periods"))

    def __repr__(self) -> str:
        return f"<cglad.Simulation: peak {self.value}, worst {self.worst}, best {self.best}>"

    def __getstate__(self) -> tuple[Network, tuple[Any, ...]]:
        return self.network, self._handle.pack()

    def __setstate__(self, state: tuple[Network, tuple[Any, ...]]) -> None:
        self._adopt(_core.unpack_simulation(state[0]._handle, state[1]))
