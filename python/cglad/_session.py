from __future__ import annotations

import threading
from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _core
from ._calls import stoppable, warning_handler
from ._keys import CommodityKeys, checked_keys
from ._network import Network, handle_of
from ._options import SolveOptions, converted, in_order, number, numbers_by_id, settings_for, text
from ._results import Solution
from ._solving import Interrupted, Progress

if TYPE_CHECKING:
    from typing_extensions import Unpack


def _numbers(values: Any) -> np.ndarray[Any, np.dtype[np.float64]]:
    if isinstance(values, np.ndarray) and values.dtype.kind in "fiu" and values.ndim == 1:
        return np.ascontiguousarray(values, dtype=np.float64)
    return np.array([number(value) for value in in_order(values, "a list of numbers")], dtype=np.float64)


class Session:
    """A network that changes, with a solver that stays alive between solves, as a controller needs.

    Each solve has the value of `solve(session.network)` and a certificate of its own, but its routes depend on the
    earlier ones. A change that is refused raises `InputError`, and changes nothing. Threads may share a session; a
    change then waits for the solve that is under way.
    """

    def __init__(self, network: Network) -> None:
        self._handle = _core.Session(handle_of(network))
        self._lock = threading.Lock()

    def _change(self, change: Callable[..., None], name: Hashable, **amount: float) -> None:
        numbers = [converted(key, value, number) for key, value in amount.items()]
        with self._lock:
            change(converted("the id", name, text), *numbers)

    def set_demand(self, commodity: Hashable, demand: float) -> None:
        """`math.inf` sets no limit."""
        self._change(self._handle.set_demand, commodity, demand=demand)

    def set_demands(self, demands: Iterable[float] | Mapping[Any, float]) -> None:
        """One for each commodity of `network`, which is quickest as an array, or {id: demand} for some."""
        with self._lock:
            if hasattr(demands, "items"):
                self._handle.set_some_demands(list(converted("demands", demands, numbers_by_id).items()))
            else:
                self._handle.set_demands(converted("demands", demands, _numbers))

    def add_commodity(self, source: Hashable, target: Hashable, **keys: Unpack[CommodityKeys]) -> None:
        """As `NetworkBuilder.add_commodity` does, but it needs an `id`."""
        with self._lock:
            self._handle.add_commodity(checked_keys("commodity", {"source": source, "target": target, **keys}))

    def remove_commodity(self, commodity: Hashable) -> None:
        """Its id is then free for another."""
        self._change(self._handle.remove_commodity, commodity)

    def set_link_capacity(self, link: Hashable, capacity: float) -> None:
        """Of this one direction, which must have had a capacity at the start."""
        self._change(self._handle.set_link_capacity, link, capacity=capacity)

    def set_technology_capacity(self, technology: Hashable, capacity: float) -> None:
        """What all of its links share."""
        self._change(self._handle.set_technology_capacity, technology, capacity=capacity)

    def fail_link(self, link: Hashable) -> None:
        """Takes its whole circuit down, unless it is down already."""
        self._change(self._handle.fail_link, link)

    def restore_link(self, link: Hashable) -> None:
        """Brings its whole circuit back, unless it is up."""
        self._change(self._handle.restore_link, link)

    @property
    def network(self) -> Network:
        """With all changes so far, and without the links that are down."""
        with self._lock:
            return Network(self._handle.network())

    def solve(
        self, *, on_progress: Callable[[Progress], object] | None = None, **options: Unpack[SolveOptions]
    ) -> Solution:
        """As `cglad.solve` does. It is quickest while the options stay the same. `on_progress` must not use it."""
        settings, stop = settings_for("solve", options), _core.Stop()
        if on_progress is not None:
            settings["on_progress"] = lambda *numbers: on_progress(Progress(*numbers))

        def work() -> Solution:
            # Taken on the working thread, which may outlive this call.
            with self._lock:
                return Solution(self._handle.solve(settings, stop, warn))

        with warning_handler() as warn:
            return stoppable(work, stop, Interrupted)
