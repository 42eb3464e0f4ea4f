"""Many scenarios of one network on an executor, which does all the scheduling."""

from __future__ import annotations

import os
from collections.abc import Callable, Generator, Iterable, Iterator, Mapping, Sized
from concurrent.futures import Executor
from itertools import islice
from typing import TYPE_CHECKING, Any, Protocol

from ._batches import Batch, Outcome, Study
from ._builder import NetworkBuilder
from ._errors import InputError
from ._network import Network, handle_of
from ._options import Scenario, SolveOptions, converted, count
from ._parcels import Parcel
from ._results import Solution
from ._solving import solve
from ._streaming import Stream

if TYPE_CHECKING:
    from typing_extensions import Unpack

_LARGEST_BATCH = 16


class _DaskClient(Protocol):
    def get_executor(self, **options: Any) -> Any: ...


def sweep(
    network: Network,
    scenarios: Iterable[Scenario] | Mapping[Any, Scenario],
    *,
    executor: Executor | _DaskClient | None = None,
    extract: Callable[[Solution], object] | None = None,
    start: Solution | None = None,
    batch_size: int | None = None,
    workers: int | None = None,
    **options: Unpack[SolveOptions],
) -> Generator[Outcome, None, None]:
    """Solves `network.changed(**scenario)` for each scenario, and yields the outcomes as their batches finish.

    Nothing runs until the result is iterated. A scenario that fails has an outcome with an `error`, and the rest go on.
    Leaving a loop over the result pauses this machine's work until it is iterated again, and `close` ends it.
    `SolveOptions` lists the other keywords, which hold for each scenario; here `threads` defaults to 1.

    scenarios: any iterable, which is read only a little ahead, or a dictionary from names to scenarios.
    executor: any `concurrent.futures` executor, or a Dask client; it is left open. By default, `workers` threads.
    extract: called on the worker with each solution. What it returns is the outcome's `extracted`.
    start: what each batch starts from. Within a batch, each scenario starts from the one before, so keep like together.
    batch_size: by default up to 16, or fewer where that keeps all workers busy.
    workers: how many batches run at once; as many again are kept waiting. By default the threads of a Dask client's
        cluster, or else this machine's cores.
    """
    handle_of(network)
    if executor is not None and not hasattr(executor, "submit"):
        raise TypeError(f"expected an executor or a Dask client, not {type(executor).__name__}")
    options = {"threads": 1, **options}
    # Bad options would fail every scenario, so they are tried now, on the smallest network that suits them all.
    solve(_one_link(), start=start, **options)
    if isinstance(scenarios, Mapping) and not all(isinstance(value, Mapping) for value in scenarios.values()):
        raise InputError("scenarios must be a list of scenarios, or a dictionary whose values are scenarios")
    for name, size in (("batch_size", batch_size), ("workers", workers)):
        if size is not None and converted(name, size, count) == 0:
            raise InputError(f"{name} is 0; give 1 or more")
    workers = workers or _workers_of(executor)
    share = len(scenarios) // (2 * workers) if isinstance(scenarios, Sized) else _LARGEST_BATCH
    keyed = iter(scenarios.items()) if isinstance(scenarios, Mapping) else enumerate(scenarios)
    batches = _batches(keyed, batch_size or max(1, min(share, _LARGEST_BATCH)))
    return Stream(Study(network, options, start, extract), batches, executor, workers)


def _one_link() -> Network:
    builder = NetworkBuilder()
    builder.add_link("a", "b", capacity=1, delay=1, metric=1)
    builder.add_commodity("a", "b", demand=1)
    return builder.build()


def _workers_of(executor: Any) -> int:
    threads = sum(executor.nthreads().values()) if hasattr(executor, "nthreads") else 0
    return threads or os.cpu_count() or 1


def _batches(keyed: Iterator[tuple[Any, Scenario]], size: int) -> Iterator[Batch]:
    # Copies, since a generator may change and yield the same dictionary again.
    copied = ((key, dict(scenario) if isinstance(scenario, Mapping) else scenario) for key, scenario in keyed)
    while entries := list(islice(copied, size)):
        yield Batch([key for key, _ in entries], [Parcel(scenario, "the scenario") for _, scenario in entries])
