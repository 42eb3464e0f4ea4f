from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from functools import cached_property
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from . import _core
from ._calls import interruptible, optional_module, warning_handler
from ._changes import changed
from ._errors import InputError
from ._options import Path, Scenario, checked, file_name

if TYPE_CHECKING:
    from pandas import DataFrame
    from typing_extensions import Unpack


class Node(NamedTuple):
    """Routes may start or end at any node, and pass through those with `transit`."""

    id: str
    label: str
    transit: bool
    lat: float | None
    lon: float | None


class Link(NamedTuple):
    """One direction. A unit of flow takes `overhead` units of its own capacity and of each technology's."""

    id: str
    source: str
    target: str
    technologies: tuple[str, ...]
    capacity: float
    delay: float
    overhead: float
    cost: float


class Resource(NamedTuple):
    """What has a capacity: a technology that links share, or one link's own."""

    kind: Literal["technology", "link"]
    id: str
    capacity: float


class Module(NamedTuple):
    """Capacity that can be bought. On a circuit it adds its capacity in each direction, and is paid once."""

    capacity: float
    cost: float


class Commodity(NamedTuple):
    """Traffic from one node to another. An absent demand or delay bound is `math.inf`."""

    id: str
    source: str
    target: str
    demand: float
    max_delay: float
    weight: float


def data_frame(rows: Iterable[tuple[Any, ...]], columns: Iterable[str]) -> DataFrame:
    frame: DataFrame = optional_module("pandas").DataFrame(list(rows), columns=list(columns))
    return frame


def no_such_table(table: object, known: Iterable[str]) -> InputError:
    return InputError(f"there is no table {table!r}; choose from {', '.join(known)}")


class Network:
    """A valid network with its traffic. It never changes, so threads may share it. Every id is a string.

    It comes from `read_network`, `from_networkx`, `NetworkBuilder` or `generate`.
    """

    def __init__(self, _handle: _core.Network) -> None:
        if not isinstance(_handle, _core.Network):
            raise TypeError("a Network comes from read_network, from_networkx, NetworkBuilder or generate")
        self._handle = _handle

    @property
    def description(self) -> str:
        """What the network's file or builder says of it."""
        return self._handle.description()

    @cached_property
    def nodes(self) -> tuple[Node, ...]:
        """In the order of a traffic matrix's rows and columns."""
        return tuple(map(Node._make, self._handle.nodes()))

    @cached_property
    def links(self) -> tuple[Link, ...]:
        """A bidirectional link is two, `ID` and `ID:rev`."""
        return tuple(map(Link._make, self._handle.links()))

    @cached_property
    def resources(self) -> tuple[Resource, ...]:
        """The technologies first, then the links' own capacities."""
        return tuple(map(Resource._make, self._handle.resources()))

    @cached_property
    def commodities(self) -> tuple[Commodity, ...]:
        """In the order of a scenario's `demands`."""
        return tuple(map(Commodity._make, self._handle.commodities()))

    @cached_property
    def periods(self) -> tuple[str, ...]:
        """The names of the times for which the traffic has demands. Empty for plain traffic."""
        return tuple(self._handle.periods())

    @cached_property
    def period_demands(self) -> Mapping[str, tuple[float, ...]]:
        """By commodity id, a demand for each of `periods`. `Commodity.demand` is the greatest."""
        return MappingProxyType(dict(self._handle.period_demands()))

    @cached_property
    def reverses(self) -> Mapping[str, str]:
        """By link id, the other direction of the same circuit, where either of the two names it as its `reverse`."""
        return MappingProxyType(self._handle.reverses())

    @cached_property
    def metrics(self) -> Mapping[str, float]:
        """By link id, what the routing protocol minimises. A link without a metric is left out."""
        return MappingProxyType(self._handle.link_extras()[0])

    @cached_property
    def risks(self) -> Mapping[str, tuple[str, ...]]:
        """By link id, its shared-risk groups."""
        return MappingProxyType(self._handle.link_extras()[1])

    @cached_property
    def tags(self) -> Mapping[str, tuple[str, ...]]:
        """By link id, the names by which a commodity may avoid it."""
        return MappingProxyType(self._handle.link_extras()[2])

    @cached_property
    def upgrades(self) -> Mapping[tuple[str, str], tuple[Module, ...]]:
        """By a resource's (kind, id), the modules on offer."""
        offers = self._handle.resource_extras()[0]
        return MappingProxyType({key: tuple(map(Module._make, modules)) for key, modules in offers.items()})

    @cached_property
    def max_upgrades(self) -> Mapping[tuple[str, str], int]:
        """By a resource's (kind, id), the most modules in all."""
        return MappingProxyType(self._handle.resource_extras()[1])

    @cached_property
    def max_hops(self) -> Mapping[str, int]:
        """By commodity id, the most links of a path."""
        return MappingProxyType(self._handle.commodity_extras()[0])

    @cached_property
    def avoid(self) -> Mapping[str, tuple[str, ...]]:
        """By commodity id, the tags, risks, technologies and nodes that its paths must not touch."""
        return MappingProxyType(self._handle.commodity_extras()[1])

    @cached_property
    def can_fail(self) -> Mapping[str, bool]:
        """By node id, whether lists of failures include it. False for a stand-in such as the Internet."""
        return MappingProxyType(self._handle.can_fail())

    @cached_property
    def addresses(self) -> Mapping[str, str]:
        """By node id, its IP address or prefix."""
        return MappingProxyType(self._handle.node_keys_for_routers()[0])

    @cached_property
    def node_sids(self) -> Mapping[str, int]:
        """By node id, the MPLS label of its node segment."""
        return MappingProxyType(self._handle.node_keys_for_routers()[1])

    @cached_property
    def max_segments(self) -> Mapping[str, int]:
        """By node id, the most labels that it can push."""
        return MappingProxyType(self._handle.node_keys_for_routers()[2])

    @cached_property
    def source_addresses(self) -> Mapping[str, str]:
        """By link id, the IP address at its near end."""
        return MappingProxyType(self._handle.link_keys_for_routers()[0])

    @cached_property
    def target_addresses(self) -> Mapping[str, str]:
        """By link id, the IP address at its far end."""
        return MappingProxyType(self._handle.link_keys_for_routers()[1])

    @cached_property
    def link_sids(self) -> Mapping[str, int]:
        """By link id, the MPLS label by which its source knows it."""
        return MappingProxyType(self._handle.link_keys_for_routers()[2])

    def changed(self, **scenario: Unpack[Scenario]) -> Network:
        """A copy with other traffic, capacities or failures; `Scenario` lists the keywords."""
        options = checked(scenario, Scenario)
        with warning_handler() as warn:
            return Network(interruptible(lambda: changed(self._handle, options, warn)))

    def to_pandas(self, table: Literal["nodes", "links", "resources", "commodities"]) -> DataFrame:
        """The attribute of that name as a table, with a further column for each optional key that some row has."""
        rows = {"nodes": Node, "links": Link, "resources": Resource, "commodities": Commodity}
        if table not in rows:
            raise no_such_table(table, rows)
        frame = data_frame(getattr(self._handle, table)(), rows[table].__annotations__)
        keys = list(zip(frame["kind"], frame["id"], strict=True)) if table == "resources" else frame["id"]
        for column, (values, absent) in self._optional_columns(table).items():
            if values:
                frame[column] = [values.get(key, absent) for key in keys]
        return frame

    def _optional_columns(self, table: str) -> dict[str, tuple[Mapping[Any, Any], Any]]:
        """For each, the values by key, and what stands for none."""
        if table == "nodes":
            return {
                "can_fail": ({node: False for node, can_fail in self.can_fail.items() if not can_fail}, True),
                "address": (self.addresses, None),
                "sid": (self.node_sids, None),
                "max_segments": (self.max_segments, math.inf),
            }
        if table == "links":
            return {
                "metric": (self.metrics, math.nan),
                "risks": (self.risks, ()),
                "tags": (self.tags, ()),
                "source_address": (self.source_addresses, None),
                "target_address": (self.target_addresses, None),
                "sid": (self.link_sids, None),
            }
        if table == "resources":
            return {"upgrades": (self.upgrades, ()), "max_upgrades": (self.max_upgrades, math.inf)}
        return {"max_hops": (self.max_hops, math.inf), "avoid": (self.avoid, ())}

    def write(self, path: Path) -> None:
        """Writes a network file (.json), atomically."""
        name = file_name(path)
        if not name.lower().endswith((b".json", b".json.gz")):
            raise InputError(f"{path!s}: the extension says what to write; end the name in .json")
        interruptible(lambda: self._handle.write(name))

    def __repr__(self) -> str:
        return "<cglad.Network: {} nodes, {} links, {} commodities>".format(*self._handle.sizes())

    def __getstate__(self) -> bytes:
        return self._handle.serialize()

    def __setstate__(self, state: bytes) -> None:
        self._handle = _core.deserialize_network(state)


def handle_of(network: Network) -> _core.Network:
    if not isinstance(network, Network):
        raise TypeError(f"expected a cglad.Network, not {type(network).__name__}; see read_network and from_networkx")
    return network._handle
