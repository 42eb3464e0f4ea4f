from __future__ import annotations

from typing import Literal

from . import _core
from ._calls import interruptible, warning_handler
from ._network import Network, handle_of
from ._options import Path, settings_among
from ._results import Solution, solution_handle


def export(
    solution: Solution | Network,
    folder: Path | None = None,
    *,
    to: Literal["linux", "frr"],
    threads: int = 0,
    force: bool = False,
) -> dict[str, str]:
    """A solution's routes, or a network's policies, as files for routers: their texts by their names.

    folder: where to write them too.
    to: "linux" gives each node NODE.apply and NODE.remove, for `ip -batch`. "frr" gives each source NODE.conf and
        NODE.undo, for `vtysh -f`.
    threads: at most this many; 0 for all cores.
    force: exports routes even if they overload a period that fits on shortest paths or, for "frr", such a link
        failure, and even if they count on `transit`.

    It verifies a solution first, and changes no router. Solve with `max_routes=1`. What the routers could not hold
    raises `InputError`, which names the remedy.
    """
    settings = settings_among("export", locals())
    handle = handle_of(solution) if isinstance(solution, Network) else solution_handle(solution)
    with warning_handler() as warn:
        return interruptible(lambda: _core.export(handle, settings, warn))
