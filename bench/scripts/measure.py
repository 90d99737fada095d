"""Runs programs, times them, and prints tables."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

BENCH = Path(__file__).resolve().parent.parent
ROOT = BENCH.parent
GRAMMARS = Path(os.environ.get("CLR1_SHARED", ROOT.parent / "shared")).resolve() / "grammars"
TARGET = BENCH / "target"
SCRATCH = TARGET / "scratch"


@dataclass
class Run:
    out: str
    errors: str
    cpu: float
    wall: float
    megabytes: float


def run(*command: str | Path, folder: Path = BENCH, target: Path = TARGET, allowed: int = 0) -> Run:
    """Exits if the command's status is above `allowed`. Cargo builds into `target`."""
    SCRATCH.mkdir(parents=True, exist_ok=True)
    # Builds are timed as a user would see them.
    environment = {
        key: value
        for key, value in os.environ.items()
        if not key.startswith(("CARGO_PROFILE", "CARGO_INCREMENTAL"))
    }
    environment["CARGO_TARGET_DIR"] = str(target)
    with tempfile.TemporaryFile("w+") as out, tempfile.TemporaryFile("w+") as errors:
        start = time.monotonic()
        child = subprocess.Popen(command, cwd=folder, env=environment, stdout=out, stderr=errors)
        _, status, usage = os.wait4(child.pid, 0)
        wall = time.monotonic() - start
        child.returncode = os.waitstatus_to_exitcode(status)
        out.seek(0)
        errors.seek(0)
        if not 0 <= child.returncode <= allowed:
            sys.exit(f"{command} failed:\n{errors.read()}")
        return Run(
            out.read(), errors.read(), usage.ru_utime + usage.ru_stime, wall, usage.ru_maxrss / 1024
        )


def best(*command: str | Path, allowed: int = 0) -> Run:
    """The quickest of five runs, or of as many as fit in ten seconds."""
    runs: list[Run] = []
    while len(runs) < 5 and sum(each.wall for each in runs) < 10:
        runs.append(run(*command, folder=SCRATCH, allowed=allowed))
    return min(runs, key=lambda each: each.cpu)


@cache
def clr1(profile: str = "release") -> Path:
    run(
        "cargo",
        "build",
        "--package=clr1-cli",
        f"--profile={profile}",
        folder=ROOT,
        target=TARGET / "command",
    )
    return TARGET / "command" / profile.replace("dev", "debug") / "clr1"


def crate(name: str, dependencies: str, files: dict[str, str]) -> Path:
    """Writes a program of its own, with cargo's default profiles."""
    folder = SCRATCH / name
    manifest = f'[package]\nname = "{name}"\nedition = "2024"\n'
    manifest += f"[workspace]\n[dependencies]\n{dependencies}\n"
    for path, text in {
        "Cargo.toml": manifest,
        "Cargo.lock": (BENCH / "Cargo.lock").read_text(),
        **files,
    }.items():
        (folder / path).parent.mkdir(parents=True, exist_ok=True)
        (folder / path).write_text(text)
    return folder


BY_BUILD_SCRIPT = f"""clr1 = {{ path = '{ROOT}', default-features = false }}
[build-dependencies]
clr1-build.path = '{ROOT}/clr1-build'"""
BUILD_SCRIPT = "fn main() { clr1_build::generate(); }"


def table(heading: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print("|", " | ".join(heading), "|\n|---|" + "--:|" * (len(heading) - 1))
    for row in rows:
        print(
            "|",
            " | ".join(f"{cell:.2f}" if isinstance(cell, float) else str(cell) for cell in row),
            "|",
            flush=True,
        )
    print()
