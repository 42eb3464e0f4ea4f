"""The package's modules import each other one way, counting imports inside functions and those only for types."""

import ast
import re
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

import pytest

import cglad

PACKAGE = Path(cglad.__file__).parent
MODULES = {path.stem for path in PACKAGE.glob("*.py")} | {"_core"}


def dotted_names(node):
    """What a statement imports, by full name. A string counts too, as `import_module` takes one."""
    if isinstance(node, ast.Import):
        return [alias.name for alias in node.names]
    if isinstance(node, ast.ImportFrom):
        origin = ".".join(filter(None, ["cglad" if node.level else None, node.module]))
        return [f"{origin}.{alias.name}" for alias in node.names]
    if isinstance(node, ast.Constant) and (named := re.fullmatch(r"(?:cglad)?\.(_\w+)", str(node.value))):
        return [f"cglad.{named[1]}"]
    return []


def imported_by(source):
    names = [name.split(".") for node in ast.walk(ast.parse(source)) for name in dotted_names(node)]
    return {rest[0] if rest and rest[0] in MODULES else "__init__" for package, *rest in names if package == "cglad"}


def circle_in(imports):
    try:
        TopologicalSorter(imports).prepare()
    except CycleError as error:
        return error.args[1]
    return []


@pytest.fixture
def imports():
    found = {path.stem: imported_by(path.read_text()) for path in [*PACKAGE.glob("*.py"), PACKAGE / "_core.pyi"]}
    found["_core"].add("_errors")  # The extension raises its classes.
    return found


def test_no_module_leads_back_to_itself(imports):
    assert circle_in(imports) == []


@pytest.mark.parametrize(
    "source",
    [
        "from ._results import Solution",
        "from . import _results",
        "from . import Solution",
        "import cglad",
        "from cglad._results import Solution",
        "if TYPE_CHECKING:\n    from ._results import Solution",
        "def late():\n    import cglad._results",
        "import_module('._results', 'cglad')",
    ],
)
def test_a_circle_is_found_however_it_is_written(imports, source):
    imports["_errors"] |= imported_by(source)
    assert "_errors" in circle_in(imports)
