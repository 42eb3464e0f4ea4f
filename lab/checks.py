"""How the lab asserts and waits. Unlike `assert`, these say what differs, and no flag of Python's turns them off."""

import time
from collections.abc import Callable, Mapping
from difflib import unified_diff
from typing import Any, TypeVar

T = TypeVar("T")

# Seconds. Protocols converge in a few, so this only matters on a machine that is very busy.
PATIENCE = 90


class Failure(Exception):
    """The lab did not see what it should have seen."""


def expect(condition: object, complaint: str) -> None:
    if not condition:
        raise Failure(complaint)


def expect_same(what: str, found: Mapping[Any, object], expected: Mapping[Any, object]) -> None:
    differences = [
        f"\n  {key}: {_difference(found.get(key), expected.get(key))}"
        for key in {**expected, **found}
        if found.get(key) != expected.get(key)
    ]
    expect(not differences, f"{what}:{''.join(differences)}")


def _difference(found: object, expected: object) -> str:
    if isinstance(found, str) and isinstance(expected, str):
        lines = unified_diff(expected.splitlines(), found.splitlines(), "expected", "found", lineterm="", n=0)
        return "".join(f"\n    {line}" for line in lines)
    return f"{found}, but expected {expected}"


def eventually(check: Callable[[], T]) -> T:
    """Repeats a check until it holds, as routers need time to converge. Out of patience, it raises the last failure."""
    deadline = time.monotonic() + PATIENCE
    while True:
        try:
            return check()
        except Failure:
            if time.monotonic() > deadline:
                raise
        time.sleep(0.3)


def shown(fact: str) -> None:
    """Tells the user of something that has just been checked."""
    print(f"  ok  {fact}")
