import json
from pathlib import Path

import pytest


@pytest.fixture
def triangle(scratch):
    """The direct link is too thin for the traffic, which is in a file of its own."""
    nodes = [{"id": name, "address": f"192.0.2.{n}", "sid": 16000 + n} for n, name in enumerate("abc", 1)]
    links = [
        {"source": source, "target": target, "capacity": capacity, "metric": 1, "target_address": f"198.51.100.{n}"}
        for n, (source, target, capacity) in enumerate([("a", "c", 1), ("a", "b", 10), ("b", "c", 10)], 1)
    ]
    Path("net.json").write_text(json.dumps({"format": "cglad-network", "nodes": nodes, "links": links}))
    Path("traffic.csv").write_text("source,target,demand\na,c,5\n")
    return ["net.json", "traffic.csv", "--objective", "congestion"]


EXPORT = ["export", "net.json", "--solution", "routes.json", "-o", "out/new"]


@pytest.mark.parametrize(
    ("target", "files"),
    [("linux", "a.apply a.remove b.apply b.remove c.apply c.remove"), ("frr", "a.conf a.undo")],
)
def test_writes_a_folder_with_the_inputs_that_the_solution_records(cglad, triangle, target, files):
    cglad("solve", *triangle, "--max-routes", "1", "--scale-demands", "1.5", "-o", "routes.json")
    assert "1 of 1 commodity" in cglad(*EXPORT, "--to", target).stdout
    assert sorted(path.name for path in Path("out/new").iterdir()) == files.split()
    again = cglad(*EXPORT, "--to", target, "--quiet")
    assert again.stdout == ""
    assert again.stderr == "warning: the routes were checked with the demands times 1.5, and not with the file's own\n"


def test_a_solution_that_the_checker_rejects_is_not_exported(cglad, triangle):
    cglad("solve", *triangle, "--max-routes", "1", "-o", "routes.json")
    done = cglad(*EXPORT, "--to", "linux", "--scale-demands", "2", code=1)
    assert "nothing is exported" in done.stderr
    assert "short of its demand" in done.stdout
    assert not Path("out").exists()


def test_refusals_name_the_remedy(cglad, triangle):
    cglad("solve", *triangle, "-o", "routes.json")
    assert "--max-routes 1" in cglad.refusal(*EXPORT, "--to", "frr")
    assert "choose one of linux, frr" in cglad.refusal(*EXPORT, "--to", "junos")
    assert "--to" in cglad.refusal(*EXPORT)
    cglad("upgrade", *triangle[:2], "--module", "same", "-o", "routes.json")
    assert "the network that --apply writes" in cglad.refusal(*EXPORT, "--to", "linux")
    assert not Path("out").exists()


def test_warns_of_metrics_that_the_routers_may_not_have(cglad, triangle):
    cglad("solve", *triangle, "--metric", "hops", "--segments", "2", "--max-routes", "1", "-o", "routes.json")
    assert "--metric" in cglad(*EXPORT, "--to", "frr").stderr
    assert cglad(*EXPORT, "--to", "linux").stderr == ""
