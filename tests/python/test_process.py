"""How the package behaves in a process: its command, its imports, its threads and Ctrl-C."""

import ast
import inspect
import os
import signal
import subprocess
import sys
import threading
from pathlib import Path

import pytest

import cglad

PACKAGE = Path(cglad.__file__).parent


def python(*arguments):
    environment = os.environ | {"PYTHONPATH": str(PACKAGE.parent)}
    return subprocess.run([sys.executable, *arguments], env=environment, capture_output=True, text=True, timeout=300)


@pytest.fixture(scope="module")
def hard():
    """Takes minutes to solve, so a test that waits for the end is noticed."""
    return cglad.generate(nodes=2000, links=10000, commodities=5000, technologies=2000, stretch=3)


@pytest.fixture
def ctrl_c():
    """Presses it, once. A shell may have started the tests with the signal ignored."""
    earlier = signal.signal(signal.SIGINT, signal.default_int_handler)
    once = threading.Lock()
    yield lambda *_: once.acquire(blocking=False) and os.kill(os.getpid(), signal.SIGINT)
    signal.signal(signal.SIGINT, earlier)


@pytest.mark.parametrize("words", [["--version"], ["solve", "absent\udcff.json"], ["solve", "--help"]])
def test_the_module_is_the_command(command, words):
    ours, theirs = python("-m", "cglad", *words), command(*words)
    assert (ours.returncode, ours.stdout, ours.stderr) == (theirs.returncode, theirs.stdout, theirs.stderr)


def test_the_optional_packages_are_optional(scratch):
    done = python(
        "-c",
        "import sys; sys.modules.update(dict.fromkeys(['pandas', 'networkx', 'dask', 'distributed']))\n"
        "import cglad; network = cglad.read_network('examples/home.json')\n"
        "print(next(cglad.sweep(network, [{'demands': [1] * 6}])).status)\n"
        "network.to_pandas('links')",
    )
    assert done.stdout == "optimal\n"
    assert "pip install pandas" in done.stderr


def test_the_stub_names_what_the_module_holds():
    def declared(body):
        return {node.name for node in body if isinstance(node, ast.FunctionDef | ast.ClassDef)} - {"__init__"}

    def held(scope):
        return {name for name, value in vars(scope).items() if callable(value) and not name.startswith("_")}

    stub = ast.parse((PACKAGE / "_core.pyi").read_text()).body
    classes = {node.name: node for node in stub if isinstance(node, ast.ClassDef)}
    shared = classes.pop("_Result")
    assert declared(stub) - {shared.name} == held(cglad._core)
    for name, node in classes.items():
        assert declared(node.body + (shared.body if node.bases else [])) == held(getattr(cglad._core, name))


@pytest.mark.parametrize("name", cglad.__all__)
def test_everything_public_is_documented(name):
    public = getattr(cglad, name)
    methods = [value for key, value in vars(public).items() if inspect.isfunction(value) and key[0] != "_"]
    assert all(each.__doc__ for each in [public, *methods])


def test_ctrl_c_raises_with_the_best_so_far(hard, ctrl_c):
    with pytest.raises(KeyboardInterrupt) as raised:
        cglad.solve(hard, on_progress=lambda progress: progress.value and ctrl_c())
    best = raised.value.result
    assert best.status == "stopped" and best.value > 0
    assert cglad.verify(best)


def test_ctrl_c_is_answered_without_any_callback(hard, ctrl_c):
    """The timer can press it only if the solver has let go of the GIL."""
    threading.Timer(1, ctrl_c).start()
    with pytest.raises(cglad.Interrupted) as raised:
        cglad.failures(hard, "links")
    assert raised.value.result.intact.status == "stopped"


@pytest.mark.filterwarnings("ignore::cglad.CgladWarning")
def test_ctrl_c_keeps_a_simulations_failures(hard, ctrl_c):
    with pytest.raises(cglad.Interrupted) as raised:
        cglad.simulate(hard, "links", threads=1, on_progress=ctrl_c)
    part = raised.value.result
    assert part.stopped and part.best is None and 0 < len(part.failures) < part.scenario_count


def test_ctrl_c_keeps_the_best_plan(hard, ctrl_c):
    offered = hard.changed(demands=[50] * len(hard.commodities), modules=[7], skip_unroutable=True)
    with pytest.raises(cglad.Interrupted) as raised:
        cglad.upgrade(offered, on_progress=lambda progress: progress.value and ctrl_c())
    best = raised.value.result
    assert best.status == "stopped" and best.value > 0


def test_ctrl_c_ends_a_read_that_waits(tmp_path, ctrl_c):
    os.mkfifo(pipe := tmp_path / "pipe")
    writers = []
    threading.Thread(target=lambda: (writers.append(pipe.open("w")), ctrl_c())).start()
    with pytest.raises(KeyboardInterrupt):
        cglad.read_network(pipe)
    writers[0].close()


def test_ctrl_c_stops_a_sweeps_threads(hard, ctrl_c):
    threading.Timer(1, ctrl_c).start()
    with pytest.raises(KeyboardInterrupt):
        list(cglad.sweep(hard, [{}] * 100))
    assert not [thread for thread in threading.enumerate() if thread.name.startswith("cglad_")]
