"""What a sweep's workers are given, what they do, and what they send back."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

from . import _core
from ._calls import Warn, on_main_thread
from ._changes import changed
from ._errors import Error, InputError
from ._network import Network, handle_of
from ._options import Scenario, SolveOptions, Status, checked
from ._parcels import Parcel
from ._results import Solution
from ._solving import settings_from

Extract: TypeAlias = Callable[[Solution], object]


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


# Study and Batch are plain classes because Dask looks inside lists, dictionaries and dataclasses for its own keys.
class Study:
    """What all scenarios share."""

    def __init__(
        self, network: Network, options: SolveOptions, start: Solution | None, extract: Extract | None
    ) -> None:
        self.network, self.options, self.start, self.extract = network, options, start, extract


class Batch:
    """Scenarios that one worker solves in turn. Their keys stay at home."""

    def __init__(self, keys: Sequence[Any], scenarios: Sequence[Parcel[Any]]) -> None:
        self.keys, self.scenarios = keys, scenarios
        self.needs_network = False

    def __getstate__(self) -> dict[str, object]:
        return {"scenarios": self.scenarios}

    def singles(self) -> list[Batch]:
        return [Batch([key], [scenario]) for key, scenario in zip(self.keys, self.scenarios, strict=True)]

    def after(self, finished: int) -> Batch:
        return Batch(self.keys[finished:], self.scenarios[finished:])

    def failed(self, error: BaseException) -> list[Outcome]:
        return [Outcome(key, error=error) for key in self.keys]


class Reply:
    """An outcome on its way back from a worker, with the user's objects in parcels."""

    def __init__(self, outcome: Outcome) -> None:
        self.figures = replace(outcome, extracted=None, error=None)
        self.extracted = Parcel(outcome.extracted, "what extract returned")
        self.error = Parcel(outcome.error, "the scenario's error")

    def outcome(self, key: object) -> Outcome:
        try:
            return replace(self.figures, key=key, extracted=self.extracted.open(), error=self.error.open())
        except Error as lost:
            return replace(self.figures, key=key, error=lost.with_traceback(None))


def solve_batch(study: Study, batch: Batch, stop: _core.Stop | None = None) -> list[Reply]:
    """Once `stop` is set, it replies only for the scenarios that it has finished."""
    stop = stop or _core.Stop()
    settings = settings_from(study.options, study.start)
    replies = []
    for parcel in batch.scenarios:
        if stop.is_set():
            break
        warnings: list[str] = []
        outcome = Outcome(None)
        try:
            handle = _core.solve(_network_in(parcel.open(), study, warnings.append), settings, stop, warnings.append)
            if stop.is_set():
                break
            found = Solution(handle)
            outcome = Outcome(None, found.status, found.value, found.bound, found.gap, found.seconds)
            if found.value is not None and found.method == "auto":
                settings["start"] = handle
            if study.extract is not None:
                outcome = replace(outcome, extracted=study.extract(found))
        except BaseException as error:
            # Only a main thread gets a real Ctrl-C. It is raised anew, as a subclass might not unpickle.
            if isinstance(error, KeyboardInterrupt) and on_main_thread():
                raise KeyboardInterrupt from None
            # A traceback would keep the scenario's network and solution alive.
            outcome = replace(outcome, error=error.with_traceback(None))
        replies.append(Reply(replace(outcome, warnings=tuple(map(_core.printable, warnings)))))
    return replies


def _network_in(scenario: object, study: Study, warn: Warn) -> _core.Network:
    if not isinstance(scenario, Mapping):
        raise InputError(f"a scenario is a dictionary, not {type(scenario).__name__}")
    return changed(handle_of(study.network), checked(scenario, Scenario), warn)
