from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from . import _core
from ._calls import Warn, interruptible, stoppable, warning_handler
from ._frames import as_table, is_pandas
from ._network import Network, handle_of
from ._options import InputOptions, Path, checked, converted, file_name, settings_among
from ._result import FailureKind, Result
from ._solving import Interrupted, warn_of_mismatches

if TYPE_CHECKING:
    from pandas import DataFrame


class Counter(NamedTuple):
    """What was measured at `node`: the sum of the loads of some `links`, or all that enters or leaves there.

    `loads` has the readings by period, with None for a missing one, and `explained` the estimate's. `misfit` is their
    largest relative difference, which is in `period`.
    """

    kind: Literal["links", "ingress", "egress"]
    node: str
    links: tuple[str, ...]
    misfit: float
    period: str | None
    loads: tuple[float | None, ...]
    explained: tuple[float, ...]


class EstimatedFailure(NamedTuple):
    """A failure's peak by the estimate. No traffic that fits the counters peaks above `at_most`.

    That leaves out the estimate's `unlimited_periods`.
    """

    failed: str
    kind: FailureKind
    value: float
    period: str | None
    at_most: float | None


class Estimate(Result):
    """Traffic that explains some counters. `print` shows the command's summary, and a notebook the report.

    network: with the estimated traffic, in the counters' periods.
    value, worst: its peak while nothing has failed, and with or without a failure.
    worst_at_most: the highest peak of any traffic that fits the counters within `tolerance`. It is None without
        failures, and infinite if there are `unlimited_periods`, in which a commodity passes no counter with a reading.
    tolerance: as asked, or else the least with which any traffic fits.
    misfit: the largest relative difference from a counter above 0.
    error: with `against`, the sum of the demands' differences from the true ones, over the sum of those.
    stopped: whether the time limit or Ctrl-C ended it. Some periods may then fit poorly.
    """

    _handle: _core.Estimate
    network: Network
    stopped: bool
    value: float
    worst: float
    worst_at_most: float | None
    unlimited_periods: tuple[str | None, ...]
    tolerance: float
    misfit: float
    error: float | None
    seconds: float

    def __init__(self, _handle: _core.Estimate) -> None:
        self._adopt(_handle, network=Network(_handle.network()))

    @cached_property
    def counters(self) -> tuple[Counter, ...]:
        return self._named_rows("counters", Counter)

    @cached_property
    def failures(self) -> tuple[EstimatedFailure, ...]:
        return self._named_rows("failures", EstimatedFailure)

    def to_pandas(self, table: Literal["traffic", "counters", "failures"] = "traffic") -> DataFrame:
        """A row for each commodity in each period, for each counter, or for each failure."""
        return self._frame(table).drop(columns="policy", errors="ignore")

    def __repr__(self) -> str:
        return f"<cglad.Estimate: worst peak {self.worst}, at most {self.worst_at_most}>"

    def __getstate__(self) -> tuple[Network, tuple[Any, ...]]:
        return self.network, self._handle.pack()

    def __setstate__(self, state: tuple[Network, tuple[Any, ...]]) -> None:
        Estimate.__init__(self, _core.unpack_estimate(state[0]._handle, state[1]))


def _read_counters(
    given: Path | DataFrame, network: _core.Network, options: dict[str, Any], warn: Warn
) -> _core.Counters:
    if not is_pandas(given, "DataFrame"):
        return interruptible(
            partial(_core.read_counters, converted("counters", given, file_name), network, options, warn)
        )
    table = as_table(_core.traffic_name, "counters", given, options)
    with table.locating(warn) as located:
        return interruptible(partial(_core.parse_counters, table.content, network, options, located))


def estimate(
    network: Network,
    counters: Path | DataFrame,
    fail: FailureKind | Iterable[FailureKind] | None = None,
    *,
    tolerance: float = 0.03,
    against: Network | None = None,
    columns: Mapping[str, str | None] | None = None,
    encoding: str | None = None,
    decimal: Literal["point", "comma"] | None = None,
    time_limit: float | None = None,
    threads: int = 0,
    on_progress: Callable[[int, int], object] | None = None,
) -> Estimate:
    """Finds traffic that explains the counters, if the network forwards as in `simulate`. Ctrl-C raises `Interrupted`.

    If the network has commodities, only those carry traffic, and their demands are the prior. For one that has none,
    give `traffic={}` as you read it.

    counters: a file or a DataFrame, with a `load` or with `in` and `out`.
    fail: one or several of "links", "nodes", "technologies" and "risks". It then proves `worst_at_most`.
    tolerance: the share of a counter by which the true load may differ from it.
    against: the network with the true traffic, which gives `error`.
    columns, encoding, decimal: the input options, for the counters.
    time_limit: seconds after which what is finished so far is returned, as `stopped`.
    threads: at most this many; 0 for all cores.
    on_progress: called with how many steps have finished and how many there are: the periods, then the failures.
    """
    handle, settings, stop = handle_of(network), settings_among("estimate", locals()), _core.Stop()
    if on_progress is not None:
        settings["on_progress"] = on_progress
    reading = checked({"columns": columns, "encoding": encoding, "decimal": decimal}, InputOptions)
    with warning_handler() as warn:
        measured = _read_counters(counters, handle, reading, warn)
        return stoppable(lambda: Estimate(_core.estimate(handle, measured, settings, stop, warn)), stop, Interrupted)


def read_estimate(path: Path, network: Network) -> Estimate:
    """The same as `read_solution`, for an estimate. `network` is the one that it was made from."""
    handle = interruptible(lambda: _core.read_estimate(file_name(path), handle_of(network)))
    warn_of_mismatches(path, *handle.mismatches())
    return Estimate(handle)
