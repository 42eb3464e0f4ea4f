import itertools
import multiprocessing
import operator
import os
import signal
import threading
from concurrent.futures import BrokenExecutor, CancelledError, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import nullcontext

import pytest
from dask.distributed import Client, LocalCluster

import cglad

pytestmark = pytest.mark.filterwarnings("ignore:.*no feasible path")


def processes():
    return ProcessPoolExecutor(2, multiprocessing.get_context("spawn"))


@pytest.fixture(scope="module")
def cluster():
    with LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as made:
        yield made


@pytest.fixture
def client(cluster):
    with Client(cluster) as made:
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


def test_a_cluster_reports_what_does_not_travel(home, client):
    class TwoArguments(Exception):
        def __init__(self, link, load):
            super().__init__(f"{link} carries {load}")

    def extract(found):
        if found.value == 0:
            raise TwoArguments("wifi", 0)

    scenarios = [{}, {"scale_demands": threading.Lock()}, {"demands": [0] * len(home.commodities)}, {}]
    outcomes = cglad.sweep(home, scenarios, executor=client, extract=extract, batch_size=4)
    assert {outcome.key: outcome.error is None for outcome in outcomes} == {0: True, 1: False, 2: False, 3: True}


def test_a_worker_that_dies_within_a_batch_loses_nothing(backbone, hourly, client, tmp_path):
    def die_once(_):
        try:
            (tmp_path / "died").touch(exist_ok=False)
        except FileExistsError:
            return
        os.kill(os.getpid(), signal.SIGKILL)

    assert_equals_serial(cglad.sweep(backbone, hourly, executor=client, extract=die_once), backbone, hourly)
    assert (tmp_path / "died").exists()


def test_closing_the_client_ends_the_sweep(home, client):
    stream = cglad.sweep(home, itertools.repeat({}), executor=client, batch_size=1)
    next(stream)
    client.close()
    with pytest.raises(Exception, match=r"(?i)closed|cancelled"):
        list(stream)


def die(_):
    os.kill(os.getpid(), signal.SIGKILL)


def test_a_broken_pool_ends_the_sweep(home):
    with processes() as executor, pytest.raises(BrokenExecutor):
        list(cglad.sweep(home, [{}], executor=executor, extract=die))


def test_so_does_one_that_is_shut_down(home):
    executor, gate = ThreadPoolExecutor(1), threading.Event()
    executor.submit(gate.wait)

    def scenarios():
        yield {}
        executor.shutdown(wait=False, cancel_futures=True)
        gate.set()

    with pytest.raises(CancelledError):
        list(cglad.sweep(home, scenarios(), executor=executor, batch_size=1))


def test_leaving_the_loop_stops_the_threads(home, monkeypatch):
    solve, calls, second_runs = cglad._core.solve, [], threading.Event()

    def endless_but_the_first(network, settings, stop, warn):
        calls.append(stop)
        while len(calls) > 1 and not stop.is_set():
            second_runs.set()
            threading.Event().wait(0.01)
        return solve(network, settings, stop, warn)

    def scenarios():
        monkeypatch.setattr(cglad._core, "solve", endless_but_the_first)
        yield from itertools.repeat({})

    for _ in cglad.sweep(home, scenarios(), batch_size=1, workers=1):
        second_runs.wait()
        break
    assert len(calls) == 2 and calls[1].is_set()
    assert not [thread for thread in threading.enumerate() if thread.name.startswith("cglad_")]


def test_a_loop_may_go_on_where_another_left_off(home):
    stream = cglad.sweep(home, [{}] * 9, batch_size=2, workers=1)
    early = list(itertools.islice(stream, 3))
    assert sorted(outcome.key for outcome in [*early, *stream]) == list(range(9))


def test_what_extract_raises_is_its_scenarios_error(home):
    (outcome,) = cglad.sweep(home, [{}], extract=lambda _: 1 / 0)
    assert outcome.status == "optimal" and isinstance(outcome.error, ZeroDivisionError)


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
