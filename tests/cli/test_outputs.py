import gzip
import os
import resource
from pathlib import Path

import pytest

HOME = "examples/home.json"


def test_each_extension_gets_its_format(cglad):
    cglad("solve", "-o", "a.json", "-o", "a.CSV", HOME, "-o", "a.html")
    assert '"cglad-solution"' in Path("a.json").read_text()
    assert "film," in Path("a.CSV").read_text()
    assert Path("a.html").read_text().lower().startswith("<!doctype html>")
    assert sorted(os.listdir()) == ["a.CSV", "a.html", "a.json", "examples"]


@pytest.mark.parametrize(
    ("output", "message"), [("a.txt", ".json or .csv or .html"), ("absent/a.json", "create it"), ("d.json", "folder")]
)
def test_a_bad_output_is_refused_before_anything_is_read(cglad, output, message):
    Path("d.json").mkdir()
    assert message in cglad.refusal("solve", "no-network.json", "-o", output)


@pytest.mark.parametrize("command", [["solve"], ["convert"], ["failures", "--fail", "links"]])
def test_an_input_is_no_output_under_any_name(cglad, command):
    before = Path(HOME).read_bytes()
    os.symlink(HOME, "soft.json")
    os.link(HOME, "hard.json")
    os.symlink("examples", "folder")
    for output in (HOME, "soft.json", "hard.json", "folder/../examples/home.json"):
        assert "also the input" in cglad.refusal(*command, HOME, "-o", output)
    assert "also the input" in cglad.refusal(*command, "examples/mesh.json", HOME, "-o", HOME)
    with open(HOME) as network:
        assert "also the input" in cglad.refusal(*command, "-", "-o", HOME, stdin=network)
    assert Path(HOME).read_bytes() == before


def test_the_start_is_no_output(cglad):
    cglad("solve", HOME, "-o", "a.json")
    assert "also the input" in cglad.refusal("solve", HOME, "--start", "a.json", "-o", "a.json")


def limited(what, amount):
    return lambda: resource.setrlimit(what, (amount, amount))


@pytest.fixture
def survivor(scratch):
    """An existing output, which a failed run must leave as it is, with nothing beside it."""
    path = Path("kept.json")
    path.write_text("earlier")
    yield path
    assert path.read_text() == "earlier"
    assert sorted(os.listdir()) == ["examples", "kept.json"]


def test_bad_input_leaves_the_output(cglad, survivor):
    cglad.refusal("solve", "-", "-o", survivor, input='{"links": [')


def test_a_failed_write_exits_with_5(cglad, survivor):
    done = cglad("solve", HOME, "-o", survivor, code=5, preexec_fn=limited(resource.RLIMIT_FSIZE, 100))
    assert done.stderr.startswith("kept.json: cannot write")


def test_full_standard_output_exits_with_5(cglad, survivor):
    with open("/dev/full", "w") as full:
        assert "standard output: No space left" in cglad("solve", HOME, "-o", survivor, code=5, stdout=full).stderr


@pytest.mark.memory_limit
def test_no_memory_exits_with_5(cglad, survivor):
    chain = ",".join(f'{{"source": {n}, "target": {n + 1}, "capacity": 1}}' for n in range(6000))
    words = ["solve", "-", "--all-pairs", "1", "-o", survivor]
    network = f'{{"links": [{chain}], "commodities": []}}'
    done = cglad(*words, input=network, code=5, preexec_fn=limited(resource.RLIMIT_AS, 500 << 20))
    assert done.stderr.startswith("out of memory")


def test_a_reader_that_has_gone_costs_no_file(cglad):
    reading, writing = os.pipe()
    os.close(reading)
    cglad("solve", HOME, "-o", "a.json", stdout=writing)
    os.close(writing)
    assert Path("a.json").exists()


def test_a_name_that_ends_in_gz_is_compressed_and_read_back(cglad, grid):
    # Large enough to be compressed in several pieces.
    network = grid(12, 4000)
    names = ["s.json", "s.json.gz", "r.csv", "r.CSV.GZ"]
    cglad("solve", network, "--gap", "0.1", *(word for name in names for word in ("-o", name)))
    assert Path("s.json").stat().st_size > 600_000 > 2 * Path("s.json.gz").stat().st_size
    assert gzip.decompress(Path("s.json.gz").read_bytes()) == Path("s.json").read_bytes()
    assert gzip.decompress(Path("r.CSV.GZ").read_bytes()) == Path("r.csv").read_bytes()
    cglad("verify", network, "--solution", "s.json.gz")
    cglad("solve", network, "--gap", "0.1", "--start", "s.json.gz")
    assert ".json or .csv" in cglad.refusal("solve", network, "-o", "s.gz")
