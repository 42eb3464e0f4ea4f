"""The page of an estimate."""

import pytest


@pytest.fixture
def estimate(open_report, tmp_path):
    def estimate(counters, *options):
        pairs = ["a", "b"], ["b", "<c>"], ["a", "<c>"]
        links = [{"source": a, "target": b, "capacity": 10, "metric": 1, "bidirectional": True} for a, b in pairs]
        (tmp_path / "counters.csv").write_text("source,target,load\n" + counters)
        network = {"links": links, "commodities": [{"source": "a", "target": "b"}, {"source": "a", "target": "<c>"}]}
        return open_report(network, tmp_path / "counters.csv", *options, command="estimate")

    return estimate


def test_it_shows_measured_against_explained_loads_and_the_least_certain_failures(estimate):
    report = estimate("a,b,6\na,<c>,3.9\n", "--fail", "links")
    assert report.text("h1") == "The estimated traffic peaks at 60%, and at 99% after the worst failure"
    assert [row[:3] for row in report.table()] == [["a → b", "6", "6"], ["a → <c>", "3.9", "3.9"]]
    assert report.page.get_by_text("Explained against measured loads").is_visible()
    report.tab("Least certain")
    assert report.table()[0][1:] == ["99%", "102%", "may overload"]


def test_counters_that_disagree_come_first(estimate):
    report = estimate("a,b,6\n,b,3\na,<c>,4\n")
    assert sorted(report.column(0)) == ["a → b", "leaving at b"]
