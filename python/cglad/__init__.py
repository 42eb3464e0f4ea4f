"""Provably optimal, delay-bounded routing in networks whose links share capacity.

Get a `Network` from `read_network`, `from_pandas`, `from_networkx`, `NetworkBuilder` or `generate`. Give it to
`estimate`, `simulate`, `tune`, `solve`, `failures`, `upgrade` or `sweep`. Check a result with `verify`, and turn routes
into files for routers with `export`. A controller keeps a `Session`.
"""

import importlib as _importlib
import typing as _typing

from . import _core
from ._builder import NetworkBuilder
from ._errors import CgladWarning, Error, InputError
from ._estimate import Counter, Estimate, EstimatedFailure, estimate, read_estimate
from ._exporting import export
from ._inputs import from_networkx, from_pandas, generate, read_network
from ._keys import Commodity, Link, Module, Node, Resource
from ._network import Network
from ._options import InputOptions, Scenario, SolveOptions
from ._own_routes import from_routes
from ._plan import Plan, Purchase
from ._results import Failure, FailureStudy, Level, ResourceUse, Route, Solution
from ._session import Session
from ._simulation import SimulatedCommodity, SimulatedFailure, SimulatedPeriod, SimulatedResource, Simulation
from ._solving import (
    Interrupted,
    Progress,
    failures,
    read_plan,
    read_solution,
    read_tuning,
    simulate,
    solve,
    tune,
    upgrade,
)
from ._tuning import Change, TunedFailure, TunedResource, Tuning

__version__: str = _core.version

__all__ = [
    "CgladWarning",
    "Change",
    "Commodity",
    "Counter",
    "Error",
    "Estimate",
    "EstimatedFailure",
    "Failure",
    "FailureStudy",
    "InputError",
    "InputOptions",
    "Interrupted",
    "Level",
    "Link",
    "Module",
    "Network",
    "NetworkBuilder",
    "Node",
    "Outcome",
    "Plan",
    "Progress",
    "Purchase",
    "Resource",
    "ResourceUse",
    "Route",
    "Scenario",
    "Session",
    "SimulatedCommodity",
    "SimulatedFailure",
    "SimulatedPeriod",
    "SimulatedResource",
    "Simulation",
    "Solution",
    "SolveOptions",
    "TunedFailure",
    "TunedResource",
    "Tuning",
    "Verdict",
    "estimate",
    "export",
    "failures",
    "from_networkx",
    "from_pandas",
    "from_routes",
    "generate",
    "read_estimate",
    "read_network",
    "read_plan",
    "read_solution",
    "read_tuning",
    "simulate",
    "solve",
    "sweep",
    "tune",
    "upgrade",
    "verify",
]

# These load when first used, since what they import would slow the start of every script.
_LATE = {"Outcome": "._sweep", "sweep": "._sweep", "Verdict": "._verifying", "verify": "._verifying"}

if _typing.TYPE_CHECKING:
    from ._sweep import Outcome, sweep
    from ._verifying import Verdict, verify
else:

    def __getattr__(name):
        if name not in _LATE:
            raise AttributeError(f"module 'cglad' has no attribute {name!r}")
        return getattr(_importlib.import_module(_LATE[name], __name__), name)

    def __dir__():
        return [*globals(), *_LATE]


# Pickles and tracebacks then use the public names, and the private modules stay free to change.
for _name in set(__all__) - _LATE.keys():
    globals()[_name].__module__ = __name__
