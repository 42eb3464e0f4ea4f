"""Names that would do harm as part of a path or of a command.

No shell ever sees them. What follows a line break is a harmless command of `ip` or of `vtysh`, whose effect would show.
"""

from collections.abc import Iterable
from pathlib import Path

from lab.checks import expect

MARKER = "ip prefix-list marker"
ODD_NAMES = {
    "a": "a; reboot",
    "b": "../x",
    "c": f"c\n{MARKER} permit any\n!",
    "d": "d\nlink add marker type bridge\n#",
    "e": "-e $(true) 'é'",
}


def expect_no_commands(files: Iterable[Path]) -> None:
    """Looks at the files before they are run."""
    for file in files:
        text = file.read_text()
        for part in ("; reboot", "../", MARKER, "link add", "$("):
            expect(part not in text, f"{file.name} has {part!r} from a name:\n{text}")
