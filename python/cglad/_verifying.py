from __future__ import annotations

from dataclasses import dataclass, field

from . import _core
from ._calls import interruptible
from ._estimate import Estimate
from ._messages import in_python
from ._options import Status, converted, count
from ._plan import Plan
from ._results import Solution, solution_handle
from ._tuning import Tuning


@dataclass(frozen=True)
class Verdict:
    """What the checker found; true if `accepted`. Its numbers are recomputed from the routes and prices.

    `accepted` says that the routes are feasible and that the solution claims no more than it proves. `status` is that
    claim, which need not be "optimal". `faults` say why not, and `remarks` what to know before relying on it.

    Of a plan, `value` is the cost and `bound` what its prices prove, and there is no `gap`. Its `status` is
    "optimal" only if the checker has proved that. Of a tuning, `value` is the worst peak. Of an estimate, it is the
    intact peak, and `bound` is the `worst_at_most` that its duals prove.
    """

    __module__ = "cglad"

    accepted: bool
    faults: tuple[str, ...]
    remarks: tuple[str, ...]
    status: Status
    value: float | None
    bound: float | None
    gap: float | None
    late_routes: int
    _summary: str = field(repr=False)

    def __bool__(self) -> bool:
        return self.accepted

    def __str__(self) -> str:
        return self._summary.rstrip()


def verify(solution: Solution | Plan | Tuning | Estimate, *, threads: int = 0) -> Verdict:
    """Checks a solution's routes and its proof, sharing no search or LP code with the solver.

    Of a plan it checks the cost, the limits and the prices. It then has each scenario routed anew, and checks that.
    Of a tuning it recomputes the peaks and the guarantee, and of an estimate the peaks and the limit, with
    forwarding of its own.
    """
    most = converted("threads", threads, count)
    handle = solution._handle if isinstance(solution, Plan | Tuning | Estimate) else solution_handle(solution)
    found, summary = interruptible(lambda: _core.verify(handle, most))
    return Verdict(
        **{key: found[key] for key in ("accepted", "faults", "remarks", "value")},
        status=found.get("status", "feasible"),
        bound=next(found[key] for key in ("price_bound", "bound", "worst_at_most") if key in found),
        gap=found.get("gap"),
        late_routes=found.get("late_routes", 0),
        _summary=in_python(summary, solution.network._handle),
    )
