"""How fast parsers run."""

import json

from . import chart
from .measure import ROOT, TARGET, run, table

# A heading, the profile, the bytes of an input, and the number of inputs.
SETTINGS = [
    ("8 MB", "release", 8_000_000, 1),
    ("4 KB", "release", 4_000, 500),
    ("100 B", "release", 100, 5_000),
    ("8 MB, no LTO", "default-release", 8_000_000, 1),
]

Results = dict[tuple[str, str], dict[str, float]]


def measure(profile: str, size: int, count: int, *more: str) -> Results:
    arguments = f"--json --size {size} --count {count} --bison {TARGET}/bison/expr".split()
    lines = run("cargo", "run", "--profile", profile, "--", *arguments, *more).out.splitlines()
    return {(row["workload"], row["contender"]): row for row in map(json.loads, lines)}


def race() -> None:
    run("make", "-C", "bison")
    results = [measure(profile, size, count) for _, profile, size, count in SETTINGS]
    ratios: dict[str, dict[str, float]] = {}
    for workload in ["json", "expr"]:
        keys = [key for key in results[0] if key[0] == workload]
        ratios[workload] = {key[1]: results[0][key]["ratio"] for key in keys}
        heading = [
            f"{workload} (floor: {results[0][workload, 'hand-written']['mb_per_s']:.0f} MB/s)"
        ]
        rows = (
            [key[1], *(each[key]["ratio"] if key in each else "" for each in results)]
            for key in keys
        )
        table(heading + [setting[0] for setting in SETTINGS], rows)
    (ROOT / "docs" / "race.svg").write_text(chart.bars(ratios))

    sizes = [
        measure("release", size, 1, "--only", "clr1") for size in [800_000, 8_000_000, 80_000_000]
    ]
    rows = ([name, *(each[name, "clr1"]["min_s"] * 1e3 for each in sizes)] for name in ratios)
    table(["clr1, ms", "0.8 MB", "8 MB", "80 MB"], rows)


def lua() -> None:
    print(run("cargo", "run", "--release", "--package=files", "lua").out)


def lookahead() -> None:
    print(run("cargo", "run", "--release", "--package=files", "lookahead").out)


def trees() -> None:
    print(run("cargo", "run", "--release", "--package=files", "trees").out)


def spans() -> None:
    print(run("cargo", "run", "--release", "--package=files", "spans").out)


def tokens() -> None:
    print(run("cargo", "run", "--release", "--package=files", "tokens").out)


def recovery() -> None:
    print(run("cargo", "run", "--release", "--package=files", "recovery").out)
