import fcntl
import gzip
import json
import os
import resource
import subprocess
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


@pytest.fixture
def hours(scratch):
    """A folder of traffic for HOME, with one file of its own and one that is a link to `outside.json`."""
    traffic = json.dumps({"commodities": [{"source": "router", "target": "tv", "demand": 1}]})
    Path("hours").mkdir()
    for name in ("hours/08.json", "outside.json"):
        Path(name).write_text(traffic)
    os.symlink("../outside.json", "hours/09.json")
    yield "hours"
    assert {path.read_text() for path in Path("hours").glob("[!.]*.*")} == {traffic}


@pytest.mark.parametrize("command", [["solve", "-o"], ["convert", "-o"], ["simulate", "-o"], ["upgrade", "--apply"]])
def test_no_output_is_or_becomes_a_file_of_the_traffics_folder(cglad, hours, command):
    name, option = command
    os.symlink("hours", "alias")
    os.symlink("hours/08.json", "soft.json")
    os.link("hours/08.json", "hard.json")
    for output in ("hours/08.json", "hours/new.json", "alias/new.json", "soft.json", "hard.json", "outside.json"):
        assert "would be an input too" in cglad.refusal(name, HOME, hours, "--period", "max", option, output)


def test_what_the_traffics_folder_does_not_supply_may_be_written(cglad, hours):
    Path("hours/results").mkdir()
    cglad("solve", HOME, hours, "--period", "max", "-o", "hours/results/a.json", "-o", "hours/.b.json")
    cglad("verify", HOME, "--solution", "hours/results/a.json")


def test_the_traffics_folder_is_not_that_of_a_comparison(cglad, hours):
    assert "would be inputs too" in cglad.refusal("compare", HOME, "--traffic", hours, "-o", "hours/new/..")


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


WRITERS = [["solve", HOME], ["simulate", "examples/carrier.json"], ["convert", HOME], ["generate"]]


@pytest.mark.parametrize("command", WRITERS)
def test_a_full_standard_output_exits_with_5_and_costs_no_file(cglad, command):
    with open("/dev/full", "w") as full:
        assert "standard output: No space left" in cglad(*command, "-o", "a.json", code=5, stdout=full).stderr
    assert json.loads(Path("a.json").read_text())["format"].startswith("cglad-")


def test_a_reader_that_takes_nothing_holds_up_no_file(cglad):
    reading, writing = os.pipe()
    os.write(writing, bytes(fcntl.fcntl(writing, fcntl.F_GETPIPE_SZ)))
    os.mkfifo("a.json")
    cglad.started.append(subprocess.Popen([cglad.program, "solve", HOME, "-o", "a.json"], stdout=writing))
    os.close(writing)
    written = subprocess.run(["cat", "a.json"], capture_output=True, timeout=60).stdout
    os.close(reading)
    assert json.loads(written)["status"] == "optimal"


@pytest.mark.parametrize("command", WRITERS)
def test_a_file_that_fails_costs_neither_the_summary_nor_another_file(cglad, command):
    # Compressed, the second file is small enough for the limit.
    cglad(*command, "-o", "size.json.gz")
    limit = limited(resource.RLIMIT_FSIZE, Path("size.json.gz").stat().st_size + 100)
    done = cglad(*command, "-o", "a.json", "-o", "b.json.gz", code=5, preexec_fn=limit)
    assert "a.json: cannot write" in done.stderr
    assert done.stdout
    assert Path("b.json.gz").exists()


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
