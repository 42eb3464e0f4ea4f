"""What is installed: the commodities' policies, and the links that are down in some periods."""

import json
import pickle
import warnings

import pytest

import cglad

VIA_B = (("node", "b"), ("node", "d"))
OVER_CD = (("node", "c"), ("link", "cd"))


def square(**changes):
    """Two ways from a to d. `ab` comes first, so that taking it away shifts the other links."""
    links = [
        {"id": a + b, "source": a, "target": b, "capacity": 10, "bidirectional": True}
        for a, b in ("ab", "bd", "ac", "cd")
    ]
    links[0]["down"] = "night"
    ends = {"source": "a", "target": "d", "demand": [4, 2]}
    commodities = [
        {"id": "plain", **ends},
        {"id": "always", **ends, "policy": [{"node": "c"}, {"link": "cd"}]},
        {"id": "by day", **ends, "policy": {"day": [{"node": "b"}, {"node": "d"}]}},
        {"id": "pinned", **ends, "policy": {name: [{"link": "ab"}, {"node": "d"}] for name in ("night", "day")}},
    ]
    return {"links": links, "periods": ["day", "night"], "commodities": commodities} | changes


@pytest.fixture
def read(tmp_path):
    def read(content, **options):
        (tmp_path / "net.json").write_text(json.dumps(content, indent=1))
        return cglad.read_network(tmp_path / "net.json", **options)

    return read


def policies(network):
    return {commodity.id: commodity.policy for commodity in network.commodities if commodity.policy}


def test_they_survive_files_pickles_and_the_builder(read, tmp_path):
    network = read(square())
    pinned = (("link", "ab"), ("node", "d"))
    assert policies(network) == {
        "always": OVER_CD,
        "by day": {"day": VIA_B},
        "pinned": {"day": pinned, "night": pinned},
    }
    assert [link.id for link in network.links if link.down == ("night",)] == ["ab", "ab:rev"]
    network.write(tmp_path / "again.json")
    rebuilt = cglad.NetworkBuilder(network, commodities=False, periods=network.periods)
    for commodity in network.commodities:
        rebuilt.add_commodity(**commodity._asdict() | {"demand": network.period_demands[commodity.id]})
    for copy in (
        cglad.read_network(tmp_path / "again.json"),
        pickle.loads(pickle.dumps(network)),
        cglad.NetworkBuilder(network).build(),
        rebuilt.build(),
        network.changed(scale_demands=1),
    ):
        assert (copy.links, copy.commodities) == (network.links, network.commodities)


def test_a_period_takes_its_policies_and_loses_its_links(read):
    day, night = read(square(), period="day"), read(square(), period="night")
    assert len(day.links) == 8 and policies(day).keys() == {"always", "by day", "pinned"}
    assert policies(day)["by day"] == VIA_B
    assert len(night.links) == 6 and policies(night) == {"always": OVER_CD}
    assert not any(link.down for link in day.links + night.links)
    assert pickle.loads(pickle.dumps(night)).links == night.links
    assert len(read(square()).changed(period="night", failed_links="ab", link_metrics={"ab": 2}).links) == 6


def test_the_greatest_demands_keep_only_what_always_holds(read):
    with pytest.warns(cglad.CgladWarning, match='leaves out 2 links that are down in some period: "ab"'):
        network = read(square(), period="max")
    assert len(network.links) == 6 and policies(network) == {"always": OVER_CD}
    assert policies(read(square(links=[link | {"down": []} for link in square()["links"]]), period="max")).keys() == {
        "always",
        "pinned",
    }


def test_a_policy_goes_with_its_link(read):
    assert policies(read(square()).changed(failed_links="ab")) == {"always": OVER_CD, "by day": {"day": VIA_B}}


def test_changed_sets_and_clears_policies(read):
    changed = read(square()).changed(policies={"plain": VIA_B, "always": None, "pinned": {"night": OVER_CD}})
    assert policies(changed) == {"plain": VIA_B, "by day": {"day": VIA_B}, "pinned": {"night": OVER_CD}}
    with pytest.raises(cglad.InputError, match='"plain": policy ends at "b"'):
        changed.changed(policies={"plain": VIA_B[:1]})
    with pytest.raises(cglad.InputError, match="give a list of segments"):
        changed.changed(policies={"plain": ["b", "d"]})


@pytest.mark.parametrize(
    ("policy", "message"),
    [
        ([{"node": "b"}], r'"x": policy ends at "b", but the target is "d"'),
        ([{"link": "bd"}], r'"x": policy takes the link "bd", which starts at "b", while the route stands at "a"'),
        ([{"node": "e"}], r'"x": policy names "e", which is not a node'),
        ({"nigth": [{"node": "d"}]}, r'"x": policy names "nigth", which is not a period.*did you mean "night"'),
        (["b", "d"], "policy must be a list of segments"),
        ([{"node": "b", "link": "bd"}], "policy must be a list of segments"),
        ({"node": "d"}, "policy must be a list of segments"),
    ],
)
def test_a_bad_policy_is_refused_at_its_line(read, policy, message):
    with pytest.raises(cglad.InputError, match=r"net\.json:\d+: .*" + message):
        read(square(commodities=[{"id": "x", "source": "a", "target": "d", "policy": policy}]))


def test_down_is_checked_against_the_final_traffic(read, tmp_path):
    bare = {"links": square()["links"]}
    table = tmp_path / "traffic.csv"
    table.write_text("source,target,demand,time\na,d,1,day\na,d,2,night\n")
    assert len(read(bare, traffic=table, period="night").links) == 6
    table.write_text("source,target,demand,time\na,d,1,day\na,d,2,evening\n")
    with pytest.raises(cglad.InputError, match='"ab": down names "night", which is not a period'):
        read(bare, traffic=table)
    table.write_text("source,target,demand\na,d,1\n")
    for options in ({"traffic": table}, {"all_pairs": 1}, {"traffic": {("a", "d"): 1}}):
        with pytest.warns(cglad.CgladWarning, match='took 2 links with "down" to be up') as caught:
            assert len(read(bare, **options).links) == 8
        assert len(caught) == 1


def test_a_folder_gives_each_period_its_policies(read, tmp_path):
    (tmp_path / "times").mkdir()
    for name, policy in (("day", [{"node": "b"}, {"node": "d"}]), ("night", None)):
        commodity = {"id": "x", "source": "a", "target": "d", "demand": 1, "policy": policy}
        (tmp_path / "times" / f"{name}.json").write_text(json.dumps({"commodities": [commodity]}))
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert policies(read({"links": square()["links"]}, traffic=tmp_path / "times")) == {"x": {"day": VIA_B}}


@pytest.mark.parametrize("traffic", [{"all_pairs": 1}, {"traffic": {("a", "d"): 1}}])
def test_other_traffic_warns_that_policies_go(read, traffic):
    always_up = square(links=[link | {"down": None} for link in square()["links"]])
    with pytest.warns(cglad.CgladWarning, match="dropped the policies"):
        read(always_up, **traffic)
    with pytest.warns(cglad.CgladWarning, match="dropped the policies"):
        read(always_up).changed(**traffic)


def test_the_unit_of_rates_is_remembered(read, tmp_path):
    def unit_written(network):
        network.write(tmp_path / "out.json")
        return json.loads((tmp_path / "out.json").read_text()).get("rate_unit")

    assert unit_written(read(square())) is None
    network = read(square(links=[link | {"capacity": "10 Gbit/s"} for link in square()["links"]], rate_unit=None))
    assert unit_written(pickle.loads(pickle.dumps(network)).changed(period="night", failed_links="cd")) == "Mbit/s"
