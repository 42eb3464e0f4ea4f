import ipaddress
import pickle

import pytest

import cglad


def triangle(demand=5):
    builder = cglad.NetworkBuilder()
    for n, name in enumerate("abc", 1):
        builder.add_node(name, address=ipaddress.ip_address(f"192.0.2.{n}"), sid=16000 + n, max_segments=n + 1)
    builder.add_link("a", "c", id="thin", capacity=1, metric=1)
    ends = {"source_address": "198.51.100.1", "target_address": "198.51.100.2/30"}
    builder.add_link("a", "b", id="ab", capacity=10, metric=1, sid=15000, bidirectional=True, **ends)
    builder.add_link("b", "c", id="bc", capacity=10, metric=1, target_address="198.51.100.6")
    builder.add_commodity("a", "c", demand=demand)
    return builder.build()


def test_a_network_keeps_its_addresses_and_labels():
    network = pickle.loads(pickle.dumps(triangle()))
    assert network.addresses == {"a": "192.0.2.1", "b": "192.0.2.2", "c": "192.0.2.3"}
    assert network.node_sids == {"a": 16001, "b": 16002, "c": 16003}
    assert network.max_segments == {"a": 2, "b": 3, "c": 4}
    assert network.source_addresses == {"ab": "198.51.100.1", "ab:rev": "198.51.100.2/30"}
    assert network.target_addresses == {"ab": "198.51.100.2/30", "ab:rev": "198.51.100.1", "bc": "198.51.100.6"}
    assert network.link_sids == {"ab": 15000}
    assert list(network.to_pandas("nodes")["sid"]) == [16001, 16002, 16003]
    assert list(network.to_pandas("links")["target_address"].isna()) == [True, False, False, False]


def test_an_address_must_be_one():
    with pytest.raises(cglad.InputError, match="is no IP address"):
        cglad.NetworkBuilder().add_node("a", address="1 High Street")


@pytest.mark.parametrize(("to", "name", "line"), [("linux", "b.apply", "via 198.51.100.6"), ("frr", "a.conf", "16002")])
def test_export_returns_what_it_writes(tmp_path, to, name, line):
    solution = cglad.solve(triangle(), objective="congestion", max_routes=1)
    files = cglad.export(solution, to=to)
    assert line in files[name]
    assert cglad.export(solution, tmp_path / "out", to=to) == files
    assert {path.name: path.read_text() for path in (tmp_path / "out").iterdir()} == files


def test_export_refuses_and_warns(tmp_path):
    with pytest.raises(cglad.InputError, match="split over 2 routes"):
        cglad.export(cglad.solve(triangle(), objective="congestion"), to="frr")
    short = cglad.solve(triangle(demand=50), max_routes=1)
    with pytest.raises(cglad.InputError, match="choose one of linux, frr"):
        cglad.export(short, to="junos")
    with pytest.warns(cglad.CgladWarning, match="routes do not limit rates"):
        cglad.export(short, to="linux")
    short.write(tmp_path / "routes.json")
    with pytest.raises(cglad.InputError, match="the checker rejects"):
        cglad.export(cglad.read_solution(tmp_path / "routes.json", triangle(demand=1)), to="linux")
