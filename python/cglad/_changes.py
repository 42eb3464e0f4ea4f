"""Turns ids, labels and matrices into the library's changes to a network."""

from __future__ import annotations

import sys
from collections.abc import Collection, Iterable, Mapping
from typing import TYPE_CHECKING, Any

from . import _core
from ._calls import Warn
from ._errors import InputError
from ._options import converted, hint, numbers_by_id, text

# NumPy is imported where it is needed, which spares the command and most scripts its start-up time.
if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

_LINK_CHANGES = ("link_capacities", "failed_links", "failed_technologies", "failed_nodes", "failed_risks")


class _Positions:
    def __init__(self, what: str, ids: Iterable[str]) -> None:
        self.what = what
        self.known = {name: position for position, name in enumerate(ids)}

    def of(self, option: str, names: Iterable[object]) -> list[int]:
        try:
            return [self.known[text(name)] for name in names]
        except KeyError as error:
            (name,) = error.args
            raise InputError(f"{option}: the network has no {self.what} {name!r}{hint(name, self.known)}") from None


def _array(option: str, given: Any) -> NDArray[np.float64]:
    import numpy as np

    def convert(value: Any) -> NDArray[np.float64]:
        if np.iscomplexobj(value):
            raise TypeError("give real numbers")
        return np.ascontiguousarray(value.filled(0) if hasattr(value, "filled") else value, dtype=np.float64)

    array: NDArray[np.float64] = converted(option, given, convert)
    return array


def _is_pandas(value: object, kind: str) -> bool:
    return isinstance(value, getattr(sys.modules.get("pandas"), kind, ()))


def _entries(nodes: _Positions, traffic: Any) -> tuple[Any, Any, NDArray[np.float64]]:
    """The sources, targets and demands of the entries that are not 0."""
    import numpy as np

    if isinstance(traffic, Mapping) or _is_pandas(traffic, "Series"):
        pairs = list(traffic.keys())
        if not all(isinstance(pair, tuple) and len(pair) == 2 for pair in pairs):
            raise InputError("traffic: each key must be a pair, (source, target)")
        demands = _array("traffic", [demand for _, demand in traffic.items()])
        if demands.ndim != 1:
            raise InputError("traffic: each pair must have one number")
        sources, targets = (np.array(nodes.of("traffic", (pair[end] for pair in pairs))) for end in (0, 1))
        return sources[demands != 0], targets[demands != 0], demands[demands != 0]
    matrix = _array("traffic", traffic)
    size = len(nodes.known)
    if _is_pandas(traffic, "DataFrame"):
        row_nodes, column_nodes = (np.array(nodes.of("traffic", labels)) for labels in traffic.axes)
    elif matrix.shape == (size, size):
        row_nodes = column_nodes = np.arange(size)
    else:
        raise InputError(f"traffic has the shape {matrix.shape}; give {size} × {size} demands, a row for each node")
    rows, columns = np.nonzero(matrix)
    return row_nodes[rows], column_nodes[columns], matrix[rows, columns]


def _with_traffic(network: _core.Network, traffic: object, warn: Warn) -> _core.Network:
    sources, targets, demands = _entries(_Positions("node", (row[0] for row in network.nodes())), traffic)
    return network.with_traffic(sources.astype("uint32"), targets.astype("uint32"), demands, warn)


def _with_demands(network: _core.Network, given: object) -> _core.Network:
    if isinstance(given, Mapping) or _is_pandas(given, "Series"):
        named = converted("demands", given, numbers_by_id)
        rows = network.commodities()
        demands = _array("demands", [row[3] for row in rows])
        demands[_Positions("commodity", (row[0] for row in rows)).of("demands", named)] = list(named.values())
    else:
        demands = _array("demands", given)
    if demands.shape != network.sizes()[2:]:
        raise InputError(
            f"demands has the shape {demands.shape}; give one for each of {network.sizes()[2]} commodities"
        )
    return network.with_demands(demands)


def _with_reverses(named: Iterable[str], known: Mapping[str, int], stated: Mapping[str, str]) -> dict[str, str]:
    """Each link that is meant, with the name that stands for it."""
    reverses = {f"{name}:rev" if f"{name}:rev" in known else stated.get(name, name): name for name in named}
    return {reverse: name for reverse, name in reverses.items() if reverse in known} | {name: name for name in named}


def _links_at_risk(network: _core.Network, failed: Collection[str]) -> list[str]:
    """Those that bear one of the risks. Where that is `ID:rev`, `ID` too."""
    if not failed:
        return []
    _, risks, _ = network.link_extras()
    _Positions("risk", (risk for names in risks.values() for risk in names)).of("failed_risks", failed)
    bearers = {link for link, names in risks.items() if not set(failed).isdisjoint(names)}
    return [link for link, *_ in network.links() if link in bearers or f"{link}:rev" in bearers]


def _with_links(network: _core.Network, options: Mapping[str, Any]) -> _core.Network:
    links, resources = network.links(), network.resources()
    link_positions = _Positions("link", (row[0] for row in links))
    stated = {reverse: name for name, reverse in network.reverses().items()} | network.reverses()
    named = [*options.get("failed_links", ()), *_links_at_risk(network, options.get("failed_risks", ()))]
    failed = _with_reverses(named, link_positions.known, stated)
    removed = link_positions.of("failed_links", failed)

    nodes, technologies = (set(options.get(option, ())) for option in ("failed_nodes", "failed_technologies"))
    declared = _Positions("technology", (name for kind, name, _ in resources if kind == "technology"))
    declared.of("failed_technologies", technologies)
    if nodes or technologies:
        _Positions("node", (row[0] for row in network.nodes())).of("failed_nodes", nodes)
        for position, (_, source, target, used, *_) in enumerate(links):
            if source in nodes or target in nodes or not technologies.isdisjoint(used):
                removed.append(position)

    # The links' own capacities follow the technologies.
    first = len(declared.known)
    owned = _Positions("capacity that belongs to the link", (name for _, name, _ in resources[first:]))
    capacities = options.get("link_capacities", {})
    meant = _with_reverses(capacities, owned.known, stated)
    positions = zip(owned.of("link_capacities", meant), meant.values(), strict=True)
    return network.with_links(removed, [(first + position, capacities[name]) for position, name in positions])


def changed(network: _core.Network, scenario: Mapping[str, Any], warn: Warn) -> _core.Network:
    """Applies a checked scenario."""
    options = dict(scenario)
    sources = [name for name in ("traffic", "all_pairs", "gravity", "demands") if name in options]
    if len(sources) > 1:
        raise InputError(f"{' and '.join(sources)} each supply the traffic; give only one")
    replaces = sources and sources != ["demands"] and not isinstance(options.get("traffic"), bytes)
    if replaces and options.keys().isdisjoint(("max_delay", "stretch")) and network.has_bounds_or_weights():
        warn(f"{sources[0]} drops the commodities' delay bounds and weights; give max_delay or stretch, or use demands")
    if replaces and options.keys().isdisjoint(("max_hops", "avoid")) and any(network.commodity_extras()):
        warn(f"{sources[0]} drops the commodities' hop limits and exclusions; give max_hops or avoid, or use demands")
    if not isinstance(options.get("traffic", b""), bytes):
        network = _with_traffic(network, options.pop("traffic"), warn)
    if "demands" in options:
        network = _with_demands(network, options["demands"])
    if options.keys().isdisjoint(_LINK_CHANGES):
        return _core.apply_options(network, options, warn)
    last = {"skip_unroutable": options.pop("skip_unroutable", False)}
    return _core.apply_options(_with_links(_core.apply_options(network, options, warn), options), last, warn)
