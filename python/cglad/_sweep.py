"""Many scenarios of one network on an executor, which does all the scheduling."""

from __future__ import annotations

import os
import threading
from collections.abc import Callable, Generator, Iterable, Iterator, Mapping, Sized
from concurrent.futures import BrokenExecutor, CancelledError, Executor, Future, ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from typing import TYPE_CHECKING, Any, Protocol, TypeAlias

from . import _core
from ._builder import NetworkBuilder
from ._calls import POLL_SECONDS
from ._changes import changed
from ._errors import InputError
from ._messages import in_python
from ._network import Network, handle_of
from ._options import Scenario, SolveOptions, Status, checked, converted, count, settings_for
from ._results import Solution
from ._solving import solve

if TYPE_CHECKING:
    from typing_extensions import Unpack

_LARGEST_BATCH = 16

# The keys and scenarios that one worker solves in turn.
_Batch: TypeAlias = list[tuple[Any, Scenario]]


@dataclass(frozen=True)
class Outcome:
    """What became of one scenario of a sweep. `pandas.DataFrame` makes a table of a list of these.

    key: the scenario's position, or its name if the scenarios were a dictionary.
    status, value, bound, gap, seconds: its solution's.
    extracted: what `extract` returned.
    warnings: those of this scenario, which are not issued.
    error: what was raised instead, or None. The other fields hold as far as the scenario got.
    """

    __module__ = "cglad"

    key: Any
    status: Status | None = None
    value: float | None = None
    bound: float | None = None
    gap: float | None = None
    seconds: float | None = None
    extracted: Any = None
    warnings: tuple[str, ...] = ()
    error: BaseException | None = None


@dataclass
class _Study:
    """What all scenarios share."""

    network: Network
    options: SolveOptions
    start: Solution | None
    extract: Callable[[Solution], object] | None


class _DaskClient(Protocol):
    def nthreads(self) -> Any: ...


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
    Closing or dropping the generator ends the work. One that is kept and no longer read finishes the batches under way.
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
    return _run(_Study(network, options, start, extract), batches, executor, workers)


def _one_link() -> Network:
    builder = NetworkBuilder()
    builder.add_link("a", "b", capacity=1, delay=1, metric=1)
    builder.add_commodity("a", "b", demand=1)
    return builder.build()


def _is_dask_client(executor: object) -> bool:
    return hasattr(executor, "nthreads")


def _workers_of(executor: Any) -> int:
    threads = sum(executor.nthreads().values()) if _is_dask_client(executor) else 0
    return threads or os.cpu_count() or 1


def _batches(keyed: Iterator[tuple[Any, Any]], size: int) -> Iterator[_Batch]:
    # Copies, since a generator may change and yield the same dictionary again.
    copied: Iterator[Any] = ((key, dict(one) if isinstance(one, Mapping) else one) for key, one in keyed)
    while batch := list(islice(copied, size)):
        yield batch


def _run(study: _Study, batches: Iterator[_Batch], executor: Any, workers: int) -> Generator[Outcome, None, None]:
    """Keeps two batches under way for each worker."""
    under_way: dict[Future[list[Outcome]], _Batch] = {}
    stop, some_finished = _core.Stop(), threading.Event()

    def send(batch: _Batch) -> None:
        try:
            future = submit([scenario for _, scenario in batch])
        except TypeError as error:  # Dask pickles at once, where other executors leave that to the future.
            future = Future()
            future.set_exception(error)
        under_way[future] = batch
        future.add_done_callback(lambda _: some_finished.set())

    with ExitStack() as own:
        if executor is None:
            executor = own.enter_context(ThreadPoolExecutor(workers, "cglad"))
        submit = _submitter(executor, study, stop)
        try:
            while True:
                for batch in islice(batches, max(0, 2 * workers - len(under_way))):
                    send(batch)
                if not under_way:
                    return
                # `concurrent.futures.wait` takes no futures of Dask's, and misses those that `shutdown` cancels.
                some_finished.wait(POLL_SECONDS)
                some_finished.clear()
                for future in [future for future in under_way if future.done()]:
                    yield from _outcomes(future, under_way.pop(future), send)
        finally:
            stop.set()
            for future in under_way:
                future.cancel()


def _submitter(executor: Any, study: _Study, stop: _core.Stop) -> Callable[[list[Scenario]], Future[list[Outcome]]]:
    if _is_dask_client(executor):
        # The network travels once. `partial` hides the arguments from Dask, which would search them for its own keys.
        shared = executor.submit(partial(replace, study), pure=False)
        return lambda scenarios: executor.submit(partial(_solve_batch, scenarios), shared, pure=False)
    # Only threads can see the stop flag.
    visible = stop if isinstance(executor, ThreadPoolExecutor) else None
    return lambda scenarios: executor.submit(partial(_solve_batch, scenarios, study, visible))


def _outcomes(future: Future[list[Outcome]], batch: _Batch, send: Callable[[_Batch], None]) -> list[Outcome]:
    try:
        return [replace(outcome, key=key) for (key, _), outcome in zip(batch, future.result(), strict=True)]
    except (BrokenExecutor, CancelledError):
        raise
    except Exception as error:
        if len(batch) == 1:
            return [Outcome(batch[0][0], error=error)]
        # The batch or its results did not travel. Alone, only the scenario at fault fails.
        for entry in batch:
            send([entry])
        return []


def _solve_batch(scenarios: list[Scenario], study: _Study, stop: _core.Stop | None = None) -> list[Outcome]:
    """A worker's task. The outcomes have no keys yet, since those stay with the caller."""
    stop = stop or _core.Stop()
    settings = settings_for("solve", {**study.options, "start": study.start})
    outcomes = []
    for scenario in scenarios:
        warnings: list[str] = []
        outcome = Outcome(None)
        try:
            if not isinstance(scenario, Mapping):
                raise InputError(f"a scenario is a dictionary, not {type(scenario).__name__}")
            network = changed(handle_of(study.network), checked(scenario, Scenario), warnings.append)
            handle = _core.solve(network, settings, stop, warnings.append)
            found = Solution(handle)
            outcome = Outcome(None, found.status, found.value, found.bound, found.gap, found.seconds)
            if found.value is not None and found.method == "auto":
                settings["start"] = handle
            if study.extract is not None and not stop.is_set():
                outcome = replace(outcome, extracted=study.extract(found))
        except Exception as error:
            # A traceback would keep the scenario's network and solution alive.
            outcome = replace(outcome, error=error.with_traceback(None))
        if stop.is_set():
            break
        outcomes.append(replace(outcome, warnings=tuple(in_python(_core.printable(one)) for one in warnings)))
    return outcomes
