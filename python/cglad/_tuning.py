from __future__ import annotations

from abc import ABC, abstractmethod
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, TypeAlias

from . import _core
from ._keys import Segments
from ._network import Network, data_frame
from ._options import Status
from ._result import FailureKind, Result

if TYPE_CHECKING:
    from pandas import DataFrame

ChangeKind: TypeAlias = Literal["policies", "metrics", "channels"]


class Change(NamedTuple):
    """A commodity's new `policy`, the new `metric` of a link and any `reverse`, or the `channel` of a link's cell.

    A policy is empty for shortest paths. `worst` and `intact` are the peaks once this change and all earlier ones are
    made. Unless it `keeps_guarantee`, the next changes must be made together with it. The rest say which utilisation it
    lowers, if any.
    """

    step: int
    kind: Literal["policy", "metric", "channel"]
    id: str
    reverse: str | None
    metric: float | None
    policy: Segments | dict[str, Segments] | None
    channel: str | None
    worst: float
    intact: float
    keeps_guarantee: bool
    resource_kind: Literal["technology", "airtime", "link"] | None
    resource: str | None
    failure_kind: FailureKind | None
    failure: str | None
    period: str | None
    before: float | None
    after: float | None


class TunedFailure(NamedTuple):
    """A failure's peak over all periods, `today` and with the changes. With a `bound`, no routing at all fits."""

    failed: str
    kind: FailureKind
    today: float
    value: float
    period: str | None
    bound: float | None


class TunedResource(NamedTuple):
    """A resource's highest utilisations, today and with the changes. The last three name the scenario of `value`."""

    kind: Literal["technology", "airtime", "link"]
    id: str
    today_intact: float
    today: float
    intact: float
    value: float
    failure_kind: FailureKind | None
    failure: str | None
    period: str | None


class ResultWithChanges(Result, ABC):
    """A tuning or a plan."""

    changes: int

    @abstractmethod
    def apply(self) -> Network: ...

    @cached_property
    def steps(self) -> tuple[Change, ...]:
        """The changes, in the order in which to make them."""
        if not self.changes:
            return ()
        policies = {commodity.id: commodity.policy for commodity in self.apply().commodities}
        rows = self._named_rows("steps", Change)
        return tuple(row._replace(policy=policies[row.id]) if row.kind == "policy" else row for row in rows)

    def _step_frame(self) -> DataFrame:
        return data_frame(list(self.steps), list(Change._fields))


class Tuning(ResultWithChanges):
    """What to change on the routers. `print` shows the command's summary, and a notebook the report.

    status: "optimal" if `value` meets `bound`, else "feasible"; or "stopped", by Ctrl-C.
    value, intact: the peak over all scenarios, and while nothing has failed. `today` and `today_intact` are the same
        before any change. They are None only if it was stopped before it knew them.
    bound: what no routing at all can undercut in the worst scenario, or no choice of channels.
    top: the 30 highest utilisations of all resources in all scenarios.
    changes: how many; `steps` lists them.
    overloaded, today_overloaded: how many scenarios peak above 1.
    network: today's.
    """

    _handle: _core.Tuning
    network: Network
    status: Status
    value: float | None
    intact: float | None
    today: float | None
    today_intact: float | None
    bound: float
    top: tuple[float, ...]
    overloaded: int | None
    today_overloaded: int | None
    seconds: float
    worst_failure: str | None
    worst_failure_kind: FailureKind | None
    worst_period: str | None
    change: tuple[ChangeKind, ...]
    survive: tuple[FailureKind, ...]
    channels: tuple[str, ...]
    bound_cells: tuple[str, ...]

    def __init__(self, _handle: _core.Tuning) -> None:
        self._adopt(_handle, network=Network(_handle.network()))

    @cached_property
    def failures(self) -> tuple[TunedFailure, ...]:
        return self._named_rows("failures", TunedFailure)

    @cached_property
    def resources(self) -> tuple[TunedResource, ...]:
        return self._named_rows("resources", TunedResource)

    def apply(self) -> Network:
        """The network with the changes made."""
        return Network(self._handle.tuned())

    def to_pandas(self, table: Literal["steps", "failures", "resources"] = "steps") -> DataFrame:
        """A row for each change, failure or resource."""
        return self._step_frame() if table == "steps" else self._frame(table)

    def __repr__(self) -> str:
        return f"<cglad.Tuning: {self.changes} changes, worst peak from {self.today} to {self.value}>"

    def __getstate__(self) -> tuple[Network, tuple[Any, ...]]:
        return self.network, self._handle.pack()

    def __setstate__(self, state: tuple[Network, tuple[Any, ...]]) -> None:
        Tuning.__init__(self, _core.unpack_tuning(state[0]._handle, state[1]))
