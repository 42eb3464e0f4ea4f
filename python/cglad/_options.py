"""The keyword options of the public functions, and their conversion. Ranges and defaults are the library's."""

from __future__ import annotations

import math
import operator
import os
from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, TypedDict

from . import _core
from ._errors import InputError
from ._tables import TABLES

if TYPE_CHECKING:
    from numpy.typing import ArrayLike
    from pandas import DataFrame

Path: TypeAlias = "str | os.PathLike[str]"
Traffic: TypeAlias = "Path | ArrayLike | Mapping[tuple[Any, Any], float]"
Objective: TypeAlias = Literal["throughput", "congestion", "cost", "fair"]
Method: TypeAlias = Literal["auto", "cglad", "cgbb", "cgdb", "vilbas"]
Status: TypeAlias = Literal["optimal", "heuristic", "infeasible", "unbounded", "stopped", "unproved", "feasible"]
_StatedSegments: TypeAlias = Iterable[tuple[str, Hashable] | Mapping[str, Hashable]]
Policy: TypeAlias = _StatedSegments | Mapping[Any, _StatedSegments] | None
_ModuleSize: TypeAlias = float | Literal["same"]


class _NetworkOptions(TypedDict, total=False):
    traffic: Traffic | None
    technologies: Path | Mapping[Any, float] | None
    all_pairs: float | None
    gravity: float | None
    demand_per_weight: float | None
    scale_demands: float | None
    max_delay: float | None
    stretch: float | None
    skip_unroutable: bool
    period: Hashable | None
    mirror_demands: bool
    columns: Mapping[str, str | None] | None
    max_hops: int | None
    avoid: Hashable | Iterable[Hashable] | None
    metric: Literal["hops", "delay", "cost", "overhead", "capacity"] | None
    modules: _ModuleSize | Iterable[_ModuleSize | tuple[_ModuleSize, float]] | None
    max_upgrades: int | None
    down: Hashable | Iterable[Hashable] | None
    rate_unit: Literal["Mbit/s"] | None
    interference_range: float | None
    gateways: Hashable | Iterable[Hashable] | None
    hop_delay: float | None
    uplinks: float | Iterable[float | tuple[float, float]] | None
    uplink_sites: Hashable | Iterable[Hashable] | None


class InputOptions(_NetworkOptions, total=False):
    """The keywords that complete a network as it is read. They are the command line's input options.

    traffic: replaces the commodities. A file, or a folder with one for each period; a square matrix
        whose rows are sources, in the order of `Network.nodes`; a DataFrame labelled by node ids; or
        {(source, target): demand}. In those, a 0 is no commodity. A DataFrame with a row for each demand is read as
        a CSV table is.
    technologies: their capacities, as {id: capacity} or a file.
    nodes: a CSV file of nodes, for a table of links.
    rate_unit: "Mbit/s" says that all rates are in that unit, so that summaries show it.
    capacity: for imported links with neither capacity nor technology.
    all_pairs: traffic of this demand from every node to every other.
    gravity: traffic of this total, in proportion to the product of the ends' capacities.
    period: takes the demands of this period, or with "max" each commodity's greatest. A period that is
        called max is "name:max".
    mirror_demands: adds the reverse of each commodity that has none.
    demand_per_weight: gives each commodity without a demand this much for each unit of its weight.
    scale_demands: multiplies every demand.
    max_delay, stretch: bound every commodity by this delay, or by this multiple of its least delay.
    max_hops: limits every commodity's paths to this many links.
    avoid: tags, risks, technologies or nodes that no commodity may touch.
    metric: replaces the links' metrics by "hops", "delay", "cost", "overhead" or "capacity".
    modules: offered on each finite resource that states none, as a list of (capacity, cost). A capacity alone
        costs 1, and the capacity "same" is the resource's own.
    max_upgrades: the most modules on each resource.
    down: circuits, nodes, technologies or risks that are out of service. "node:NAME" and the like say which is meant.
    interference_range: nodes within so many metres hear each other's radios.
    gateways: nodes that become members of "internet".
    hop_delay: is added to the delay of every link.
    uplinks, uplink_sites: offer a new link to "internet" with these modules, at these nodes, or else at every node
        that has a radio and lacks one.
    skip_unroutable: drops the commodities that have no feasible path.
    links: the directions of imported links: "one-way", "two-way", or "shared" for both ways on one capacity.
    columns: {key: header} names the column or attribute that holds a key; None says that none does.
    encoding, decimal: a file's encoding and decimal mark ("point" or "comma"), where they are not recognised.
    """

    nodes: Path | None
    capacity: float | None
    encoding: str | None
    decimal: Literal["point", "comma"] | None
    links: Literal["one-way", "two-way", "shared"] | None


class Scenario(_NetworkOptions, total=False):
    """A what-if: the keywords of `Network.changed`, as a dictionary.

    Besides those of `InputOptions` that do not concern the network's file:

    add_links, add_commodities: a list of dictionaries with the keys of the network file, or a DataFrame with them.
    demands: one for each commodity, or {id: demand} for some. Unlike `traffic`, it keeps bounds, weights and rules.
    policies: {id: policy} for commodities, as the builder takes one. None is shortest paths.
    link_capacities, link_metrics, link_delays, link_overheads: {id: number}. The number is also that of the link's
        `ID:rev`, or else of its stated `reverse`, unless that is named too. A capacity must be the link's own.
    cell_channels: {id: channel} moves the whole cell of each of these wireless links.
    failed_links, failed_technologies, failed_nodes, failed_risks: ids. They take away the links that `failures` does.

    Links are added first. Then come the traffic or `demands`, added commodities, `policies`, the other input options,
    the links' numbers and failures, and last `skip_unroutable`.
    """

    add_links: Iterable[Mapping[str, Any]] | DataFrame | None
    add_commodities: Iterable[Mapping[str, Any]] | DataFrame | None
    demands: ArrayLike | Mapping[Any, float] | None
    policies: Mapping[Any, Policy] | None
    link_capacities: Mapping[Any, float] | None
    link_metrics: Mapping[Any, float] | None
    link_delays: Mapping[Any, float] | None
    link_overheads: Mapping[Any, float] | None
    cell_channels: Mapping[Any, Hashable] | None
    failed_links: Iterable[Hashable] | None
    failed_technologies: Iterable[Hashable] | None
    failed_nodes: Iterable[Hashable] | None
    failed_risks: Iterable[Hashable] | None


class SolveOptions(TypedDict, total=False):
    """The keywords that `solve`, `failures` and `sweep` share. They are the command line's.

    objective: "throughput" (default), "congestion", "cost" or "fair".
    method: "auto" (default), or for throughput the paper's "cglad", "cgbb", "cgdb" or "vilbas".
    alpha: the share of each capacity that may be used, in (0, 1].
    gap: the relative gap that counts as optimal, 1e-7 by default.
    time_limit: seconds after which the best so far is returned, with the status "stopped". With `max_routes`
        the search goes on improving until then, and ends "feasible".
    threads: at most this many; 0 for all cores.
    then_delay: among optimal routings, take the one of least total delay.
    max_routes: the most routes that a commodity may have.
    segments: routes are lists of at most this many segments, which follow the shortest paths. Not for "fair".
    """

    objective: Objective
    method: Method
    alpha: float
    gap: float
    time_limit: float | None
    threads: int
    then_delay: bool
    max_routes: int | None
    segments: int | None


def number(value: Any) -> float:
    if isinstance(value, str | bytes | bool):
        raise TypeError("give a number")
    return float(value)


def count(value: Any, most: int = 2**31 - 1) -> int:
    index = operator.index(value)
    if not 0 <= index <= most:
        raise ValueError(f"give a whole number from 0 to {most}")
    return index


def whole(value: Any) -> float:
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise TypeError("give a whole number")
    return float(operator.index(value))


def flag(value: Any) -> bool:
    if value not in (False, True):
        raise TypeError("give True or False")
    return bool(value)


def text(value: Any) -> str:
    """Also the id of anything that names an element: 1 and "1" are the same."""
    if type(value) is not str and isinstance(value, Mapping | set | list):
        raise TypeError(f"give one name, not a {type(value).__name__}")
    spelt = value if type(value) is str else str(value)
    if not spelt.isascii():
        spelt.encode()  # Refuses lone surrogates.
    return spelt


def in_order(value: Any, wanted: str) -> Any:
    """Refuses what iterating would misread: a mapping gives its keys alone, and a set has no order."""
    if isinstance(value, Mapping | set | frozenset):
        raise TypeError(f"give {wanted}, not a {type(value).__name__}")
    return value


def texts(value: Any) -> list[str]:
    """One id, or several."""
    if isinstance(value, Mapping):
        raise TypeError("give a name or a list of names; the values of a dictionary would be lost")
    several = isinstance(value, Iterable) and not isinstance(value, str)
    return [text(item) for item in value] if several else [text(value)]


def texts_in_order(value: Any) -> list[str]:
    return texts(in_order(value, "a list of names"))


def numbers_by_id(value: Any) -> dict[str, float]:
    if not hasattr(value, "items"):
        raise TypeError("give a dictionary from ids to numbers")
    return {text(key): number(item) for key, item in value.items()}


def offered_modules(value: Any) -> list[tuple[float | None, float]]:
    """The capacity None is the resource's own."""

    def is_single(item: Any) -> bool:
        return isinstance(item, str) or not isinstance(item, Iterable)

    if isinstance(value, tuple) and len(value) == 2 and all(map(is_single, value)):
        raise TypeError("give a list: [(capacity, cost)] for one module, or [capacity, capacity] for two")
    if isinstance(value, Mapping):
        raise TypeError("give a list of (capacity, cost); the values of a dictionary would be lost")
    items = [value] if is_single(value) else value
    pairs = [(item, 1) if is_single(item) else in_order(item, "each module as (capacity, cost)") for item in items]
    return [(None if capacity == "same" else number(capacity), number(cost)) for capacity, cost in pairs]


def headers_by_key(value: Any) -> dict[str, str]:
    if not hasattr(value, "items"):
        raise TypeError("give a dictionary from keys to headers")
    return {text(key): "" if header is None else text(header) for key, header in value.items()}


def is_path(value: object) -> bool:
    return isinstance(value, str | bytes | os.PathLike)


def file_name(value: Any) -> bytes:
    name = os.fsencode(value)
    if not name or b"\0" in name:
        raise InputError(f"{value!r} is not a file's name")
    return name


def _as_given(value: object) -> object:
    return value


def _handle(kind: type, value: object) -> object:
    handle = getattr(value, "_handle", None)
    if not isinstance(handle, kind):
        raise TypeError(f"give a cglad.{kind.__name__}")
    return handle


_BY_TYPE: dict[str, Callable[[Any], object]] = {
    "flag": flag,
    "count": whole,
    "count_or_all": lambda value: math.inf if value in ("all", math.inf) else whole(value),
    "number": number,
    "word": text,
    "path": file_name,
    "words": texts,
    "capacities": lambda value: file_name(value) if is_path(value) else numbers_by_id(value),
    "columns": headers_by_key,
    "modules": offered_modules,
    "solution": lambda value: _handle(_core.Solution, value),
    "network": lambda value: _handle(_core.Network, value),
}
_BY_TABLE = {name: {row.keyword: _BY_TYPE[row.type] for row in rows} for name, rows in TABLES.items()}

# The input options, and the changes that only Python has.
_SCENARIO_CONVERSIONS: dict[str, Callable[[Any], object]] = {
    **_BY_TABLE["input"],
    "traffic": lambda value: file_name(value) if is_path(value) else value,
    **dict.fromkeys(["add_commodities", "add_links", "cell_channels", "demands", "policies"], _as_given),
    **dict.fromkeys(["link_capacities", "link_delays", "link_metrics", "link_overheads"], numbers_by_id),
    **dict.fromkeys(["failed_links", "failed_nodes", "failed_risks", "failed_technologies"], texts),
}


def converted(name: str, value: object, convert: Callable[[Any], Any]) -> Any:
    try:
        return convert(value)
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(f"{name} is {value!r:.80}: {error}") from None


def _all_converted(options: Mapping[str, object], conversions: Mapping[str, Callable[[Any], object]]) -> dict[str, Any]:
    for name in options.keys() - conversions.keys():
        raise InputError(f"unknown option {name!r}{hint(str(name), conversions)}")
    return {name: converted(name, value, conversions[name]) for name, value in options.items() if value is not None}


def checked(options: Mapping[str, object], kind: type) -> dict[str, Any]:
    """Those that are not None, in the types that `_core` takes. `kind` is their TypedDict."""
    return _all_converted(options, {name: _SCENARIO_CONVERSIONS[name] for name in kind.__annotations__})


def settings_for(table: str, options: Mapping[str, object]) -> dict[str, Any]:
    """The same for the options in one of the library's tables."""
    return _all_converted(options, _BY_TABLE[table])


def settings_among(table: str, arguments: Mapping[str, object]) -> dict[str, Any]:
    """The same from the `locals()` of a function that has a parameter for each row."""
    return settings_for(table, {keyword: arguments[keyword] for keyword in _BY_TABLE[table]})


def hint(misspelt: str, known: Iterable[str]) -> str:
    from difflib import get_close_matches

    return "".join(f"; did you mean {nearest!r}?" for nearest in get_close_matches(misspelt, list(known), 1))
