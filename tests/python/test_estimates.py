import pickle
from pathlib import Path

import pandas as pd
import pytest

import cglad

DATA = Path(__file__).parents[1] / "io/data"
EXAMPLE = Path(__file__).parents[2] / "examples/counters"


@pytest.fixture
def links():
    return cglad.read_network(EXAMPLE / "links.csv", traffic={})


def test_a_frame_of_counters_gives_what_its_file_does(links):
    estimate = cglad.estimate(links, EXAMPLE / "interfaces.csv", "links")
    frame = pd.read_csv(EXAMPLE / "interfaces.csv", parse_dates=["time"])
    again = cglad.estimate(links, frame, "links", against=estimate.network)
    assert (again.worst_at_most, again.error) == (estimate.worst_at_most, 0)
    assert cglad.simulate(estimate.network, "links").worst == estimate.worst
    assert max(counter.misfit for counter in estimate.counters) == estimate.misfit
    assert max(failure.at_most for failure in estimate.failures) == estimate.worst_at_most
    assert cglad.simulate(links.changed(traffic=estimate.to_pandas())).value == pytest.approx(estimate.value)


def test_it_pickles_reads_back_and_is_verified(links, tmp_path):
    estimate = cglad.estimate(links, EXAMPLE / "interfaces.csv", "links")
    estimate.write(tmp_path / "estimate.json")
    for copy in pickle.loads(pickle.dumps(estimate)), cglad.read_estimate(tmp_path / "estimate.json", links):
        assert (str(copy), copy.counters, copy.failures) == (str(estimate), estimate.counters, estimate.failures)
        assert cglad.verify(copy).bound == pytest.approx(estimate.worst_at_most)


def test_an_error_names_the_row_of_the_frame(links):
    with pytest.raises(cglad.InputError, match=r"counters.*1.*no link from"):
        cglad.estimate(links, pd.DataFrame({"source": "osl", "target": ["sto", "hel"], "load": "1G"}))


def test_a_pickle_of_version_1_opens():
    estimate = pickle.loads((DATA / "estimate-v1.pickle").read_bytes())
    assert estimate.value == pytest.approx(1.2, rel=1e-4)
    assert cglad.verify(estimate)
