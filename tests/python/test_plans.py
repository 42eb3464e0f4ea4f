import pickle
from pathlib import Path

import pytest

import cglad

SPUR = Path(__file__).parents[1] / "io/data/spur-v1.json"


@pytest.fixture
def spur():
    return cglad.read_network(SPUR)


def test_a_plan_holds_its_purchases_and_the_excused(spur):
    seen = []
    plan = cglad.upgrade(spur, "links", on_progress=seen.append)
    assert (plan.status, plan.value, plan.survive) == ("optimal", 14, ("links",))
    assert plan.purchases[1] == cglad.Purchase("link", "b", 5, 3, 2, "links", "a", "day")
    assert plan.excused == {("links", "c"): ("q",)}
    assert list(plan.to_pandas()["total_cost"]) == [8, 6]
    assert plan.to_pandas("excused").to_numpy().tolist() == [["links", "c", "q"]]
    assert [resource.capacity for resource in plan.apply().resources] == [20, 20, 14, 14, 10, 10]
    assert seen
    assert all(progress.value is None or progress.value >= 14 for progress in seen)
    verdict = cglad.verify(plan)
    assert (verdict.accepted, verdict.value, verdict.bound) == (True, 14, pytest.approx(6.4))


def test_the_keywords_reach_the_planner(spur):
    assert cglad.upgrade(spur, "links", fractional=True).value == pytest.approx(6.4)
    assert [cglad.upgrade(spur, routing=routing).value for routing in ("best", "igp")] == [0, 3]
    assert cglad.upgrade(spur, alpha=0.5, routing="best").value == 6
    with pytest.raises(cglad.InputError, match="igp"):
        cglad.upgrade(spur, routing="ospf")


@pytest.mark.parametrize("change", [{}, {"max_upgrades": 1}, {"max_hops": 1}])
def test_a_plan_survives_its_file_and_a_pickle(spur, scratch, change):
    network = spur.changed(**change)
    plan = cglad.upgrade(network, ["links", "nodes"])
    plan.write("plan.json")
    for copy in cglad.read_plan("plan.json", network), pickle.loads(pickle.dumps(plan)):
        copy.write("copy.json")
        assert Path("copy.json").read_text() == Path("plan.json").read_text()
        assert cglad.verify(copy)


def test_no_plan_cannot_be_applied(spur):
    plan = cglad.upgrade(spur.changed(max_upgrades=1), "links")
    assert (plan.status, plan.too_small) == ("infeasible", (("link", "b"),))
    with pytest.raises(cglad.InputError, match="no plan"):
        plan.apply()


def test_modules_are_an_input_option(spur):
    assert spur.changed(modules="same").upgrades["link", "c"] == ((10, 1),)
    assert cglad.read_network(SPUR, modules=[7, ("same", 2)]).upgrades["link", "c"] == ((7, 1), (10, 2))
    with pytest.raises(cglad.InputError, match="give a list"):
        spur.changed(modules=(100, 8))


def test_late_traffic_and_the_other_routing_are_attributes():
    network = cglad.read_network(SPUR.with_name("late-v1.json"))
    plan = cglad.upgrade(network, "links", intact_alpha=0.9)
    assert (plan.routing, plan.intact_alpha, plan.late, plan.cut_off, plan.best_routing_bound) == ("igp", 0.9, 1, 0, 4)
    assert plan.to_pandas("carried_late").to_numpy().tolist() == [["links", "fibre", "calls"]]
    assert cglad.verify(pickle.loads(pickle.dumps(plan))).status == "optimal"
    assert cglad.upgrade(network, "links", routing="best").on_shortest_paths == (0.45, 0.75, "links", "fibre", None)
    worst = cglad.failures(network, ["links", "nodes"], objective="congestion").to_pandas().query("failed == 'fibre'")
    assert worst[["kind", "value", "late"]].to_numpy().tolist() == [["links", 4.5, ("calls",)]]


def test_a_pickle_of_version_1_opens():
    stored = pickle.loads(SPUR.with_name("results-v1.pickle").read_bytes())
    assert (stored["plan"].value, stored["plan"].intact_alpha) == (32, 0.8)
    assert cglad.verify(stored["plan"])
    assert len(stored["simulation"].failures) == 4
