"""Things that go wrong around a sweep. Each is a script of its own, so that a hang ends as a failed test.

usage: sweep_mishaps.py MISHAP EXECUTOR
"""

import itertools
import multiprocessing
import os
import signal
import sys
import threading
from concurrent.futures import BrokenExecutor, CancelledError, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import contextmanager, nullcontext, suppress
from functools import partial
from pathlib import Path

import cglad

HOME = cglad.read_network("examples/home.json")


@contextmanager
def dask():
    from dask.distributed import Client, LocalCluster

    loopback = {"host": "127.0.0.1", "dashboard_address": None}
    with LocalCluster(n_workers=1, threads_per_worker=1, **loopback) as cluster, Client(cluster) as client:
        yield client


@contextmanager
def dask_executor():
    with dask() as client:
        yield client.get_executor()


EXECUTORS = {
    "default": nullcontext,
    "threads": lambda: ThreadPoolExecutor(1),
    "processes": lambda: ProcessPoolExecutor(1, multiprocessing.get_context("spawn")),
    "dask": dask,
    "dask_executor": dask_executor,
}


def numbered(count):
    """Scenarios that `number_of` tells apart by their solutions."""
    return [{"demands": {"film": 1 + number}} for number in range(count)]


def number_of(solution):
    return round(next(each.demand for each in solution.network.commodities if each.id == "film")) - 1


def by_key(outcomes):
    return sorted(outcomes, key=lambda outcome: outcome.key)


@contextmanager
def raises(kind):
    with suppress(kind):
        yield
        sys.exit(f"no {kind.__name__} was raised")


# What does not pickle


class TwoArguments(Exception):
    def __init__(self, link, load):
        super().__init__(f"{link} carries {load}")
        self.load = load


class TwoArgumentsInterrupt(KeyboardInterrupt):
    def __init__(self, link, load):
        super().__init__(f"{link} carries {load}")


class Unloadable:
    def __reduce__(self):
        return int, ("no number",)

    def __call__(self, solution):
        return None


class Figure:
    """Belongs to the script, so Dask's workers get it only by value."""


def misbehave(solution):
    number = number_of(solution)
    errors = {
        1: TwoArguments("wifi", 7),
        2: ValueError("locked", threading.Lock()),
        3: SystemExit(3),
        4: TwoArgumentsInterrupt("wifi", 7),
    }
    if number in errors:
        raise errors[number]
    return {5: threading.Lock(), 6: Unloadable()}.get(number, Figure())


def extract_misbehaves(executor):
    outcomes = by_key(cglad.sweep(HOME, numbered(8), executor=executor, extract=misbehave, batch_size=4))
    first, two_arguments, locked, exited, interrupted, lock, unloadable, last = outcomes
    assert all(type(outcome.extracted) is Figure and outcome.error is None for outcome in (first, last))
    assert all(outcome.status == "optimal" for outcome in outcomes if outcome is not interrupted)
    error = two_arguments.error
    assert (type(error), str(error), error.load) == (TwoArguments, "wifi carries 7", 7)
    assert type(exited.error) is SystemExit and exited.error.args == (3,)
    assert isinstance(interrupted.error, KeyboardInterrupt)
    if executor is None:
        assert type(locked.error) is ValueError and lock.extracted.acquire()
        assert type(unloadable.extracted) is Unloadable
        return
    for outcome, words in [(locked, "ValueError: ('locked'"), (lock, "extract returned"), (unloadable, "no number")]:
        assert type(outcome.error) is cglad.Error and words in str(outcome.error), outcome


def scenario_does_not_unpickle(executor):
    first, bad, last = by_key(cglad.sweep(HOME, [{}, {"demands": Unloadable()}, {}], executor=executor, batch_size=3))
    assert first.status == last.status == "optimal" and "no number" in str(bad.error)


def extract_does_not_unpickle(executor):
    with suppress(ValueError):  # A Dask client refuses it at once.
        (outcome,) = cglad.sweep(HOME, [{}], executor=executor, extract=Unloadable())
        assert outcome.error is not None


def nothing_pickles(executor):
    extract_misbehaves(executor)
    if executor is not None:
        scenario_does_not_unpickle(executor)
        extract_does_not_unpickle(executor)
    assert next(cglad.sweep(HOME, [{}], executor=executor)).status == "optimal"


# Executors that fail


def die_at_second(solution):
    if number_of(solution) == 1:
        os.kill(os.getpid(), signal.SIGKILL)


def worker_dies(executor):
    stream = cglad.sweep(HOME, numbered(2), executor=executor, extract=die_at_second, batch_size=1)
    assert next(stream).status == "optimal"
    with raises(BrokenExecutor):
        next(stream)


def wait_at_gate(gate, solution):
    """Holds every scenario but the first until the file exists."""
    while number_of(solution) > 0 and not gate.exists():
        threading.Event().wait(0.01)


@contextmanager
def held_after_first(executor, scenarios):
    """A sweep that has given its first outcome and has 7 more scenarios under way. They go on after the block."""
    gate = Path("gate").resolve()
    extract = partial(wait_at_gate, gate)
    stream = cglad.sweep(HOME, scenarios, executor=executor, extract=extract, batch_size=1, workers=4)
    assert next(stream).key == 0
    yield stream
    gate.touch()


def shut_down_with_all_sent(executor):
    with held_after_first(executor, numbered(8)) as stream:
        executor.shutdown(wait=False, cancel_futures=True)
        cancelled = next(stream)
    assert type(cancelled.error) is CancelledError
    rest = by_key([cancelled, *stream])
    assert [outcome.key for outcome in rest] == list(range(1, 8))
    assert all(outcome.status == "optimal" or type(outcome.error) is CancelledError for outcome in rest)


def shut_down_with_more_to_send(executor):
    with held_after_first(executor, numbered(20)) as stream:
        executor.shutdown(wait=False, cancel_futures=True)
    keys = []
    with raises(RuntimeError):
        keys.extend(outcome.key for outcome in stream)
    assert sorted(keys) == list(range(1, 8))


def one_future_is_cancelled(executor):
    futures, submit = [], executor.submit
    executor.submit = lambda *task: futures.append(submit(*task)) or futures[-1]
    with held_after_first(executor, numbered(12)) as stream:
        assert futures[7].cancel()
    errors = {outcome.key: type(outcome.error) for outcome in stream if outcome.status != "optimal"}
    assert errors == {7: CancelledError}


def client_is_closed(executor):
    first_come = itertools.chain(numbered(1), itertools.repeat(numbered(2)[1]))
    stream = cglad.sweep(HOME, first_come, executor=executor, batch_size=1)
    next(stream)
    getattr(executor, "_client", executor).close()
    with raises(RuntimeError):
        list(stream)


# Callers that leave


class Endless:
    """Makes every solve but a sweep's first last until it is told to stop."""

    def __init__(self):
        self.running, self.stopped, self.over = threading.Event(), threading.Event(), False
        self.solve, self.calls = cglad._core.solve, itertools.count()

    def sweep(self, executor, **options):
        stream = cglad.sweep(HOME, numbered(6), executor=executor, workers=1, **options)
        cglad._core.solve = self
        return stream

    def __call__(self, network, settings, stop, warn):
        if next(self.calls) > 0 and not self.over:
            self.running.set()
            while not stop.is_set():
                threading.Event().wait(0.01)
            self.stopped.set()
        return self.solve(network, settings, stop, warn)


def leave_and_resume(executor, leave):
    endless, extracted, outcomes = Endless(), [], []
    stream = endless.sweep(executor, batch_size=1, extract=lambda solution: extracted.append(number_of(solution)))
    with suppress(KeyboardInterrupt, ZeroDivisionError):
        for outcome in stream:
            outcomes.append(outcome)
            endless.running.wait()
            leave()
            break
    endless.stopped.wait()
    endless.over = True
    outcomes += stream
    assert [(outcome.key, outcome.status) for outcome in by_key(outcomes)] == [(key, "optimal") for key in range(6)]
    assert sorted(extracted) == list(range(6))


def ctrl_c_in_the_loop(executor):
    signal.signal(signal.SIGINT, signal.default_int_handler)
    leave_and_resume(executor, lambda: signal.raise_signal(signal.SIGINT))


def error_in_the_loop(executor):
    leave_and_resume(executor, lambda: 1 / 0)


def break_in_the_loop(executor):
    leave_and_resume(executor, lambda: None)


def closed(executor):
    endless = Endless()
    stream = endless.sweep(executor, batch_size=1)
    next(stream)
    endless.running.wait()
    stream.close()
    endless.stopped.wait()
    assert list(stream) == []


def python_exits(executor):
    global still_referenced
    endless = Endless()
    still_referenced = endless.sweep(executor, batch_size=1)
    next(still_referenced)
    endless.running.wait()


if __name__ == "__main__":
    mishap, kind = sys.argv[1:]
    with EXECUTORS[kind]() as made:
        globals()[mishap](made)
