"""Routes from another tool or a heuristic, as a solution that can be scored."""

from __future__ import annotations

import json
import math
from collections.abc import Iterable, Mapping
from typing import Any

from . import _core
from ._calls import interruptible
from ._errors import InputError
from ._frames import records
from ._network import Network, handle_of
from ._options import Objective, converted, number, text, texts
from ._results import Solution


def _records(routes: Any) -> Iterable[Mapping[str, Any]]:
    if hasattr(routes, "columns"):
        return records(routes)
    if isinstance(routes, Mapping):
        return [{"commodity": commodity, "nodes": nodes} for commodity, nodes in routes.items()]
    return [route._asdict() if hasattr(route, "_asdict") else route for route in routes]


def _segments(given: Iterable[Any]) -> list[dict[str, str]]:
    pairs = (next(iter(segment.items())) if isinstance(segment, Mapping) else segment for segment in given)
    return [{text(kind): text(name)} for kind, name in pairs]


def _route(record: Mapping[str, Any], place: str, demand: float) -> dict[str, Any]:
    if "flow" not in record and demand == math.inf:
        raise InputError(f"{place} needs a flow, since its commodity has no demand")
    route: dict[str, Any] = {"flow": converted(f"the flow of {place}", record.get("flow", demand), number)}
    if not 0 <= route["flow"] < math.inf:
        raise InputError(f"the flow of {place} is {route['flow']}; give a finite number from 0 up")
    for key, convert in (("nodes", texts), ("links", texts), ("segments", _segments)):
        if record.get(key) is not None and (steps := converted(f"the {key} of {place}", record[key], convert)):
            route[key] = steps
    if len(route) == 1:
        raise InputError(f"{place} has no nodes, links or segments")
    return route


def from_routes(
    network: Network,
    routes: Mapping[Any, Iterable[Any]] | Iterable[Any],
    *,
    objective: Objective = "throughput",
    alpha: float = 1,
) -> Solution:
    """One's own routes as a solution, with their `value` and loads, for `verify`, `simulate`, `start` and `export`.

    routes: `{commodity: nodes}`; or a DataFrame, mappings or named tuples with a `commodity`, a `flow`, and `nodes`,
        `links` or `segments`. The flow is by default the whole demand. Segments are pairs such as ("node", "den").
    objective, alpha: what they are scored by, as in `solve`.
    """
    handle = handle_of(network)
    demands = {commodity.id: commodity.demand for commodity in network.commodities}
    listed: dict[str, list[dict[str, Any]]] = {}
    for position, record in enumerate(_records(routes)):
        if not isinstance(record, Mapping) or "commodity" not in record:
            raise InputError(f"routes[{position}] names no commodity")
        name = converted(f"the commodity of routes[{position}]", record["commodity"], text)
        if name not in demands:
            raise InputError(f"routes[{position}]: the network has no commodity {name!r}")
        listed.setdefault(name, []).append(_route(record, f"routes[{position}]", demands[name]))
    file = {
        "objective": converted("objective", objective, text),
        "alpha": converted("alpha", alpha, number),
        "segments": max((len(route.get("segments", ())) for own in listed.values() for route in own), default=0)
        or None,
        "commodities": [{"id": name, "routes": own} for name, own in listed.items()],
    }
    found = interruptible(lambda: _core.parse_solution(json.dumps(file), handle))
    if mismatches := found.mismatches()[0]:
        raise InputError(f"routes: {mismatches[0]}")
    return Solution(found)
