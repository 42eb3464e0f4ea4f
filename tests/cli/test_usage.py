import re
import shlex

import pytest

HOME = "examples/home.json"


def test_version(cglad):
    assert re.fullmatch(r"cglad \d+\.\d+\.\d+\n", cglad("--version").stdout)


@pytest.mark.parametrize(
    "command", ["", "simulate", "solve", "verify", "convert", "failures", "upgrade", "export", "generate", "compare"]
)
def test_the_examples_in_the_help_run(cglad, command):
    examples = re.findall(r"^  cglad (.*)$", cglad(*command.split(), "--help").stdout, re.MULTILINE)
    assert examples
    for example in examples:
        cglad(*shlex.split(example))


def test_the_help_keeps_the_lines_of_its_examples_and_exit_codes(cglad):
    examples, codes = cglad("--help").stdout.partition("\n\nExamples:\n")[2].split("\n\nExit codes:\n")
    assert all(line.startswith("  cglad ") for line in examples.splitlines())
    assert [(line[2], line[35]) for line in codes.splitlines()] == [("0", "3"), ("1", "4"), ("2", "5")]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("", "no command.*solve"),
        ("slove", 'unknown command "slove"'),
        ("solve", "NETWORK is required.*cglad solve --help"),
        ("solve absent.json", "absent.json"),
        (f"solve {HOME} --colour", "--colour"),
        (f"solve {HOME} --objective speed", "--objective.*speed.*throughput, congestion"),
        (f"solve {HOME} --method cglad --objective fair", "throughput"),
        (f"solve {HOME} --alpha 1.5", "alpha"),
        (f"solve {HOME} --alpha 0,8", '--alpha: "0,8" is not a number'),
        (f"solve {HOME} --alpha 0.5 --alpha 0.6", "--alpha"),
        (f"solve {HOME} --alpha ''", "--alpha"),
        (f"solve {HOME} --gap nan", "--gap"),
        (f"solve {HOME} --gap -1", "gap"),
        (f"solve {HOME} --time-limit -1", "time"),
        (f"solve {HOME} --threads 1.5", "--threads"),
        (f"solve {HOME} --capacity zigbee=1 --capacity zigbee=2", "twice"),
        (f"solve {HOME} --capacity zigbe=1", "zigbe"),
        (f"solve {HOME} --all-pairs 1 --gravity 1", "--all-pairs"),
        (f"solve {HOME} --stretch 0.5", "--stretch"),
        (f"verify {HOME}", "--solution is required"),
        (f"verify {HOME} --solution -", "pipe"),
        (f"convert {HOME}", "--output is required"),
        (f"failures {HOME} --fail cables", "links, technologies, nodes"),
    ],
)
def test_bad_usage_is_explained(cglad, words, message):
    assert re.search(message, cglad.refusal(*shlex.split(words)))


@pytest.mark.parametrize("words", [[], ["solve"], ["solve", HOME, "--gap"], ["solve", HOME, "-o"]])
def test_arguments_reach_the_terminal_escaped(cglad, words):
    message = cglad.refusal(*words, b"\x1b[2J\xff")
    assert r"\u001b[2J\xff" in message
    assert "\x1b" not in message
