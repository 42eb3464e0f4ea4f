import pickle
from pathlib import Path

import pytest

import cglad

DATA = Path(__file__).parents[1] / "io/data"


@pytest.fixture
def three_ways():
    return cglad.read_network(DATA / "three-ways-v1.json")


def test_a_tuning_lists_and_applies_its_changes(three_ways):
    tuning = cglad.tune(three_ways, survive="none")
    assert (tuning.today, tuning.value, tuning.changes) == (pytest.approx(1.2), pytest.approx(0.8), 1)
    (step,) = tuning.steps
    assert (step.kind, step.policy, step.resource) == ("policy", (("node", "a"), ("node", "t")), "st")
    assert cglad.simulate(three_ways.changed(policies={step.id: step.policy})).value == tuning.value
    assert cglad.simulate(tuning.apply()).value == tuning.value
    assert list(tuning.to_pandas()["policy"]) == [step.policy]
    assert max(resource.today for resource in tuning.resources) == tuning.today
    assert cglad.verify(tuning).value == tuning.value


def test_metrics_are_changed_both_ways_on_request(three_ways):
    tuning = cglad.tune(three_ways.changed(link_metrics={"sb": 5}), "metrics", survive=[], symmetric=True)
    assert tuning.value == pytest.approx(1)
    assert [(step.id, step.reverse, step.metric) for step in tuning.steps] == [("st", "st:rev", 2)]


def test_it_pickles_and_reads_back(three_ways, tmp_path):
    tuning = cglad.tune(three_ways, ["policies", "metrics"])
    tuning.write(tmp_path / "tuning.json")
    for copy in pickle.loads(pickle.dumps(tuning)), cglad.read_tuning(tmp_path / "tuning.json", three_ways):
        assert (str(copy), copy.steps, copy.failures) == (str(tuning), tuning.steps, tuning.failures)
        assert cglad.verify(copy)


def test_a_plan_holds_its_changes(three_ways):
    assert cglad.upgrade(three_ways).steps == ()
    plan = pickle.loads(pickle.dumps(cglad.upgrade(three_ways, routing="tuned", max_changes=1)))
    assert (plan.value, plan.changes, len(plan.to_pandas("steps"))) == (0, 1, 1)
    assert cglad.simulate(plan.apply()).value == pytest.approx(0.8)
    assert cglad.verify(plan)


def test_messages_name_keywords(three_ways):
    with pytest.raises(cglad.InputError, match="symmetric") as refusal:
        cglad.tune(three_ways, symmetric=True)
    assert "--" not in str(refusal.value)


def test_a_pickle_of_version_1_opens():
    tuning = pickle.loads((DATA / "tuning-v1.pickle").read_bytes())
    assert (tuning.changes, tuning.value) == (1, pytest.approx(0.8))
    assert cglad.verify(tuning)
