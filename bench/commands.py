"""Whole processes on one network: reading, writing, checking and starting from a solution, and opening its report."""

from pathlib import Path

from harness import Cglad, duration, table


def time_commands(cglad: Cglad, network: Path) -> None:
    """Each is the best of three."""
    solution, outputs = cglad.scratch / "solution.json", ("solution.json.gz", "routes.csv", "report.html")
    commands: dict[str, tuple[object, ...]] = {
        "solve": ("solve", network),
        "solve -o solution.json": ("solve", network, "-o", solution),
        **{f"solve -o {name}": ("solve", network, "-o", cglad.scratch / name) for name in outputs},
        "solve --start solution.json": ("solve", network, "--start", solution),
        "verify --solution solution.json": ("verify", network, "--solution", solution),
    }
    print(f"{network.stem}, a file of {megabytes(network)}.\n")
    with table("Command", "Time", "Peak memory", "File written") as row:
        for name, words in commands.items():
            run = min((cglad.run(*words, "--json") for _ in range(3)), key=lambda run: run.wall)
            written = megabytes(Path(str(words[-1]))) if "-o" in words else ""
            row(f"`{name}`", duration(run.wall), f"{run.peak_bytes / 1e6:,.0f} MB", written)


def megabytes(path: Path) -> str:
    return f"{path.stat().st_size / 1e6:.3g} MB"
