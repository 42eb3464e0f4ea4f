import itertools
import multiprocessing
import operator
import os
import pickle
import signal
import threading
from concurrent.futures import ProcessPoolExecutor
from contextlib import nullcontext

import pytest
from dask.distributed import Client, LocalCluster

import cglad

pytestmark = pytest.mark.filterwarnings("ignore:.*no feasible path")


def processes():
    return ProcessPoolExecutor(2, multiprocessing.get_context("spawn"))


@pytest.fixture
def client():
    loopback = {"host": "127.0.0.1", "dashboard_address": None}
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, processes=True, **loopback) as cluster,
        Client(cluster) as made,
    ):
        yield made


def assert_equals_serial(outcomes, network, scenarios):
    """The oracle solves each scenario alone and from cold."""
    outcomes = sorted(outcomes, key=operator.attrgetter("key"))
    assert [(o.key, o.status, o.error) for o in outcomes] == [(k, "optimal", None) for k in range(len(scenarios))]
    serial = [cglad.solve(network.changed(**scenario)).value for scenario in scenarios]
    assert len(set(serial)) > len(serial) / 4
    assert [outcome.value for outcome in outcomes] == pytest.approx(serial, rel=2e-7)


@pytest.mark.parametrize("executor", [nullcontext, processes])
def test_a_sweep_equals_the_serial_one(backbone, hourly, executor):
    with executor() as given:
        outcomes = list(cglad.sweep(backbone, hourly, executor=given, extract=cglad.verify))
    assert_equals_serial(outcomes, backbone, hourly)
    assert all(outcome.extracted.accepted for outcome in outcomes)


def test_so_does_one_on_a_cluster(backbone, hourly, client):
    for executor in (client, client.get_executor()):
        assert_equals_serial(cglad.sweep(backbone, hourly, executor=executor), backbone, hourly)


@pytest.mark.parametrize("as_executor", [False, True])
def test_and_one_whose_worker_is_killed_midway(backbone, hourly, client, as_executor):
    workers = set(client.run(os.getpid).values())
    assert len(workers - {os.getpid()}) == 2
    executor = client.get_executor() if as_executor else client
    stream = cglad.sweep(backbone, hourly, executor=executor, batch_size=4, workers=2, extract=lambda _: os.getpid())
    early = list(itertools.islice(stream, 40))
    victim = early[-1].extracted
    assert victim in workers
    os.kill(victim, signal.SIGKILL)
    late = list(stream)
    assert_equals_serial(early + late, backbone, hourly)
    # Only the batches that were under way can have finished before it died.
    assert sum(outcome.extracted == victim for outcome in late) <= 4 * 4


def test_a_worker_that_dies_within_a_batch_loses_nothing(backbone, hourly, client, tmp_path):
    def die_once(_):
        try:
            (tmp_path / "died").touch(exist_ok=False)
        except FileExistsError:
            return
        os.kill(os.getpid(), signal.SIGKILL)

    assert_equals_serial(cglad.sweep(backbone, hourly, executor=client, extract=die_once), backbone, hourly)
    assert (tmp_path / "died").exists()


def test_the_network_does_not_travel_with_every_batch(backbone, hourly):
    carried = []

    class Watched(ProcessPoolExecutor):
        def submit(self, *task):
            carried.append(b"cglad-network" in pickle.dumps(task))
            return super().submit(*task)

    with Watched(2, multiprocessing.get_context("spawn")) as executor:
        assert_equals_serial(
            cglad.sweep(backbone, hourly, executor=executor, batch_size=2, workers=1), backbone, hourly
        )
    assert 60 <= len(carried) < 70
    assert 1 <= sum(carried) < 10


def test_each_scenario_starts_from_the_one_before(backbone, monkeypatch):
    solve, calls = cglad._core.solve, []

    def watched(network, settings, *rest):
        calls.append((settings.get("start"), solve(network, settings, *rest)))
        return calls[-1][1]

    stream = cglad.sweep(backbone, [{}] * 4, batch_size=2, workers=1)
    monkeypatch.setattr(cglad._core, "solve", watched)
    list(stream)
    assert [start for start, _ in calls] == [None, calls[0][1], None, calls[2][1]]


@pytest.mark.parametrize("executor", [nullcontext, processes])
def test_a_bad_scenario_sinks_no_other(backbone, executor):
    scenarios = {
        "first": {},
        "unknown": {"failed_links": ["moon"]},
        "unpicklable": {"scale_demands": threading.Lock()},
        "cut": {"failed_nodes": ["mad"]},
        "last": {},
    }
    with executor() as given:
        stream = cglad.sweep(backbone, scenarios, executor=given, batch_size=5, objective="congestion")
        outcomes = {outcome.key: outcome for outcome in stream}
    assert isinstance(outcomes["unknown"].error, cglad.InputError) and "moon" in str(outcomes["unknown"].error)
    assert outcomes["unpicklable"].error is not None
    assert (outcomes["cut"].status, outcomes["cut"].error) == ("infeasible", None)
    assert "Madrid" in outcomes["cut"].warnings[0]
    for key in ("first", "last"):
        assert outcomes[key].value == pytest.approx(cglad.solve(backbone, objective="congestion").value)


def test_results_stream_from_an_endless_generator(backbone):
    drawn = itertools.count()
    stream = cglad.sweep(backbone, ({"scale_demands": 1 + k} for k in drawn), batch_size=3, workers=2)
    assert next(stream).status == "optimal"
    stream.close()
    assert next(drawn) == 3 * 4


@pytest.mark.parametrize("options", [{"alpha": 2}, {"objectiv": "fair"}, {"batch_size": 0}, {"workers": -1}])
def test_bad_options_are_refused_at_once(backbone, options):
    with pytest.raises(cglad.InputError):
        cglad.sweep(backbone, [{}], **options)


def test_so_is_what_is_no_executor(backbone):
    with pytest.raises(TypeError, match="executor"):
        cglad.sweep(backbone, [{}], executor=4)
