"""How the library is called: its warnings become Python's, and Ctrl-C is answered while it works."""

from __future__ import annotations

import sys
import threading
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib import import_module
from types import FrameType, ModuleType
from typing import Generic, TypeVar

from . import _core
from ._errors import CgladWarning
from ._messages import in_python

T = TypeVar("T")
Warn = Callable[[str], None]

# A signal that lands on another thread wakes no wait, so waits are kept short.
POLL_SECONDS = 0.1


def _users_stack_level() -> int:
    frame: FrameType | None = sys._getframe(1)
    level = 1
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] in ("cglad", "contextlib"):
        frame, level = frame.f_back, level + 1
    return level


@contextmanager
def warning_handler() -> Iterator[Warn]:
    """Collects warnings from any thread, and issues them at the end as from the user's line."""
    messages: list[str] = []
    try:
        yield messages.append
    finally:
        for message in messages:
            warnings.warn(in_python(_core.printable(message)), CgladWarning, _users_stack_level())


class _Job(threading.Thread, Generic[T]):
    def __init__(self, work: Callable[[], T]) -> None:
        super().__init__(name="cglad")
        self.work = work
        self.error: BaseException | None = None
        self.done = threading.Event()

    def run(self) -> None:
        try:
            self.value = self.work()
        except BaseException as error:
            self.error = error
        self.done.set()

    def wait(self) -> None:
        while not self.done.wait(POLL_SECONDS):
            pass

    def result(self) -> T:
        self.wait()
        if self.error is not None:
            raise self.error
        return self.value


def on_main_thread() -> bool:
    return threading.current_thread() is threading.main_thread()


def interruptible(work: Callable[[], T]) -> T:
    """Does `work` on a thread of its own, since Python runs signal handlers only on a main thread that is free.

    If a handler raises, the work is left to finish unobserved.
    """
    if not on_main_thread():
        return work()
    job = _Job(work)
    job.start()
    return job.result()


def stoppable(work: Callable[[], T], stop: _core.Stop, interruption: Callable[[T], KeyboardInterrupt]) -> T:
    """Like `interruptible`, for work that heeds `stop`. Ctrl-C raises the `interruption` of its result so far."""
    if not on_main_thread():
        return work()
    job = _Job(work)
    job.start()
    try:
        job.wait()
    except BaseException as cause:
        stop.set()
        if not isinstance(cause, KeyboardInterrupt):
            raise
        raise interruption(job.result()) from None
    return job.result()


def optional_module(name: str) -> ModuleType:
    try:
        return import_module(name)
    except ModuleNotFoundError as error:
        raise ModuleNotFoundError(f"this needs {name}, which is optional: pip install {name}", name=name) from error
