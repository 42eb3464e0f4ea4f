"""Python's keywords and messages follow the library's tables of options."""

import inspect
import re
from pathlib import Path

import pytest

import cglad
from cglad._messages import in_python
from cglad._tables import TABLES

SOURCES = Path(__file__).parents[2] / "src"


def keywords(table):
    return {row.keyword for row in TABLES[table]}


def test_the_typed_dictionary_has_the_input_options():
    assert set(cglad.InputOptions.__annotations__) == keywords("input")
    only_for_reading = {"capacity", "decimal", "encoding", "links", "nodes"}
    assert keywords("input") - set(cglad.Scenario.__annotations__) == only_for_reading


@pytest.mark.parametrize("name", sorted(TABLES.keys() - {"input"}))
def test_a_function_takes_and_describes_the_options_of_its_table(name):
    function = getattr(cglad, name)
    _, *parameters = inspect.signature(function).parameters
    taken, described = set(parameters) - {"on_progress"}, function.__doc__
    if "options" in taken:
        taken = taken - {"options"} | set(cglad.SolveOptions.__annotations__)
        described += cglad.SolveOptions.__doc__ + cglad.solve.__doc__
    for_counters = {"counters", "columns", "encoding", "decimal"} if name == "estimate" else set()
    assert taken == keywords(name) | for_counters
    assert [keyword for keyword in taken if not re.search(rf"\b{keyword}\b", described)] == []


def string_literals():
    """Those of the library, but for the tables. Neighbours are joined, and each field of a format is filled in."""
    literal = r'R"\((?P<raw>.*?)\)"|"(?P<plain>(?:[^"\\\n]|\\.)*)"'
    unnamed = re.sub(r"\?P<\w+>", "?:", literal)
    tokens = re.compile(rf"//[^\n]*|'(?:[^'\\\n]|\\.)'|(?P<run>(?:(?:{unnamed})\s*)+)", re.DOTALL)
    for file in {*SOURCES.rglob("*.cpp"), *SOURCES.rglob("*.h")} - set(SOURCES.glob("options/*_table*.cpp")):
        for run in filter(None, (token["run"] for token in tokens.finditer(file.read_text()))):
            parts = (raw or plain.replace('\\"', '"').replace("\\n", "\n") for raw, plain in re.findall(literal, run))
            yield file.name, re.sub(r"\{[^{}]*\}", "X", "".join(parts))


def test_every_flag_in_the_library_has_a_keyword():
    flag = re.compile(r"(?<![\w-])(?<!var\()--[a-z]|(?<!\S)-o |TRAFFIC(?! LATE)")
    flagged = [(file, text) for file, text in string_literals() if flag.search(text)]
    assert len(flagged) > 50
    assert [(file, text) for file, text in flagged if flag.search(in_python(text))] == []


@pytest.mark.parametrize(
    ("message", "spelt"),
    [
        ("give --max-delay, or --skip-unroutable.", "give max_delay=..., or skip_unroutable=True."),
        ("Raise --time-limit. Or wait.", "Raise time_limit=... Or wait."),
        ("--stretch is 0.5; give 1", "stretch is 0.5; give 1"),
        ("--avoid: no such tag", "avoid: no such tag"),
        ("name one with --column demand=HEADER", 'name one with columns={"demand": "HEADER"}'),
        ("give --column time= if none", 'give columns={"time": None} if none'),
        ('give --column delay="RTT (x)" if so', 'give columns={"delay": "RTT (x)"} if so'),
        ("--column demand: no file has it", 'columns["demand"]: no file has it'),
        ("give --capacity X, or --capacity wifi=X", 'give capacity=X, or technologies={"wifi": X}'),
        ('give --capacity "5 GHz"=unlimited; or', 'give technologies={"5 GHz": math.inf}; or'),
        ("took --capacity 2.5 for 3 links", "took capacity=2.5 for 3 links"),
        ("or --technologies FILE for it", 'or technologies="FILE" for it'),
        ("with --module CAPACITY[:COST]", "with modules=[(CAPACITY, COST)]"),
        ("with --module same", 'with modules=["same"]'),
        ("solve with --period max --segments 2; then", 'solve with period="max", segments=2; then'),
        ("--metric chooses; use --metric hops", 'metric=... chooses; use metric="hops"'),
        ("give --links two-way, shared or one-way to", 'give links="two-way", "shared" or "one-way" to'),
        ("--fail links shows it, even with --no-best", 'fail="links" shows it, even with best=False'),
        ("run cglad upgrade NETWORK --survive links.", 'run cglad.upgrade(..., survive="links").'),
        ("name a TRAFFIC file after it, or give --all-pairs D", "give traffic=..., or give all_pairs=D"),
        ("write -o routes.csv or -o report.html.", 'call write("routes.csv") or write("report.html").'),
    ],
)
def test_flags_are_spelt_as_keywords(message, spelt):
    assert in_python(message) == spelt


@pytest.mark.parametrize(
    "message",
    [
        'the node "--alpha" and the link "a --gap 1 b"',
        "my --alpha net.csv:3: no capacity",
        "--alpha.csv: no such file",
        "/data/x --gap/net: no such file",
        "a--alpha, --alphabet, --alpha-2 and --colour",
    ],
)
def test_users_text_stays_in_a_message(message):
    assert in_python(message) == message


def test_and_so_do_their_names_in_a_summary():
    builder = cglad.NetworkBuilder()
    builder.add_link("--alpha", "b", capacity=1, delay=1, metric=1)
    builder.add_commodity("--alpha", "b", demand=2)
    summary = str(cglad.simulate(builder.build()))
    assert "--alpha" in summary and "alpha=" not in summary and 'fail="links"' in summary


def test_errors_and_warnings_name_keywords(backbone):
    with pytest.raises(cglad.InputError, match=r"^max_delay is -1; give a number"):
        backbone.changed(max_delay=-1)
    with pytest.raises(cglad.InputError, match=r'^technologies=\{"NAME": X\}: the network has no technology "z"'):
        backbone.changed(technologies={"z": 1})
    with pytest.warns(cglad.CgladWarning, match=r"^demand_per_weight has no effect"):
        backbone.changed(demand_per_weight=1)
    (outcome,) = cglad.sweep(backbone, [{"demand_per_weight": 1}])
    assert outcome.warnings[0].startswith("demand_per_weight has no effect")
