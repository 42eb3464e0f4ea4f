from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from . import _core
from ._calls import interruptible, stoppable, warning_handler
from ._network import Network, handle_of
from ._options import Path, SolveOptions, file_name, settings_among, settings_for
from ._plan import Plan
from ._result import FailureKind, Result
from ._results import FailureStudy, Solution
from ._simulation import Simulation
from ._tuning import ChangeKind, Tuning

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Interrupted(KeyboardInterrupt):
    """Ctrl-C has stopped `solve`, `simulate` or another command. `result` is what it had found by then."""

    def __init__(self, result: Result) -> None:
        super().__init__("stopped; the exception's `result` is the best so far")
        self.result: Any = result


class Progress(NamedTuple):
    """Where `solve`, `tune` or `upgrade` stands after a round."""

    seconds: float
    round: int
    value: float | None
    bound: float | None
    gap: float | None


def solve(
    network: Network,
    *,
    start: Solution | None = None,
    on_progress: Callable[[Progress], object] | None = None,
    **options: Unpack[SolveOptions],
) -> Solution:
    """Finds the best routes, and prices that prove them optimal. `SolveOptions` lists the keywords.

    Look at the result's `status`: an infeasible problem or a time limit raises nothing. Ctrl-C raises `Interrupted`.

    start: an earlier solution to start from. It may belong to another version of the network, as ids are matched.
    on_progress: called after each round, possibly on another thread. What it raises ends the call.
    """
    handle, settings, stop = handle_of(network), settings_for("solve", {**options, "start": start}), _core.Stop()
    if on_progress is not None:
        settings["on_progress"] = lambda *numbers: on_progress(Progress(*numbers))
    with warning_handler() as warn:
        return stoppable(lambda: Solution(_core.solve(handle, settings, stop, warn)), stop, Interrupted)


def failures(
    network: Network,
    fail: FailureKind | Iterable[FailureKind],
    *,
    start: Solution | None = None,
    on_progress: Callable[[int, int], object] | None = None,
    **options: Unpack[SolveOptions],
) -> FailureStudy:
    """Solves every single failure exactly, in every period, as `solve` would. The time limit is for the whole study.

    A link fails with its reverse, a technology with the links that use it, a node with the links that touch it, and a
    shared-risk group with its links and their reverses.

    fail: one or several of "links", "nodes", "technologies" and "risks".
    on_progress: called with how many have finished and how many there are, from any thread but never from two at once.
    """
    handle, stop = handle_of(network), _core.Stop()
    settings = settings_for("failures", {**options, "fail": fail, "start": start})
    if on_progress is not None:
        settings["on_progress"] = on_progress
    with warning_handler() as warn:
        return stoppable(lambda: FailureStudy(_core.failures(handle, settings, stop, warn)), stop, Interrupted)


def simulate(
    network: Network,
    fail: FailureKind | Iterable[FailureKind] | None = None,
    *,
    at_once: int = 1,
    solution: Solution | None = None,
    against: Network | None = None,
    best: bool = True,
    time_limit: float | None = None,
    threads: int = 0,
    on_progress: Callable[[int, int], object] | None = None,
) -> Simulation:
    """What the routers do with the traffic, in every period. Ctrl-C raises `Interrupted`.

    Each node divides what it holds for a target equally among its links on least-metric paths. A commodity's
    policy takes those paths from segment to segment, or straight to its target if a segment cannot be followed.

    fail: one or several of "links", "nodes", "technologies" and "risks". Every single failure of those is tried.
    at_once: with 2, every pair of those failures is tried too.
    solution: its routes take the place of their commodities' policies, in every period. Ids are matched.
    against: an earlier version of the network. It is simulated too, as the result's `before`.
    best: whether to solve for the least peak that any feasible routing could have, once for each period.
    time_limit: seconds after which what is finished so far is returned, as `stopped`.
    threads: at most this many; 0 for all cores.
    on_progress: called with how many steps have finished and how many there are: the failures, then those solves.
    """
    handle, settings, stop = handle_of(network), settings_among("simulate", locals()), _core.Stop()
    if on_progress is not None:
        settings["on_progress"] = on_progress
    with warning_handler() as warn:
        return stoppable(lambda: Simulation(_core.simulate(handle, settings, stop, warn)), stop, Interrupted)


def tune(
    network: Network,
    change: ChangeKind | Iterable[ChangeKind] = "policies",
    *,
    survive: FailureKind | Literal["none"] | Iterable[FailureKind] | None = None,
    max_changes: int | Literal["all"] | None = None,
    target: float = 0,
    intact_alpha: float = 0.8,
    segments: int = 2,
    per_period: int | None = None,
    symmetric: bool = False,
    channels: Hashable | Iterable[Hashable] | None = None,
    time_limit: float | None = None,
    threads: int = 0,
    on_progress: Callable[[Progress], object] | None = None,
) -> Tuning:
    """Finds a few changes that lower the highest utilisations over all periods and failures.

    They overload no scenario that fits today, and make no traffic late. Ctrl-C raises `Interrupted`.

    change: "policies", "metrics" or both; or "channels".
    channels: those of which each cell gets one.
    survive: one or several of "links", "nodes", "technologies" and "risks", or "none". By default links, and risks if
        there are any.
    max_changes: by default 20, or "all" with `per_period`.
    target: utilisations below this count as equal, and fewer changes then decide.
    intact_alpha: while nothing has failed, a period's peak may rise up to this.
    segments: the most of a policy.
    per_period: lets policies differ by period, with at most so many segments coming or going from each to the next.
    symmetric: gives both directions of a circuit one metric, as one change.
    time_limit: it goes on improving for so many seconds. Without one, the result is the same on every run.
    threads: at most this many; 0 for all cores.
    on_progress: called with the worst peak so far, possibly on another thread. What it raises ends the call.
    """
    handle, settings, stop = handle_of(network), settings_among("tune", locals()), _core.Stop()
    if on_progress is not None:
        settings["on_progress"] = lambda *numbers: on_progress(Progress(*numbers))
    with warning_handler() as warn:
        return stoppable(lambda: Tuning(_core.tune(handle, settings, stop, warn)), stop, Interrupted)


def upgrade(
    network: Network,
    survive: FailureKind | Iterable[FailureKind] | None = None,
    *,
    alpha: float = 1,
    intact_alpha: float | None = None,
    routing: Literal["best", "igp", "tuned"] | None = None,
    change: ChangeKind | Iterable[ChangeKind] | None = None,
    max_changes: int | Literal["all"] | None = None,
    segments: int | None = None,
    fractional: bool = False,
    gap: float | None = None,
    time_limit: float | None = None,
    threads: int = 0,
    on_progress: Callable[[Progress], object] | None = None,
) -> Plan:
    """Finds the cheapest modules with which every demand fits, in every period. Ctrl-C raises `Interrupted`.

    The modules on offer are `network.upgrades`; the input option `modules` offers some where a file states none.

    survive: one or several of "links", "nodes", "technologies" and "risks". It must fit after each such failure too.
    alpha: the share of each capacity that may be used, in (0, 1].
    intact_alpha: the same while nothing has failed; by default `alpha`.
    routing: "igp" gives each scenario the shortest paths of `simulate`, and "best" any feasible routing. The default is
        "igp" if any link has a metric. "tuned" is "igp" after some changes, which are chosen with the purchases.
    change, max_changes, segments: under "tuned", as for `tune`.
    fractional: allows parts of modules. Under "igp" it builds no candidates.
    gap: the relative gap that counts as optimal, 1e-7 by default.
    time_limit: seconds after which the best plan so far is returned, with the status "feasible".
    threads: at most this many; 0 for all cores.
    on_progress: called with the cost and the bound so far, possibly on another thread. What it raises ends the call.
    """
    handle, settings, stop = handle_of(network), settings_among("upgrade", locals()), _core.Stop()
    if on_progress is not None:
        settings["on_progress"] = lambda *numbers: on_progress(Progress(*numbers))
    with warning_handler() as warn:
        return stoppable(lambda: Plan(_core.upgrade(handle, settings, stop, warn)), stop, Interrupted)


def warn_of_mismatches(path: Path, listed: list[str], count: int) -> None:
    with warning_handler() as warn:
        if listed:
            warn(f"{path!s}: left out {count} of its entries, which do not match; the first: {listed[0]}")


def read_solution(path: Path, network: Network) -> Solution:
    """Reads a solution file, matching it by id to `network`. Nothing in it is trusted until `verify` accepts it."""
    handle = interruptible(lambda: _core.read_solution(file_name(path), handle_of(network)))
    warn_of_mismatches(path, *handle.mismatches())
    return Solution(handle)


def read_plan(path: Path, network: Network) -> Plan:
    """The same as `read_solution`, for a plan. `network` is the one before the purchases."""
    handle = interruptible(lambda: _core.read_plan(file_name(path), handle_of(network)))
    warn_of_mismatches(path, *handle.mismatches())
    return Plan(handle)


def read_tuning(path: Path, network: Network) -> Tuning:
    """The same as `read_solution`, for a tuning. `network` is the one before the changes."""
    handle = interruptible(lambda: _core.read_tuning(file_name(path), handle_of(network)))
    warn_of_mismatches(path, *handle.mismatches())
    return Tuning(handle)
