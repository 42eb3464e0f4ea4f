"""Networks from files, from pandas, from NetworkX and from the generator."""

from __future__ import annotations

import json
import math
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING, Any, TypeAlias

from . import _core
from ._calls import Warn, interruptible, warning_handler
from ._changes import changed
from ._errors import InputError
from ._frames import Text, as_table, check_is_no_matrix, is_list_of_demands, is_pandas
from ._keys import modules
from ._network import Network
from ._options import InputOptions, Path, checked, converted, count, file_name, flag, number, text

if TYPE_CHECKING:
    from networkx import Graph
    from pandas import DataFrame
    from typing_extensions import Unpack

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
    "down",
    "skip_unroutable",
)
_PARSED_TEXT = "<text>"

# Takes the options, a handler of warnings, and the text of a table of traffic. Empty text is no traffic at all.
_Read: TypeAlias = Callable[[dict[str, Any], Warn, str | None], _core.Network]


def _load(read: _Read, options: dict[str, Any], warn: Warn) -> _core.Network:
    traffic = options.get("traffic", b"")
    if isinstance(traffic, bytes):
        return read(options, warn, None)
    if not is_list_of_demands(traffic, options):
        later = {name: options.pop(name) for name in _TRAFFIC_OPTIONS if name in options}
        return changed(read(options, warn, ""), later, warn)
    table = as_table(_core.traffic_name, "traffic", options.pop("traffic"), options)
    with table.locating(warn) as located:
        network = read(options, located, table.content)
    check_is_no_matrix(traffic, network)
    return network


def _parse(made: Text, options: dict[str, Any], has_traffic: bool = False) -> Network:
    if not has_traffic and options.keys().isdisjoint(("traffic", "all_pairs", "gravity")):
        options["traffic"] = {}
    # The byte-order mark keeps `encoding`, which is for the files, off this text.
    read = partial(_core.parse_network, "\ufeff" + made.content)
    with warning_handler() as warn, made.locating(warn) as located:
        handle = interruptible(partial(_load, read, options, located))
        # There is no file that the options could be applied to again, so they are not recorded.
        return Network(_core.apply_options(handle, {}, warn))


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


def from_networkx(graph: Graph[Any], **options: Unpack[InputOptions]) -> Network:
    """Converts a Graph, DiGraph, MultiGraph or MultiDiGraph by the rules of imported files.

    An undirected edge becomes a bidirectional link, and parallel edges are all kept. Attributes named as in the network
    file keep their meaning. A node's id is `str` of it, and the order of the nodes is kept. `InputOptions` lists the
    keywords; unless one of them supplies traffic, the network has no commodities.
    """
    if not hasattr(graph, "is_multigraph"):
        raise TypeError(f"expected a NetworkX graph, not {type(graph).__name__}")
    given = checked(options, InputOptions)
    lines = _node_link_lines(graph)
    made = Text(_PARSED_TEXT, "\n".join(line for _, line in lines), lambda line: lines[(line or 1) - 1][0])
    return _parse(made, given, bool(graph.graph.get("demands")))


def from_pandas(links: DataFrame, /, **options: Unpack[InputOptions]) -> Network:
    """Converts a DataFrame with a row for each link, by the rules of a CSV table.

    An index that has a name counts as a column, and a missing value as a blank cell. `InputOptions` lists the keywords;
    unless one of them supplies traffic, the network has no commodities.
    """
    if not is_pandas(links, "DataFrame"):
        raise TypeError(f"expected a pandas DataFrame, not {type(links).__name__}")
    given = checked(options, InputOptions)
    return _parse(as_table(_PARSED_TEXT, "links", links, given), given)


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
    numbers = {"stretch": stretch, "max_delay": max_delay, "demand": demand}
    options = counts | {name: converted(name, value, number) for name, value in numbers.items() if value is not None}
    options["mesh"] = converted("mesh", mesh, flag)
    return Network(interruptible(partial(_core.generate, options)))
