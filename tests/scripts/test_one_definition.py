"""Two classes of one name in one namespace break the one-definition rule, and no compiler or linker has to say so."""

import re
from collections import defaultdict
from pathlib import Path

ROOT = Path(__file__).parents[2]
NAMESPACE = re.compile(r"namespace ?([\w:]*) \{")
DEFINITION = re.compile(r"(?:class|struct|enum class|enum|union) (?:alignas\(\w+\) )?([\w:]+)[^;]*\{")


def shared_types(text):
    """The full names of the types that other files could see. The code is formatted, so they start a line."""
    namespaces = []
    for line in text.splitlines():
        if opened := NAMESPACE.match(line):
            namespaces.append(opened[1])
        elif line.startswith("}  // namespace"):
            namespaces.pop()
        elif (defined := DEFINITION.match(line)) and all(namespaces):
            yield "::".join([*namespaces, defined[1]])


def test_types_are_told_from_private_ones_and_from_declarations():
    text = "namespace a::b {\nclass Later;\nnamespace {\nstruct Own {};\n}  // namespace\nclass Seen : public X {\n"
    assert list(shared_types(text)) == ["a::b::Seen"]


def test_no_type_is_defined_twice():
    homes = defaultdict(list)
    for folder in ("include", "src", "app", "python"):
        for path in (*(ROOT / folder).rglob("*.h"), *(ROOT / folder).rglob("*.cpp")):
            for name in shared_types(path.read_text()):
                homes[name].append(str(path.relative_to(ROOT)))
    assert "cglad::PathTree" in homes
    assert {name: paths for name, paths in homes.items() if len(paths) > 1} == {}
