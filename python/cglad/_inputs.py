"""Networks from files, from NetworkX and from the generator."""

from __future__ import annotations

import json
import math
import os
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING, Any

from . import _core
from ._calls import Warn, interruptible, warning_handler
from ._changes import changed
from ._errors import InputError
from ._network import Network
from ._options import InputOptions, Path, checked, converted, count, file_name, modules, text

if TYPE_CHECKING:
    from networkx import Graph
    from typing_extensions import Unpack

# The readers insist on traffic, so this stands in for traffic that comes from memory afterwards.
_NO_TRAFFIC = os.path.join(os.path.dirname(__file__), "no_traffic.json")
_TRAFFIC_OPTIONS = (
    "traffic",
    "all_pairs",
    "gravity",
    "period",
    "mirror_demands",
    "demand_per_weight",
    "scale_demands",
    "max_delay",
    "stretch",
    "max_hops",
    "avoid",
    "skip_unroutable",
)
_PARSED_TEXT = "<text>"


def _load(read: Callable[[dict[str, Any], Warn], _core.Network], options: dict[str, Any], warn: Warn) -> _core.Network:
    if isinstance(options.get("traffic", b""), bytes):
        return read(options, warn)
    later = {name: options.pop(name) for name in _TRAFFIC_OPTIONS if name in options}

    def warn_of_users_files(message: str) -> None:
        if not message.endswith("no_traffic.json: the file lists no traffic"):
            warn(message)

    return changed(read(options | {"traffic": file_name(_NO_TRAFFIC)}, warn_of_users_files), later, warn)


def read_network(path: Path, **options: Unpack[InputOptions]) -> Network:
    """Reads any format that the command reads, recognised from the content. `InputOptions` lists the keywords."""
    read = partial(_core.read_network, file_name(path))
    with warning_handler() as warn:
        return Network(interruptible(partial(_load, read, checked(options, InputOptions), warn)))


def _plain(value: object) -> object:
    """An attribute in the types of JSON. What has none becomes text, which is refused where a number is needed."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, set | frozenset):
        value = sorted(value, key=str)
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, Mapping):
        return {str(key): _plain(item) for key, item in value.items()}
    if isinstance(value, float) and not math.isfinite(value):
        return str(value)
    return value if value is None or isinstance(value, int | float) else str(value)


def _attribute(name: str, value: object) -> object:
    """Modules may be (capacity, cost), as the builder takes them."""
    if name == "upgrades" and isinstance(value, list | tuple):
        with suppress(TypeError, ValueError):
            value = [{"capacity": capacity, "cost": cost} for capacity, cost in modules(value)]
    return _plain(value)


def _node_link_lines(graph: Graph[Any]) -> list[tuple[str, str]]:
    """The graph as node-link JSON, an element on each line, and with each line what an error there is about."""

    def elements(entries: list[tuple[str, dict[str, Any], dict[str, str]]]) -> list[tuple[str, str]]:
        return [
            (place, "," * (position > 0) + json.dumps({str(k): _attribute(k, v) for k, v in attributes.items()} | ends))
            for position, (place, attributes, ends) in enumerate(entries)
        ]

    nodes = [(f"node {node!r}", data, {"id": text(node)}) for node, data in graph.nodes(data=True)]
    edges = [
        (f"edge {(u, v)!r}", data, {"source": text(u), "target": text(v)}) for u, v, data in graph.edges(data=True)
    ]
    # TopoHub's graphs carry their traffic, and are known by these keys.
    about = json.dumps({key: _plain(graph.graph[key]) for key in ("demands", "stats") if key in graph.graph})
    return [
        ("the graph", f'{{"directed": {json.dumps(graph.is_directed())}, "graph": {about}, "nodes": ['),
        *elements(nodes),
        ("the graph", '], "edges": ['),
        *elements(edges),
        ("the graph", "]}"),
    ]


def _located(message: str, lines: list[tuple[str, str]]) -> str:
    """Names the node or edge where the message names a line of the JSON."""
    if not message.startswith(f"{_PARSED_TEXT}:"):
        return message
    line, _, cause = message.removeprefix(f"{_PARSED_TEXT}:").partition(" ")
    return f"{lines[int(line.split(':')[0]) - 1 if line else 0][0]}: {cause}"


def from_networkx(graph: Graph[Any], **options: Unpack[InputOptions]) -> Network:
    """Converts a Graph, DiGraph, MultiGraph or MultiDiGraph by the rules of imported files.

    An undirected edge becomes a bidirectional link, and parallel edges are all kept. Attributes named as in the network
    file keep their meaning. A node's id is `str` of it, and the order of the nodes is kept. `InputOptions` lists the
    keywords; unless one of them supplies traffic, the network has no commodities.
    """
    if not hasattr(graph, "is_multigraph"):
        raise TypeError(f"expected a NetworkX graph, not {type(graph).__name__}")
    given = checked(options, InputOptions)
    if given.keys().isdisjoint(("traffic", "all_pairs", "gravity")) and not graph.graph.get("demands"):
        given["traffic"] = {}
    lines = _node_link_lines(graph)
    # The byte-order mark keeps `encoding`, which is for the files, off this text.
    read = partial(_core.parse_network, "\ufeff" + "\n".join(line for _, line in lines))
    with warning_handler() as warn:
        try:
            handle = interruptible(partial(_load, read, given, lambda message: warn(_located(message, lines))))
        except InputError as error:
            raise InputError(_located(str(error), lines)) from None
        # There is no file that the options could be applied to again, so they are not recorded.
        return Network(_core.apply_options(handle, {}, warn))


def generate(
    *,
    group: int | None = None,
    seed: int = 1,
    mesh: bool = False,
    nodes: int | None = None,
    links: int | None = None,
    commodities: int | None = None,
    technologies: int | None = None,
    stretch: float | None = None,
    max_delay: float | None = None,
    demand: float | None = None,
) -> Network:
    """A random network, the same on every platform, as from `cglad generate`.

    `group` takes the sizes of one of the paper's groups, 1 to 20. `mesh` makes a wireless mesh instead of the paper's
    kind. Delays are bounded by a `stretch` of 1.4 unless it or `max_delay` is given; `math.inf` is no bound.
    """
    sizes = {"nodes": nodes, "links": links, "commodities": commodities, "technologies": technologies}
    counts = {name: converted(name, size, count) for name, size in sizes.items() if size is not None}
    if group is not None:
        if counts or mesh:
            raise InputError("group settles the kind and all sizes; leave out either it or mesh and the sizes")
        counts["group"] = converted("group", group, count)
    counts["seed"] = converted("seed", seed, partial(count, most=2**64 - 1))
    options = counts | checked({"mesh": mesh, "stretch": stretch, "max_delay": max_delay, "demand": demand})
    return Network(interruptible(partial(_core.generate, options)))
