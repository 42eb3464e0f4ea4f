"""Turns ids, labels and matrices into the library's changes to a network."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any

from . import _core
from ._calls import Warn
from ._errors import InputError
from ._frames import as_table, check_is_no_matrix, is_list_of_demands, is_pandas, records
from ._keys import checked_keys, policy
from ._options import converted, hint, numbers_by_id, text

# NumPy is imported where it is needed, which spares the command and most scripts its start-up time.
if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

_TRAFFIC_SOURCES = ("traffic", "all_pairs", "gravity")
_LINK_NUMBERS = ("link_capacities", "link_metrics", "link_delays", "link_overheads")
_FAILURES = ("failed_links", "failed_technologies", "failed_nodes", "failed_risks")


def _ids(network: _core.Network, table: str) -> list[str]:
    return network.columns(table, ["id"])["id"]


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


def _entries(nodes: _Positions, traffic: Any) -> tuple[Any, Any, NDArray[np.float64]]:
    """The sources, targets and demands of the entries that are not 0."""
    import numpy as np

    if isinstance(traffic, Mapping) or is_pandas(traffic, "Series"):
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
    if is_pandas(traffic, "DataFrame"):
        row_nodes, column_nodes = (np.array(nodes.of("traffic", labels)) for labels in traffic.axes)
    elif matrix.shape == (size, size):
        row_nodes = column_nodes = np.arange(size)
    else:
        raise InputError(f"traffic has the shape {matrix.shape}; give {size} × {size} demands, a row for each node")
    rows, columns = np.nonzero(matrix)
    return row_nodes[rows], column_nodes[columns], matrix[rows, columns]


def _with_matrix(network: _core.Network, traffic: object, warn: Warn) -> _core.Network:
    sources, targets, demands = _entries(_Positions("node", _ids(network, "nodes")), traffic)
    return network.with_traffic(sources.astype("uint32"), targets.astype("uint32"), demands, warn)


def _with_demands(network: _core.Network, given: object, warn: Warn) -> _core.Network:
    if isinstance(given, Mapping) or is_pandas(given, "Series"):
        named = converted("demands", given, numbers_by_id)
        today = network.columns("commodities", ["id", "demand"])
        demands = _array("demands", today["demand"])
        demands[_Positions("commodity", today["id"]).of("demands", named)] = list(named.values())
    else:
        demands = _array("demands", given)
    if demands.shape != network.sizes()[2:]:
        raise InputError(
            f"demands has the shape {demands.shape}; give one for each of {network.sizes()[2]} commodities"
        )
    return network.with_demands(demands, warn)


def _with_added(network: _core.Network, option: str, element: str, given: object, warn: Warn) -> _core.Network:
    builder = _core.NetworkBuilder.continuing(network)
    add: Callable[[dict[str, Any]], None] = getattr(builder, f"add_{element}")
    for position, keys in enumerate(converted(option, given, records)):
        try:
            add(checked_keys(element, keys))
        except InputError as error:
            raise InputError(f"{option}[{position}]: {error}") from None
    return builder.build(warn)


def _with_added_links(network: _core.Network, given: object, warn: Warn) -> _core.Network:
    known = _ids(network, "nodes")
    extended = _with_added(network, "add_links", "link", given, warn)
    for name in _ids(extended, "nodes")[len(known) :]:
        warn(f"add_links: created the node {name!r}, which the network did not have{hint(name, known)}")
    return extended


def _with_policies(network: _core.Network, given: Any) -> _core.Network:
    if not hasattr(given, "items"):
        raise InputError("policies: give a dictionary from commodities' ids to their policies")
    commodities = _Positions("commodity", _ids(network, "commodities")).of("policies", given.keys())
    stated = [converted(f"policies[{name!r}]", value, policy) for name, value in given.items()]
    return network.with_policies(dict(zip(commodities, stated, strict=True)))


def _link_numbers(network: _core.Network, option: str, given: Mapping[str, float]) -> dict[str, float]:
    """By link id. A link's number is also that of its `ID:rev`, or else its stated reverse, unless that has its own."""
    links = network.columns("links", ["id", "reverse", "capacity"])
    if option == "link_capacities":
        limited = (link for link, capacity in zip(links["id"], links["capacity"], strict=True) if capacity < math.inf)
        able = _Positions("capacity that belongs to the link", limited)
    else:
        able = _Positions("link", links["id"])
    able.of(option, given)
    stated = dict(zip(links["id"], links["reverse"], strict=True))
    reverses = {f"{link}:rev" if f"{link}:rev" in able.known else stated[link]: value for link, value in given.items()}
    return {link: value for link, value in reverses.items() if link in able.known} | dict(given)


def _failed_links(network: _core.Network, before: _core.Network, option: str, name: str, warn: Warn) -> Iterable[str]:
    kind = option.removeprefix("failed_")
    try:
        return network.links_of_outage(kind, name, warn)
    except InputError:
        pass
    try:
        return before.links_of_outage(kind, name, warn)
    except InputError as error:
        raise InputError(f"{option}: {error}") from None


def _with_links(network: _core.Network, before: _core.Network, options: Mapping[str, Any], warn: Warn) -> _core.Network:
    """`before` still has the links that `period` or `down` took away. It is no fault to name one of those."""
    ids, channels = _ids(network, "links"), network.columns("links", ["channel"])["channel"]
    links = {link: position for position, link in enumerate(ids)}
    # The links' own capacities follow the technologies, so they prevail where the two share an id.
    resources = {resource: position for position, resource in enumerate(_ids(network, "resources"))}
    changes: dict[str, Any] = {}
    for option in options.keys() & _LINK_NUMBERS:
        numbers = _link_numbers(before, option, options[option])
        changes[option] = [(links[link], value) for link, value in numbers.items() if link in links]
    changes["link_rates"] = [(link, rate) for link, rate in changes.get("link_capacities", ()) if channels[link]]
    changes["link_capacities"] = [
        (resources[ids[link]], capacity) for link, capacity in changes.get("link_capacities", ()) if not channels[link]
    ]
    moved = options.get("cell_channels", {})
    if not hasattr(moved, "items"):
        raise InputError("cell_channels: give a dictionary from links' ids to channels")
    cells = _Positions("link", ids).of("cell_channels", moved.keys())
    changes["cell_channels"] = [(link, text(channel)) for link, (_, channel) in zip(cells, moved.items(), strict=True)]
    warnings: list[str] = []
    failed = [(option, name) for option in _FAILURES for name in options.get(option, ())]
    lost = {link for option, name in failed for link in _failed_links(network, before, option, name, warnings.append)}
    for warning in dict.fromkeys(warnings):
        warn(warning)
    return network.with_links(changes | {"removed": [links[link] for link in lost if link in links]})


def _warn_of_lost_keys(network: _core.Network, source: str, options: Mapping[str, Any], warn: Warn) -> None:
    if options.keys().isdisjoint(("max_delay", "stretch")) and network.has_bounds_or_weights():
        warn(f"{source} drops the commodities' delay bounds and weights; give max_delay or stretch, or use demands")
    if options.keys().isdisjoint(("max_hops", "avoid")) and network.has_path_rules():
        warn(f"{source} drops the commodities' hop limits and exclusions; give max_hops or avoid, or use demands")


def _with_traffic(network: _core.Network, source: str, options: dict[str, Any], warn: Warn) -> _core.Network:
    """Takes from `options` those that it uses."""
    given = options.pop(source)
    if source == "demands":
        return _with_demands(network, given, warn)
    is_table = isinstance(given, bytes) or is_list_of_demands(given, options)
    if source == "traffic" and not is_table:
        _warn_of_lost_keys(network, source, options, warn)
        return _with_matrix(network, given, warn)
    # These bear on how traffic is read or made.
    along: dict[str, Any] = {name: options.pop(name) for name in ("technologies", "columns") if name in options}
    along["mirror_demands"] = options.get("mirror_demands", False)
    if not is_table:
        _warn_of_lost_keys(network, source, options, warn)
    if not is_pandas(given, "DataFrame"):
        return _core.apply_options(network, along | {source: given}, warn)
    check_is_no_matrix(given, network)
    table = as_table(_core.traffic_name, "traffic", given, along)
    with table.locating(warn) as located:
        return _core.apply_options(network, along, located, table.content)


def changed(network: _core.Network, scenario: Mapping[str, Any], warn: Warn) -> _core.Network:
    """Applies a checked scenario, in the order that `Scenario` tells."""
    options = dict(scenario)
    sources = [name for name in (*_TRAFFIC_SOURCES, "demands") if name in options]
    if len(sources) > 1:
        raise InputError(f"{' and '.join(sources)} each supply the traffic; give only one")
    if "add_links" in options:
        network = _with_added_links(network, options.pop("add_links"), warn)
    if sources and "gateways" in options:
        network = _core.apply_options(network, {"gateways": options.pop("gateways")}, warn)
    if sources:
        network = _with_traffic(network, sources[0], options, warn)
    if "add_commodities" in options:
        network = _with_added(network, "add_commodities", "commodity", options.pop("add_commodities"), warn)
    if "policies" in options:
        network = _with_policies(network, options.pop("policies"))
    on_links = {name: options.pop(name) for name in (*_LINK_NUMBERS, "cell_channels", *_FAILURES) if name in options}
    if not on_links:
        return _core.apply_options(network, options, warn)
    last = {"skip_unroutable": options.pop("skip_unroutable", False)}
    network = _with_links(_core.apply_options(network, options, warn), network, on_links, warn)
    return _core.apply_options(network, last, warn)
