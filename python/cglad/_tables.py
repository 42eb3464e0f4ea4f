"""The library's tables of options, from which come the keywords, their conversions and their names in messages."""

from typing import NamedTuple

from . import _core


class Row(NamedTuple):
    """One option. `type` is the library's `OptionType` in lower case; a rate or a delay is a "number"."""

    keyword: str
    type: str
    flag: str
    value_name: str
    choices: list[str]


# By the function that takes them, and "input" for the input options.
TABLES = {name: tuple(map(Row._make, rows)) for name, rows in _core.option_tables().items()}
