"""How a sweep's network and batches reach the workers of each kind of executor."""

from __future__ import annotations

import itertools
import os
import pickle
import threading
from collections.abc import Callable
from concurrent.futures import Future, ProcessPoolExecutor, ThreadPoolExecutor
from functools import partial
from typing import Any, TypeAlias

from . import _core
from ._batches import Batch, Extract, Reply, Study, solve_batch
from ._network import Network
from ._options import SolveOptions
from ._parcels import Parcel
from ._results import Solution

# None asks for the batch again, with the network that the worker has not seen yet.
Answer: TypeAlias = list[Reply] | None
# Only threads can see the stop flag.
Submit: TypeAlias = Callable[[Batch, _core.Stop], Future[Answer]]

_KEPT_STUDIES = 2
_kept: dict[str, tuple[Network, Solution | None]] = {}
_keeping = threading.Lock()


def _solve_with_kept(
    token: str, payload: bytes | None, options: SolveOptions, extract: Extract | None, batch: Batch
) -> Answer:
    with _keeping:
        if token not in _kept:
            if payload is None:
                return None
            _kept[token] = pickle.loads(payload)
            for oldest in list(_kept)[:-_KEPT_STUDIES]:
                del _kept[oldest]
        network, start = _kept[token]
    return solve_batch(Study(network, options, start, extract), batch)


def _unpack(payload: bytes, options: SolveOptions, extract: Extract | None) -> Study:
    network, start = pickle.loads(payload)
    return Study(network, options, start, extract)


class _ExtractInParcel:
    """An `extract` that the worker cannot unpickle, such as a notebook's function, then fails only when called."""

    def __init__(self, extract: Extract) -> None:
        self.parcel = Parcel(extract, "extract")
        self.opened: Extract | None = None

    def __call__(self, solution: Solution) -> object:
        if self.opened is None:
            self.opened = self.parcel.open()
        return self.opened(solution)


def submitter(executor: Any, study: Study, workers: int) -> Submit:
    """Threads share the network. Other workers get it once, and again only if they are new."""
    if isinstance(executor, ThreadPoolExecutor):
        return lambda batch, stop: executor.submit(solve_batch, study, batch, stop)
    payload = pickle.dumps((study.network, study.start))
    if hasattr(executor, "get_executor"):
        # The result of a task, unlike scattered data, is made again if the workers that hold it die.
        shared = executor.submit(partial(_unpack, payload, study.options, study.extract), pure=False)
        cluster = executor.get_executor(pure=False)
        return lambda batch, _: cluster.submit(solve_batch, shared, batch)
    extract = study.extract
    # Other executors have their own ways to send a function, which must be left to them.
    if extract is not None and isinstance(executor, ProcessPoolExecutor):
        extract = _ExtractInParcel(extract)
    token = os.urandom(16).hex()
    sent = itertools.count()

    def submit(batch: Batch, _: _core.Stop) -> Future[Answer]:
        included = payload if batch.needs_network or next(sent) < workers else None
        future: Future[Answer] = executor.submit(
            partial(_solve_with_kept, token, included, study.options, extract, batch)
        )
        return future

    return submit


def is_local(executor: object) -> bool:
    return isinstance(executor, ThreadPoolExecutor | ProcessPoolExecutor)


def raise_if_closed(executor: object) -> None:
    """A Dask client that is closed may leave its futures unfinished for ever."""
    client = getattr(executor, "_client", executor)
    if hasattr(client, "get_executor") and getattr(client, "status", None) == "closed":
        raise RuntimeError("the Dask client was closed before the sweep had finished")
