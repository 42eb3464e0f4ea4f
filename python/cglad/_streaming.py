"""The caller's side of a sweep: it keeps a few batches under way, and hands over their outcomes as they finish."""

from __future__ import annotations

import threading
from collections import deque
from collections.abc import Generator, Iterator
from concurrent.futures import BrokenExecutor, CancelledError, Future, ThreadPoolExecutor
from contextlib import ExitStack, suppress
from queue import Empty, SimpleQueue
from typing import Any
from weakref import WeakSet

from . import _core
from ._batches import Batch, Outcome, Study
from ._calls import POLL_SECONDS
from ._executors import Answer, Submit, is_local, raise_if_closed, submitter


class Stream(Generator[Outcome, None, None]):
    """A generator of outcomes that pauses its work when a loop over it is left, and resumes when asked for more.

    A plain generator learns of a `break` or an exception in the loop only once nothing refers to it any more. Here each
    loop gets an iterator of its own, which Python closes as the loop is left.
    """

    def __init__(self, study: Study, batches: Iterator[Batch], executor: Any, workers: int) -> None:
        self._dispatcher = _Dispatcher(batches, executor, workers)
        self._outcomes = self._dispatcher.run(study)
        self._loops = 0

    def __iter__(self) -> Generator[Outcome, None, None]:
        self._loops += 1
        try:
            for outcome in self._outcomes:  # noqa: UP028 (`yield from` would close the sweep for good)
                yield outcome
        finally:
            self._loops -= 1
            if self._loops == 0:
                self._dispatcher.pause()

    def send(self, value: None) -> Outcome:
        return self._outcomes.send(value)

    def throw(self, *exception: Any) -> Outcome:
        return self._outcomes.throw(*exception)

    def close(self) -> None:
        self._outcomes.close()


class _Dispatcher:
    """Sends the batches to the executor, and sees to it that each scenario gets one outcome or the sweep raises."""

    def __init__(self, batches: Iterator[Batch], executor: Any, workers: int) -> None:
        self._unread, self._executor, self._workers = batches, executor, workers
        self._to_resend: deque[Batch] = deque()
        self._under_way: dict[Future[Answer], tuple[Batch, _core.Stop]] = {}
        # Filled by callbacks, because `concurrent.futures.wait` never notices what `shutdown` cancels.
        self._finished: SimpleQueue[Future[Answer]] = SimpleQueue()
        self._refusal: RuntimeError | None = None
        _dispatchers.add(self)

    def run(self, study: Study) -> Generator[Outcome, None, None]:
        with ExitStack() as stack:
            if self._executor is None:
                self._executor = stack.enter_context(ThreadPoolExecutor(self._workers, "cglad"))
            stack.callback(self._withdraw)
            submit = submitter(self._executor, study, self._workers)
            self._top_up(submit)
            while self._under_way:
                yield from self._outcomes_of(self._next_finished())
                self._top_up(submit)
            if self._refusal is not None:
                raise self._refusal

    def pause(self) -> None:
        """A cluster is left to finish what it has: it cancels running batches too, and would `extract` them twice."""
        if is_local(self._executor):
            self._withdraw()

    def _withdraw(self) -> None:
        for future, (_, stop) in reversed(list(self._under_way.items())):
            stop.set()
            future.cancel()

    def _top_up(self, submit: Submit) -> None:
        while self._refusal is None and len(self._under_way) < 2 * self._workers:
            batch = self._to_resend.popleft() if self._to_resend else next(self._unread, None)
            if batch is None:
                return
            self._send(submit, batch)

    def _send(self, submit: Submit, batch: Batch) -> None:
        stop = _core.Stop()
        try:
            raise_if_closed(self._executor)
            future = submit(batch, stop)
        except RuntimeError as refusal:
            self._refusal = refusal  # The executor is shut down or broken. What it has finished is handed over first.
            return
        except Exception as error:
            future = Future()
            future.set_exception(error)
        self._under_way[future] = batch, stop
        future.add_done_callback(self._finished.put)

    def _next_finished(self) -> Future[Answer]:
        while True:
            with suppress(Empty):
                return self._finished.get(timeout=POLL_SECONDS)
            raise_if_closed(self._executor)

    def _outcomes_of(self, future: Future[Answer]) -> list[Outcome]:
        """What is still to be solved of the future's batch is queued again."""
        batch, stop = self._under_way.pop(future)
        if future.cancelled():
            if stop.is_set():
                self._to_resend.append(batch)
                return []
            return batch.failed(CancelledError("the scenario's batch was cancelled"))
        if (error := future.exception()) is not None:
            if isinstance(error, BrokenExecutor):
                raise error
            if len(batch.keys) == 1:
                return batch.failed(error)
            # It did not travel, or its worker died. Alone, only the scenario at fault fails.
            self._to_resend.extend(batch.singles())
            return []
        if (replies := future.result()) is None:
            batch.needs_network = True
            self._to_resend.appendleft(batch)
            return []
        if len(replies) < len(batch.keys):
            self._to_resend.append(batch.after(len(replies)))
        return [reply.outcome(key) for key, reply in zip(batch.keys, replies, strict=False)]


_dispatchers: WeakSet[_Dispatcher] = WeakSet()


def _pause_all() -> None:
    for dispatcher in list(_dispatchers):
        dispatcher.pause()


# At exit the pools work off their queues before `atexit` has its turn. They use this hook for it, and the last
# function registered runs first.
threading._register_atexit(_pause_all)  # type: ignore[attr-defined]
