from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from typing import TypeAlias

from . import _core
from ._calls import warning_handler
from ._errors import InputError
from ._network import Network, handle_of
from ._options import checked, converted, flag, number, text, texts_in_order

_Names: TypeAlias = "Hashable | Iterable[Hashable] | None"
# Text, or an object of the module ipaddress.
_Address: TypeAlias = "Hashable | None"
_Modules: TypeAlias = "Iterable[tuple[float, float] | Mapping[str, float]] | None"


class NetworkBuilder:
    """Makes a network element by element, with the keys and defaults of the network file.

    An id may be anything; `str` of it is kept. An element that is refused raises `InputError` and adds nothing. Add a
    technology before the links that use it, and whatever a commodity names before the commodity.
    """

    def __init__(
        self,
        network: Network | None = None,
        *,
        description: str | None = None,
        periods: Iterable[Hashable] | None = None,
        commodities: bool = True,
    ) -> None:
        """Starts empty, or from all of `network`. `commodities=False` leaves out its commodities and their periods.

        `periods` names the times of the demands.
        """
        names = None if periods is None else converted("periods", periods, texts_in_order)
        if network is None:
            self._handle = _core.NetworkBuilder()
        elif converted("commodities", commodities, flag) and handle_of(network).sizes()[2] > 0:
            if names is not None and tuple(names) != network.periods:
                raise InputError("periods: the network's commodities lack these; give commodities=False to drop them")
            self._handle = _core.NetworkBuilder.continuing(handle_of(network))
            names = None
        else:
            self._handle = _core.NetworkBuilder(handle_of(network))
        if description is not None:
            self._handle.set_description(converted("description", description, text))
        if names is not None:
            self._handle.set_periods(names)

    def add_node(
        self,
        id: Hashable,
        *,
        label: str | None = None,
        transit: bool = True,
        can_fail: bool = True,
        lat: float | None = None,
        lon: float | None = None,
        address: _Address = None,
        sid: int | None = None,
        max_segments: int | None = None,
    ) -> None:
        """Links create the nodes that they name, so this is needed only for a node's attributes.

        `can_fail=False` keeps a stand-in such as the Internet out of lists of failures. The last three are for
        `export`: its IP address or prefix, its MPLS label, and the most labels that it can push.
        """
        if (lat is None) != (lon is None):
            raise InputError(f"node {id!r} has only one of lat and lon; give both or neither")
        for_routers = {"address": address, "sid": sid, "max_segments": max_segments}
        node = {"id": id, "label": label, "transit": transit, "can_fail": can_fail, "lat": lat, "lon": lon}
        self._handle.add_node(checked({**node, **for_routers}))

    def add_technology(
        self, id: Hashable, capacity: float, *, upgrades: _Modules = None, max_upgrades: int | None = None
    ) -> None:
        """A capacity that all links which name it share. `upgrades` are the modules on offer, as (capacity, cost)."""
        offer = checked({"upgrades": upgrades, "max_upgrades": max_upgrades})
        self._handle.add_technology(converted("id", id, text), converted("capacity", capacity, number), offer)

    def add_link(
        self,
        source: Hashable,
        target: Hashable,
        *,
        id: Hashable | None = None,
        technology: Hashable | Iterable[Hashable] | None = None,
        capacity: float | None = None,
        delay: float = 0,
        overhead: float = 1,
        cost: float | None = None,
        bidirectional: bool = False,
        reverse: Hashable | None = None,
        metric: float | None = None,
        risks: _Names = None,
        tags: _Names = None,
        upgrades: _Modules = None,
        max_upgrades: int | None = None,
        source_address: _Address = None,
        target_address: _Address = None,
        sid: int | None = None,
    ) -> None:
        """`technology` is one id or several. `cost` defaults to the delay. `bidirectional` adds the link `ID:rev`.

        `reverse` is the id of the other direction of the same circuit, which may be added later. `risks` and `tags`
        are one name or several. `upgrades` are the modules on offer for its own capacity, as (capacity, cost). The last
        three are for `export`: the IP addresses of its ends, and its MPLS label, which `ID:rev` does not take over.
        """
        ends = {"id": id, "source": source, "target": target, "bidirectional": bidirectional, "reverse": reverse}
        numbers = {"capacity": capacity, "delay": delay, "overhead": overhead, "cost": cost}
        names = {"technology": technology, "risks": risks, "tags": tags}
        for_routers = {"source_address": source_address, "target_address": target_address, "sid": sid}
        link = checked({**ends, **numbers, **names, **for_routers, "upgrades": upgrades, "max_upgrades": max_upgrades})
        if metric is not None:
            link["metric"] = converted("metric", metric, number)
        self._handle.add_link(link)

    def add_commodity(
        self,
        source: Hashable,
        target: Hashable,
        *,
        id: Hashable | None = None,
        demand: float | Iterable[float] | None = None,
        max_delay: float | None = None,
        weight: float = 1,
        max_hops: int | None = None,
        avoid: _Names = None,
    ) -> None:
        """An absent demand or delay bound is no limit. With periods, `demand` may list a number for each.

        `avoid` names tags, risks, technologies or nodes that its paths must not touch.
        """
        # A NumPy array of no dimensions is one number, though it claims to be iterable.
        is_series = (
            isinstance(demand, Iterable) and not isinstance(demand, str | bytes) and getattr(demand, "ndim", 1) > 0
        )
        numbers = {"period_demands" if is_series else "demand": demand, "max_delay": max_delay, "weight": weight}
        rules = {"max_hops": max_hops, "avoid": avoid}
        self._handle.add_commodity(checked({"id": id, "source": source, "target": target, **numbers, **rules}))

    def build(self) -> Network:
        """The network so far. The builder keeps all of it, so more may be added and built again."""
        with warning_handler() as warn:
            return Network(self._handle.build(warn))
