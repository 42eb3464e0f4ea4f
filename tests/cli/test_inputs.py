import gzip
import json
import resource
from pathlib import Path

import pytest


def test_verify_reads_the_files_as_solve_did(cglad):
    Path("net.csv").write_text("von,nach,capacity\na,b,10\n")
    Path("days").mkdir()
    for day, demand in {"mon": 3, "tue": 4}.items():
        Path("days", f"{day}.csv").write_text(f"source,target,billed,measured\na,b,99,{demand}\n")
    columns = ["--column", "source=von", "--column", "target=nach", "--column", "demand=measured"]
    words = ["solve", "net.csv", "days/", *columns, "--links", "shared", "--mirror-demands"]
    assert "--period" in cglad.refusal(*words)
    assert cglad.json(*words, "--period", "tue", "--objective", "congestion", "-o", "s.json")["value"] == 0.8
    assert cglad.json("verify", "net.csv", "--solution", "s.json")["accepted"]
    cglad("verify", "net.csv", "--solution", "s.json", "--period", "mon", code=1)


def test_a_failure_takes_both_directions_of_one_circuit(cglad):
    Path("net.csv").write_text("source,target,capacity\na,b,100\na,b,50\nb,a,50\nb,a,100\n")
    lines = cglad("failures", "net.csv", "--all-pairs", "200", "--fail", "links", "--json").stdout.splitlines()
    assert [json.loads(line)["value"] for line in lines] == [100, 200]


@pytest.mark.memory_limit
def test_a_table_of_too_many_links_is_refused_before_it_fills_the_memory(cglad):
    Path("huge.gz").write_bytes(gzip.compress(b"source,target\n") + gzip.compress(b"a,b\n" * 10**6) * 51)
    refusal = cglad.refusal(
        "solve", "huge.gz", preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (1 << 30,) * 2)
    )
    assert "huge.gz:50000002: more than the limit of 50,000,000 links" in refusal


def test_rules_hold_in_solve_failures_and_verify(cglad):
    Path("net.csv").write_text("from,to,capacity,srlg,tags\na,c,1,east,\na,c,2,,leased\na,b,4,east,\nb,c,4,,\n")
    Path("traffic.csv").write_text("from,to\na,c\n")
    files, rules = ["net.csv", "traffic.csv"], ["--max-hops", "1", "--avoid", "leased"]
    assert cglad.json("solve", *files, "-o", "free.json")["value"] == 7
    assert cglad.json("solve", *files, *rules, "--start", "free.json", "-o", "ruled.json")["value"] == 1
    assert "--max-hops 1 --avoid leased" in cglad("verify", "net.csv", "--solution", "ruled.json").stdout
    faults = cglad("verify", "net.csv", "--solution", "free.json", *rules, code=1).stdout
    assert "above the limit of 1" in faults and 'must avoid "leased"' in faults
    failure = cglad.json("failures", *files, "--fail", "risks", "--max-hops", "1")
    assert (failure["failed"], failure["kind"], failure["value"]) == ("east", "risks", 2)
    assert 'did you mean "leased"' in cglad.refusal("solve", *files, "--avoid", "lesed")
    assert "use the method auto" in cglad.refusal("solve", *files, *rules, "--method", "cglad")
    assert "hop limits" in cglad.refusal("compare", "examples/home.json", "--max-hops", "3", "-o", "study")


@pytest.mark.parametrize(("wifi", "has_unit"), [("wifi=20Mbit/s", True), ("wifi=20", False)])
def test_a_typed_unit_shows_in_summaries_and_is_recorded(cglad, wifi, has_unit):
    mesh = "examples/formats/meshviewer.json"
    solved = cglad("solve", mesh, "--capacity", wifi, "--capacity", "vpn=50", "--capacity", "other=100", "-o", "s.json")
    assert ("Mbit/s" in solved.stdout) == has_unit
    again = cglad("verify", mesh, "--solution", "s.json")
    assert ("--rate-unit Mbit/s" in again.stdout) == has_unit
