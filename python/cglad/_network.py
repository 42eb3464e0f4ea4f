from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import cached_property
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, Literal

from . import _core
from ._calls import interruptible, optional_module, warning_handler
from ._changes import changed
from ._errors import InputError
from ._keys import Commodity, Link, Module, Node, Resource
from ._options import Path, Scenario, checked, file_name

if TYPE_CHECKING:
    from pandas import DataFrame
    from typing_extensions import Unpack


_ROWS: dict[str, Any] = {"nodes": Node, "links": Link, "resources": Resource, "commodities": Commodity}


def data_frame(rows: Iterable[tuple[Any, ...]], columns: Iterable[str]) -> DataFrame:
    frame: DataFrame = optional_module("pandas").DataFrame(list(rows), columns=list(columns))
    return frame


def _mapping(table: str, field: str, doc: str) -> cached_property[Mapping[Any, Any]]:
    """One field of a table, for the rows where it differs from its default."""

    def by_id(network: Network) -> Mapping[Any, Any]:
        ids, values = network._columns(table, ("id", field))
        if table == "resources":
            ids = zip(*network._columns(table, ("kind", "id")), strict=True)
        default = _ROWS[table]._field_defaults[field]
        return MappingProxyType({key: value for key, value in zip(ids, values, strict=True) if value != default})

    by_id.__doc__ = doc
    return cached_property(by_id)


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
        return tuple(map(Node, *self._columns("nodes", Node._fields)))

    @cached_property
    def links(self) -> tuple[Link, ...]:
        """A bidirectional link is two, `ID` and `ID:rev`."""
        return tuple(map(Link, *self._columns("links", Link._fields)))

    @cached_property
    def resources(self) -> tuple[Resource, ...]:
        """The technologies first, then the links' own capacities."""
        return tuple(map(Resource, *self._columns("resources", Resource._fields)))

    @cached_property
    def commodities(self) -> tuple[Commodity, ...]:
        """In the order of a scenario's `demands`."""
        return tuple(map(Commodity, *self._columns("commodities", Commodity._fields)))

    @cached_property
    def periods(self) -> tuple[str, ...]:
        """The names of the times for which the traffic has demands. Empty for plain traffic."""
        return tuple(self._handle.periods())

    @cached_property
    def period_demands(self) -> Mapping[str, tuple[float, ...]]:
        """By commodity id, a demand for each of `periods`. `Commodity.demand` is the greatest."""
        return MappingProxyType(dict(self._handle.period_demands()))

    @cached_property
    def can_fail(self) -> Mapping[str, bool]:
        """By node id, whether lists of failures include it. False for a stand-in such as the Internet."""
        return MappingProxyType({node.id: node.can_fail for node in self.nodes})

    addresses = _mapping("nodes", "address", "By node id, its IP address or prefix.")
    node_sids = _mapping("nodes", "sid", "By node id, the MPLS label of its node segment.")
    max_segments = _mapping("nodes", "max_segments", "By node id, the most labels that it can push.")
    metrics = _mapping("links", "metric", "By link id, what the routing protocol minimises, where that is stated.")
    risks = _mapping("links", "risks", "By link id, its shared-risk groups.")
    tags = _mapping("links", "tags", "By link id, the names by which a commodity may avoid it.")
    reverses = _mapping("links", "reverse", "By link id, the other direction, where either names it as its `reverse`.")
    source_addresses = _mapping("links", "source_address", "By link id, the IP address at its near end.")
    target_addresses = _mapping("links", "target_address", "By link id, the IP address at its far end.")
    link_sids = _mapping("links", "sid", "By link id, the MPLS label by which its source knows it.")
    upgrades = _mapping("resources", "upgrades", "By a resource's (kind, id), the modules on offer.")
    max_upgrades = _mapping("resources", "max_upgrades", "By a resource's (kind, id), the most modules in all.")
    max_hops = _mapping("commodities", "max_hops", "By commodity id, the most links of a path.")
    avoid = _mapping("commodities", "avoid", "By commodity id, the names that its paths must not touch.")

    def changed(self, **scenario: Unpack[Scenario]) -> Network:
        """A copy with other traffic, links, policies or failures; `Scenario` lists the keywords."""
        options = checked(scenario, Scenario)
        with warning_handler() as warn:
            return Network(interruptible(lambda: changed(self._handle, options, warn)))

    def to_pandas(self, table: Literal["nodes", "links", "resources", "commodities"]) -> DataFrame:
        """The attribute of that name as a table, with a further column for each optional key that some row has."""
        if table not in _ROWS:
            raise InputError(f"unknown table {table!r}; choose one of {', '.join(_ROWS)}")
        fields, defaults = _ROWS[table]._fields, _ROWS[table]._field_defaults
        shown = {
            field: values
            for field, values in zip(fields, self._columns(table, fields), strict=True)
            if field not in defaults or values.count(defaults[field]) < len(values)
        }
        if table == "links" and "upgrades" in shown:
            # As in a table of links, so that what `to_csv` writes can be read again.
            shown["upgrades"] = ["; ".join(f"{size!r}:{cost!r}" for size, cost in row) for row in shown["upgrades"]]
        return data_frame(zip(*shown.values(), strict=True), shown)

    def _columns(self, table: str, fields: Iterable[str]) -> list[Any]:
        keys = ["technology" if field == "technologies" else field for field in fields]
        columns = self._handle.columns(table, keys)
        if "upgrades" in columns:
            columns["upgrades"] = [tuple(map(Module._make, offered)) for offered in columns["upgrades"]]
        return [columns[key] for key in keys]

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
