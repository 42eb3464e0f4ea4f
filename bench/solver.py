#!/usr/bin/env python3
"""Times cglad and prints the tables of docs/performance.md. Needs GNU time, and for some sections
bench/requirements.txt."""

import argparse
import shlex
import shutil
import statistics
import subprocess
import sys
import tempfile
from argparse import Namespace
from pathlib import Path

import commands
import estimates
import few_routes
import networks
import radios
import replanning
import tunings
from harness import BenchmarkError, Cglad, Run, duration, table

FOOTPRINT = "Solve", "Whole command", "Peak memory", "Bytes per commodity", "Status"


def footprint(run: Run, commodities: int) -> tuple[str | int, ...]:
    memory = f"{run.peak_bytes / 1e6:,.0f} MB"
    return duration(run.seconds), duration(run.wall), memory, run.peak_bytes // commodities, run.status


def paper(cglad: Cglad, _: Namespace) -> None:
    tenfold = "--nodes", 20000, "--links", 100000, "--commodities", 1280, "--technologies", 1280
    cases = [("group 20", ("--group", 20), 1.4), ("group 20", ("--group", 20), 3), ("ten times that", tenfold, 1.4)]
    with table("Problem", "Stretch", "Solve", "Whole command", "Status") as row:
        for name, size, stretch in cases:
            run = cglad.solve(networks.generate(cglad, *size, "--stretch", stretch), "throughput")
            row(name, str(stretch), duration(run.seconds), duration(run.wall), run.status)


def highs(cglad: Cglad, options: Namespace) -> None:
    import against_highs  # here, so that the other sections need no package

    against_highs.compare(cglad, options.networks, options.highs_limit, options.arc_only)


def sizes(cglad: Cglad, options: Namespace) -> None:
    import growth_curves  # here, so that the other sections need no package

    curves = growth_curves.measure(cglad, options.highs_limit)
    if options.plot:
        growth_curves.plot(curves, options.plot)


def scale(cglad: Cglad, options: Namespace) -> None:
    output = "-o", cglad.scratch / "solution.json"
    path = cglad.scratch / "all-pairs.json"
    with table("Nodes", "Commodities", "Objective", "Threads", *FOOTPRINT) as row:
        for nodes in (round(options.nodes / 10**0.5), options.nodes):
            traffic = "--all-pairs", 1, "--stretch", 1.5, "--skip-unroutable"
            cglad.run("convert", networks.generate(cglad, "--nodes", nodes), *traffic, "-o", path)
            count = networks.count_commodities(path)
            run = cglad.solve(path, "congestion", "--threads", 2, *output)
            row(nodes, count, "congestion", 2, *footprint(run, count))
            overload = "--scale-demands", networks.OVERLOAD / run.value
            for threads in (1, 2):
                run = cglad.solve(path, "throughput", *overload, "--threads", threads, *output)
                row(nodes, count, "throughput", threads, *footprint(run, count))
    with table("`--time-limit`", "Solve", "Status") as row:
        for share in (0.1, 0.3, 0.6):
            limit = float(f"{share * run.seconds:.2g}")
            stopped = cglad.solve_once(path, "throughput", *overload, "--threads", 2, time_limit=limit)
            row(duration(limit), duration(stopped.seconds), stopped.status)


def fair(cglad: Cglad, _: Namespace) -> None:
    times: dict[str, list[float]] = {"as generated": [], "without overheads": []}
    for seed in range(1, 12):
        mesh = networks.generate(cglad, "--mesh", "--nodes", 1000, "--commodities", 500, "--seed", seed)
        even = networks.read(mesh)
        for link in even["links"]:
            link.pop("overhead", None)
        for seconds, path in zip(times.values(), (mesh, networks.write(cglad, "even", even)), strict=True):
            run = cglad.solve(path, "fair")
            if run.status != "optimal":
                raise BenchmarkError(f"the mesh of seed {seed} ended {run.status}")
            seconds.append(run.seconds)
    with table("Meshes", "Quickest", "Median", "Slowest", "Within 5 s") as row:
        for name, seconds in times.items():
            within = f"{sum(time <= 5 for time in seconds)} of {len(seconds)}"
            row(name, *(duration(pick(seconds)) for pick in (min, statistics.median, max)), within)


def airtime(cglad: Cglad, _: Namespace) -> None:
    radios.growth(cglad)


def replan(cglad: Cglad, options: Namespace) -> None:
    if options.repetita:
        path = networks.overloaded(cglad, *options.repetita)
    else:
        path = networks.from_topohub(cglad, "topozoo/TataNld")
    replanning.failures(cglad, path, options.cold_sample)
    replanning.changed_demands(cglad, path)


def session(cglad: Cglad, options: Namespace) -> None:
    inputs = options.repetita or [networks.from_topohub(cglad, "topozoo/TataNld")]
    run_program(built_program(cglad, "session"), networks.overloaded(cglad, *inputs))


def routes(cglad: Cglad, options: Namespace) -> None:
    if options.repetita:
        few_routes.backbone(cglad, options.repetita)
    few_routes.zoo(cglad)
    few_routes.services(cglad)


def estimate(cglad: Cglad, options: Namespace) -> None:
    estimates.growth(cglad, options.repetita)


def tune(cglad: Cglad, options: Namespace) -> None:
    tunings.growth(cglad)
    if options.tune:
        tunings.own_tunings(cglad, options.tune)


def upgrade(cglad: Cglad, options: Namespace) -> None:
    import upgrades  # here, so that the other sections need no package

    upgrades.compare(cglad, options.highs_limit)
    upgrades.growth(cglad)
    if options.plan:
        upgrades.own_plans(cglad, options.plan)


def files(cglad: Cglad, options: Namespace) -> None:
    with table("Network", "Commodities", "Objective", "Value", *FOOTPRINT) as row:
        for path, words in options.file:
            run = cglad.solve(Path(path), *shlex.split(words))
            count = networks.count_commodities(Path(path))
            row(Path(path).stem, count, words, f"{run.value:.8g}", *footprint(run, count))


def command(cglad: Cglad, options: Namespace) -> None:
    """On the first of the files."""
    commands.time_commands(cglad, Path(options.file[0][0]))
    run_sibling("report_speed.py", cglad.scratch / "report.html")


def reading(cglad: Cglad, _: Namespace) -> None:
    run_program(built_program(cglad, "load"), 1_000_000, 10_000_000)


def built_program(cglad: Cglad, name: str) -> Path:
    program = cglad.program.parent / f"bench/{name}/{name}_bench"
    if not program.is_file():
        raise BenchmarkError(f"{program} is missing; run make test")
    return program


def simulation(cglad: Cglad, _: Namespace) -> None:
    run_sibling("simulation.py", "--cglad", cglad.program)


def run_sibling(script: str, *arguments: object) -> None:
    run_program(sys.executable, Path(__file__).with_name(script), *arguments)


def run_program(*words: object) -> None:
    sys.stdout.flush()
    if subprocess.run([str(word) for word in words], check=False).returncode != 0:
        raise BenchmarkError(f"{' '.join(map(str, words))} failed")
    print()


SECTIONS = {
    section.__name__: section
    for section in (
        paper,
        highs,
        sizes,
        files,
        command,
        reading,
        scale,
        fair,
        airtime,
        replan,
        session,
        simulation,
        routes,
        estimate,
        tune,
        upgrade,
    )
}
NEED_A_FILE = {"files", "command"}


def parse_options() -> Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.ArgumentDefaultsHelpFormatter)
    add = parser.add_argument
    add("sections", nargs="*", metavar="SECTION", help=f"any of {', '.join(SECTIONS)}; all, if none is named")
    add("--cglad", type=Path, default=Path(__file__).parent.parent / "build/cglad", help="the program to time")
    add("--time-limit", type=float, default=60, metavar="S", help="for each solve of cglad's")
    add("--highs-limit", type=float, default=20, metavar="S", help="highs, sizes, upgrade: for each solve of HiGHS's")
    add("--arc-only", action="store_true", help="highs: leave out the LP over four paths")
    usual = ["sndlib/germany50", "topozoo/TataNld"]
    add("--networks", nargs="+", default=usual, metavar="NAME", help="highs: keys of TopoHub, or random/COMMODITIES")
    add("--plot", type=Path, metavar="SVG", help="sizes: where to draw time against size")
    add("--nodes", type=int, default=550, metavar="N", help="scale: the size of the larger network")
    add(
        "--repetita",
        nargs=2,
        metavar=("GRAPH", "DEMANDS"),
        help="replan, session, routes, estimate: a backbone with its traffic",
    )
    add("--cold-sample", type=int, default=20, metavar="N", help="replan: how many failures to solve cold")
    words = "files: a network file, and its objective with any other options, as one word"
    add("--file", nargs=2, action="append", default=[], metavar=("JSON", "OBJECTIVE"), help=words)
    add("--tune", action="append", metavar="WORDS", help="tune: a network file with its options, as one word")
    add("--plan", action="append", metavar="WORDS", help="upgrade: a network file with its options, as one word")
    options = parser.parse_args()
    options.sections = options.sections or [name for name in SECTIONS if name not in NEED_A_FILE or options.file]
    if unknown := [name for name in options.sections if name not in SECTIONS]:
        parser.error(f"there is no section {unknown[0]}; choose from {', '.join(SECTIONS)}")
    if NEED_A_FILE & set(options.sections) and not options.file:
        parser.error("the sections files and command need --file")
    if not options.cglad.is_file():
        parser.error(f"{options.cglad} is missing; run make")
    if not shutil.which("time"):
        parser.error("GNU time is missing; on Debian, install the package time")
    return options


def main() -> None:
    options = parse_options()
    with tempfile.TemporaryDirectory() as scratch:
        cglad = Cglad(options.cglad.resolve(), Path(scratch), options.time_limit)
        try:
            for name in options.sections:
                print(f"## {name}\n")
                SECTIONS[name](cglad, options)
        except ModuleNotFoundError as error:
            sys.exit(f"error: {error}; run pip install -r bench/requirements.txt")
        except BenchmarkError as error:
            sys.exit(f"error: {error}")


if __name__ == "__main__":
    main()
