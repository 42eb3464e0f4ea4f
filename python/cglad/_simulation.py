from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from . import _core
from ._network import Network
from ._result import FailureKind, Result

if TYPE_CHECKING:
    from pandas import DataFrame


class SimulatedResource(NamedTuple):
    """A resource with its highest load in the intact network, and its highest with or without a failure.

    A failure is None for the intact network, and a period is None for plain traffic.
    """

    kind: Literal["technology", "airtime", "link"]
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
    `cut_off` name the commodities that the failure adds to those of the intact network. Two failures at once are
    called "a + b", and have the (kind, id) of each as `parts`.
    """

    failed: str
    kind: FailureKind
    value: float
    period: str | None
    fullest: tuple[str, str] | None
    late: tuple[str, ...]
    cut_off: tuple[str, ...]
    links: tuple[str, ...]
    parts: tuple[tuple[FailureKind, str], ...] = ()


class SimulatedPeriod(NamedTuple):
    """The peak utilisation of the intact network in one period, and the least that any feasible routing could have."""

    period: str | None
    value: float
    best: float | None


class Simulation(Result):
    """What the routers do with the traffic. `print` shows the command's summary, and a notebook the report.

    value: the peak utilisation of the intact network, over all periods. None only after a very early stop.
    worst, worst_failure, worst_failure_kind, worst_period: the highest peak with or without a failure, and where.
    best: the least `value` that any feasible routing of the same traffic could have.
    why_no_best: the reason, if `best` was asked for and is None.
    late: the commodities with a path in use that breaks their delay bound, hop limit or exclusions.
    cut_off: the commodities with no path. Both are of the intact network.
    stopped: Ctrl-C or the time limit ended it, and so `failures` may be fewer than `scenario_count`.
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
    scenarios: int
    seconds: float

    def __init__(self, _handle: _core.Simulation) -> None:
        self._adopt(_handle, network=Network(_handle.network()))

    @property
    def scenario_count(self) -> int:
        """How many failures were asked for."""
        return self.scenarios

    @cached_property
    def before(self) -> Simulation | None:
        """That of the network given as `against`. The tables of `to_pandas` then have columns that end in `_before`."""
        handle = self._handle.before()
        return None if handle is None else Simulation(handle)

    @cached_property
    def resources(self) -> tuple[SimulatedResource, ...]:
        """In the order of `network.resources`."""
        return self._named_rows("resources", SimulatedResource)

    @cached_property
    def commodities(self) -> tuple[SimulatedCommodity, ...]:
        """In the order of `network.commodities`."""
        return self._named_rows("commodities", SimulatedCommodity)

    @cached_property
    def failures(self) -> tuple[SimulatedFailure, ...]:
        """Kind by kind as they were asked for, and then in the network's order. Any pairs follow."""
        return self._named_rows("failures", SimulatedFailure)

    @cached_property
    def periods(self) -> tuple[SimulatedPeriod, ...]:
        """One for each of `network.periods`, or one for plain traffic."""
        return self._named_rows("periods", SimulatedPeriod)

    def to_pandas(
        self, table: Literal["resources", "commodities", "failures", "periods", "removed_resources"]
    ) -> DataFrame:
        """A table with all that the JSON file says of each row. Commodities get their own keys too."""
        frame = self._frame(table)
        return self.network.to_pandas(table).merge(frame, on="id") if table == "commodities" else frame

    def __repr__(self) -> str:
        return f"<cglad.Simulation: peak {self.value}, worst {self.worst}, best {self.best}>"

    def __getstate__(self) -> tuple[Any, ...]:
        return self.network, self._handle.pack(), self.before

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        network, packed = state[:2]
        before = state[2]._handle if len(state) > 2 and state[2] else None  # Version 1 has no third part.
        Simulation.__init__(self, _core.unpack_simulation(network._handle, packed, before))
