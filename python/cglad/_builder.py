from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING

from . import _core
from ._calls import warning_handler
from ._errors import InputError
from ._keys import CommodityKeys, LinkKeys, NodeKeys, TechnologyKeys, checked_keys
from ._network import Network, handle_of
from ._options import converted, flag, number, text, texts_in_order

if TYPE_CHECKING:
    from typing_extensions import Unpack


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
        interference_range: float | None = None,
    ) -> None:
        """Starts empty, or from all of `network`. `commodities=False` leaves out its commodities and their periods.

        `periods` names the times of the demands. Nodes within `interference_range` metres hear each other's radios.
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
        if interference_range is not None:
            self._handle.set_interference_range(converted("interference_range", interference_range, number))
        if names is not None:
            self._handle.set_periods(names)

    def add_node(self, id: Hashable, **keys: Unpack[NodeKeys]) -> None:
        """Links create the nodes that they name, so this is needed only for the further fields of a `Node`.

        `can_fail=False` keeps a stand-in such as the Internet out of lists of failures.
        """
        self._handle.add_node(checked_keys("node", {"id": id, **keys}))

    def add_technology(self, id: Hashable, capacity: float, **keys: Unpack[TechnologyKeys]) -> None:
        """A capacity that all links which name it share. `upgrades` are the modules on offer, as (capacity, cost)."""
        self._handle.add_technology(checked_keys("technology", {"id": id, "capacity": capacity, **keys}))

    def add_link(self, source: Hashable, target: Hashable, **keys: Unpack[LinkKeys]) -> None:
        """Takes the fields of a `Link`, with `technology` for its technologies. `bidirectional` adds the link `ID:rev`.

        `technology`, `risks`, `tags` and `down` are one name or several. `cost` defaults to the delay. `reverse` is the
        id of the other direction of the same circuit, which may be added later. `upgrades` are (capacity, cost).
        """
        self._handle.add_link(checked_keys("link", {"source": source, "target": target, **keys}))

    def add_commodity(self, source: Hashable, target: Hashable, **keys: Unpack[CommodityKeys]) -> None:
        """Takes the fields of a `Commodity`. With periods, `demand` may list a number for each.

        `avoid` names tags, risks, technologies or nodes that its paths must not touch. A segment of `policy` is
        ("node", ID) or ("link", ID), or {"node": ID} as in the file.
        """
        self._handle.add_commodity(checked_keys("commodity", {"source": source, "target": target, **keys}))

    def build(self) -> Network:
        """The network so far. The builder keeps all of it, so more may be added and built again."""
        with warning_handler() as warn:
            return Network(self._handle.build(warn))
