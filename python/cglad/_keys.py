"""The types of a network's elements: as rows, and as the builder's keywords. The keys are the library's."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import Any, Literal, NamedTuple, TypeAlias, TypedDict

from . import _core
from ._errors import InputError
from ._options import Policy, converted, count, flag, hint, in_order, number, text, texts

Segments: TypeAlias = tuple[tuple[Literal["node", "link"], str], ...]
_Names: TypeAlias = Hashable | Iterable[Hashable] | None
_Modules: TypeAlias = Iterable[tuple[float, float] | Mapping[str, float]] | None


class Module(NamedTuple):
    """Capacity that can be bought. On a circuit it adds its capacity in each direction, and is paid once."""

    capacity: float
    cost: float


# A field with a default is a column of `to_pandas` only where some row differs from it.


class Node(NamedTuple):
    """Routes may start or end at any node, and pass through those with `transit`.

    A node with `members` stands for any of them. `hears` names nodes whose radios disturb its own without a link.
    """

    id: str
    label: str
    transit: bool
    lat: float | None
    lon: float | None
    can_fail: bool = True
    address: str | None = None
    sid: int | None = None
    max_segments: float = math.inf
    members: tuple[str, ...] = ()
    hears: tuple[str, ...] = ()


class NodeKeys(TypedDict, total=False):
    label: str | None
    transit: bool
    can_fail: bool
    lat: float | None
    lon: float | None
    address: Hashable | None
    sid: int | None
    max_segments: float | None
    members: _Names
    hears: _Names


class Resource(NamedTuple):
    """What has a capacity: a technology that links share, the airtime of links that all conflict, or one link's own."""

    kind: Literal["technology", "airtime", "link"]
    id: str
    capacity: float
    upgrades: tuple[Module, ...] = ()
    max_upgrades: float = math.inf


class TechnologyKeys(TypedDict, total=False):
    upgrades: _Modules
    max_upgrades: float | None


class Link(NamedTuple):
    """One direction. A unit of flow takes `overhead` units of its own capacity and of each technology's.

    With a `channel` it is wireless, and takes `overhead / capacity` of the airtime instead of a capacity of its own.
    """

    id: str
    source: str
    target: str
    technologies: tuple[str, ...]
    capacity: float
    delay: float
    overhead: float
    cost: float
    metric: float | None = None
    risks: tuple[str, ...] = ()
    tags: tuple[str, ...] = ()
    down: tuple[str, ...] = ()
    source_address: str | None = None
    target_address: str | None = None
    source_port: str | None = None
    target_port: str | None = None
    sid: int | None = None
    upgrades: tuple[Module, ...] = ()
    max_upgrades: float = math.inf
    reverse: str | None = None
    channel: str | None = None
    source_radio: str | None = None
    target_radio: str | None = None
    airtime: float = 1
    channel_cost: float | None = None


class LinkKeys(TypedDict, total=False):
    id: Hashable | None
    technology: _Names
    capacity: float | None
    delay: float
    overhead: float
    cost: float | None
    metric: float | None
    risks: _Names
    tags: _Names
    down: _Names
    source_address: Hashable | None
    target_address: Hashable | None
    source_port: Hashable | None
    target_port: Hashable | None
    sid: int | None
    upgrades: _Modules
    max_upgrades: float | None
    reverse: Hashable | None
    channel: Hashable | None
    source_radio: Hashable | None
    target_radio: Hashable | None
    airtime: float
    channel_cost: float | None
    bidirectional: bool


class Commodity(NamedTuple):
    """Traffic from one node to another. An absent demand or limit is `math.inf`.

    Its `policy` is segments such as ("node", "den"), or a dictionary of those by period; empty for shortest paths.
    """

    id: str
    source: str
    target: str
    demand: float
    max_delay: float
    weight: float
    max_hops: float = math.inf
    avoid: tuple[str, ...] = ()
    policy: Segments | dict[str, Segments] = ()


class CommodityKeys(TypedDict, total=False):
    id: Hashable | None
    demand: float | Iterable[float] | None
    max_delay: float | None
    weight: float
    max_hops: float | None
    avoid: _Names
    policy: Policy


def modules(value: Any) -> list[tuple[float, float]]:
    """From pairs, or from dictionaries as in the network file."""

    def pair(module: Any) -> tuple[float, float]:
        if isinstance(module, Mapping):
            if "capacity" not in module or module.keys() - {"capacity", "cost"}:
                raise ValueError('give each module a "capacity" and a "cost"')
            module = module["capacity"], module.get("cost", 1)
        if isinstance(module, str) or not isinstance(module, Iterable):
            raise TypeError("give a list of (capacity, cost)")
        capacity, cost = in_order(module, "each module as (capacity, cost)")
        return number(capacity), number(cost)

    if isinstance(value, Mapping):
        raise TypeError("give a list of (capacity, cost)")
    return [pair(module) for module in value]


def policy(value: Any) -> list[tuple[str, list[tuple[str, str]]]]:
    """Each period's name with its segments. The empty name stands for all times."""
    wanted = 'a list of segments such as ("node", ID) or {"link": ID}, or a dictionary of such lists by period'

    def segment(item: Any) -> tuple[str, str]:
        pair = next(iter(item.items())) if isinstance(item, Mapping) and len(item) == 1 else item
        if not isinstance(pair, tuple | list) or len(pair) != 2 or pair[0] not in ("node", "link"):
            raise TypeError(f"give {wanted}")
        return pair[0], text(pair[1])

    def segments(items: Any) -> list[tuple[str, str]]:
        return [] if items is None else [segment(item) for item in in_order(items, wanted)]

    if not isinstance(value, Mapping):
        return [("", segments(value))]
    if "" in value:
        raise ValueError("give each period its name")
    return [(text(period), segments(items)) for period, items in value.items()]


def _demand(value: Any) -> float | list[float]:
    # A NumPy array of no dimensions is one number, though it claims to be iterable.
    if isinstance(value, str | bytes) or not isinstance(value, Iterable) or getattr(value, "ndim", 1) == 0:
        return number(value)
    listed = [
        math.inf if item is None else number(item) for item in in_order(value, "a list with one number for each period")
    ]
    if not listed:
        raise ValueError("give one number for each period")
    return listed


_CONVERSIONS: dict[str, Callable[[Any], object]] = {
    "text": text,
    "flag": flag,
    "number": number,
    "count": count,
    "limit": lambda value: None if value == math.inf else count(value),
    "names": texts,
    "modules": modules,
    "demand": _demand,
    "policy": policy,
}
_FORMS = _core.forms_of_keys()


def checked_keys(element: str, keys: Mapping[str, object]) -> dict[str, Any]:
    """Those of a "node", "technology", "link" or "commodity" that are stated, in the forms that `_core` takes."""
    forms = _FORMS[element]
    stated = {}
    for key, value in keys.items():
        if key not in forms:
            raise InputError(f"a {element} has no key {key!r}{hint(str(key), forms)}")
        stated[key] = None if value is None else converted(key, value, _CONVERSIONS[forms[key]])
    return {key: value for key, value in stated.items() if value is not None}
