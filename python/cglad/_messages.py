"""The library's messages name the command's flags. Here they come to name Python's keywords instead."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import cache

from . import _core
from ._tables import TABLES, Row

_QUOTED = r'"[^"\n]*"'
# The file that a message starts with, as in `my --new net.csv:3: ...`.
_PLACE = r"\A(?:/[^:\n]*|[^:\n]*\.\w+)(?=:)"
_START = r"(?<![^\s(])"
_END = r"(?=[\s)]|[.,;:](?!\S)|$)"
_PLACEHOLDER = r"[A-Z]+"
_NUMBER = rf"-?\d+(?:\.\d+)?(?:e[-+]?\d+)?|inf|unlimited|{_PLACEHOLDER}"
_NAME = rf"{_QUOTED}|[^\s=]+?"

# What is said of the command's other arguments.
_PHRASES = {
    r"name a TRAFFIC file(?: after it)?": "give traffic=...",
    r"(?:a )?TRAFFIC(?: file)?": "traffic=...",
    r"write it with --apply \S+ or": "take its network, or call",
    r"write -o (\w+\.\w+)": r'call write("\1")',
    r"-o (\w+\.\w+)": r'write("\1")',
}


def in_python(text: str, network: _core.Network | None = None) -> str:
    """An error, a warning or a summary as Python's users should read it.

    Users' own text stays: what is in double quotes, the file at the start, and any name in `network`.
    """
    if not any(sign in text for sign in ("--", "-o ", "cglad ", "TRAFFIC")):
        return text  # Which spares most scripts the compiling of the pattern.
    own = sorted(_core.names_like_flags(network), key=len, reverse=True) if network is not None else []
    kept = "|".join([_PLACE, _QUOTED, *map(re.escape, own)])
    return re.sub(rf"(?P<kept>{kept})|{_START}(?:{_advice()})", _respelt, text, flags=re.MULTILINE)


@cache
def _rows() -> tuple[Row, ...]:
    """Those with a flag. Where two share one, the form NAME=X comes first."""
    rows = {(row.flag, row.type): row for table in TABLES.values() for row in table if row.flag.startswith("--")}
    return tuple(sorted(rows.values(), key=lambda row: row.type != "capacities"))


def _either(words: Iterable[str]) -> str:
    return f"(?:{'|'.join(words)})"


def _value_pattern(row: Row) -> str:
    """What may follow the row's flag and belong to it."""
    word = _either([*row.choices, *filter(None, row.value_name.split("|")), _PLACEHOLDER, _QUOTED])
    return {
        "flag": "(?!)",
        "count": _either([_NUMBER]),
        "count_or_all": _either([_NUMBER, "all"]),
        "number": _either([_NUMBER]),
        "capacities": rf"(?:{_NAME})=(?:{_NUMBER})",
        "columns": rf"\w+(?:=(?:{_NAME})??|(?=:))",
        "modules": rf"(?:same|{_NUMBER})(?:\[:COST\]|:(?:{_NUMBER}))?",
    }.get(row.type, rf"{word}(?:(?:, | or ){_either(row.choices)})*" if row.choices else word)


def _option_pattern(row: Row) -> str:
    return rf"{row.flag}(?:[ =](?:{_value_pattern(row)})){'' if row.type == 'capacities' else '?'}{_END}"


@cache
def _advice() -> str:
    """Matches a command with its arguments, a run of options, or a phrase."""
    option = _either(map(_option_pattern, _rows()))
    command = _either(TABLES.keys() - {"input"} | {"verify"})
    return "|".join(
        [
            rf"cglad (?P<command>{command})(?: NETWORK)?(?P<arguments>(?: {option})*){_END}",
            # Three dots make a full stop needless.
            rf"(?P<options>{option}(?: {option})*)(?P<stop>\.)?",
            *(phrase + _END for phrase in _PHRASES),
        ]
    )


def _respelt(found: re.Match[str]) -> str:
    if found["kept"]:
        return found[0]
    if found["command"]:
        return f"cglad.{found['command']}({', '.join(['...', *_keywords(found['arguments'])])})"
    if not found["options"]:
        return next(re.sub(old, new, found[0]) for old, new in _PHRASES.items() if re.fullmatch(old, found[0]))
    keywords = ", ".join(_keywords(found["options"]))
    is_subject = found.string.startswith((":", " is ", " has ", " key "), found.end())
    if keywords.endswith("=..."):
        return keywords.removesuffix("=...") if is_subject else keywords
    return keywords + (found["stop"] or "")


def _keywords(options: str) -> Iterable[str]:
    while options := options.lstrip():
        # The colon stands for whatever ended the run in its message.
        row, found = next((row, found) for row in _rows() if (found := re.match(_option_pattern(row), options + ":")))
        yield _keyword(row, found[0].removeprefix(row.flag)[1:])
        options = options[found.end() :]


def _keyword(row: Row, value: str) -> str:
    if row.type == "flag":
        return f"{row.keyword}={not row.flag.startswith('--no-')}"
    if row.type == "columns" and value and "=" not in value:
        return f"{row.keyword}[{_string(value)}]"
    return f"{row.keyword}={_literal(row, value) if value else '...'}"


def _literal(row: Row, value: str) -> str:
    if row.type == "capacities":
        name, _, capacity = value.rpartition("=")
        return f"{{{_string(name)}: {_number(capacity)}}}"
    if row.type == "columns":
        key, _, header = value.partition("=")
        return f"{{{_string(key)}: {_string(header) if header else None}}}"
    if row.type == "modules":
        capacity, _, cost = value.replace("[:COST]", ":COST").partition(":")
        capacity = _string(capacity) if capacity == "same" else capacity
        return f"[({capacity}, {cost})]" if cost else f"[{capacity}]"
    if row.type in ("count", "count_or_all", "number") and value != "all":
        return _number(value)
    if row.type in ("solution", "network"):
        return "..."
    # Several choices may be offered at once.
    return re.sub(r"(?!or )\b[\w-]+", r'"\g<0>"', value) if row.choices and value[0] != '"' else _string(value)


def _string(word: str) -> str:
    return word if word.startswith('"') else f'"{word}"'


def _number(word: str) -> str:
    return "math.inf" if word in ("unlimited", "inf") else word
