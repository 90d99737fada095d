"""How fast the generator is, beside Bison."""

import json
import re

from .measure import GRAMMARS, Run, best, clr1, table

BISON_TYPES = {"canonical": "canonical-lr", "ielr": "ielr"}


def generate(name: str, algorithm: str, profile: str = "release") -> Run:
    return best(
        clr1(profile),
        "generate",
        GRAMMARS / f"{name}.y",
        "--algorithm",
        algorithm,
        "-o",
        "parser.rs",
    )


def beside_bison() -> None:
    def row(name: str, algorithm: str) -> list[object]:
        own = generate(name, algorithm).cpu
        bison = best(
            "bison", f"-Dlr.type={BISON_TYPES[algorithm]}", "-o", "parser.c", GRAMMARS / f"{name}.y"
        ).cpu
        return [f"{name}, {algorithm}", own, bison, f"{bison / own:.0f}"]

    cases = [
        ("c11_ansi", "canonical"),
        ("yosys", "canonical"),
        ("php", "canonical"),
        ("postgres", "ielr"),
    ]
    table(
        ["CPU seconds to write a parser", "clr1", "Bison", "Ratio"], (row(*case) for case in cases)
    )
    check = best(clr1(), "check", GRAMMARS / "postgres.y", "--algorithm=canonical", "--format=json")
    figures = [f"{json.loads(check.out)['states']:,}", check.cpu, round(check.megabytes)]
    table(["`clr1 check`", "States", "CPU seconds", "MB"], [["postgres, canonical", *figures]])


def conflicts() -> None:
    def row(name: str) -> list[object]:
        path = GRAMMARS / f"{name}.y"
        own = best(clr1(), "check", "--all", "--format=json", path, allowed=1)
        cells = json.loads(own.out)["conflicts"]
        bison = best("bison", "-Wcounterexamples", "-o", "parser.c", path, allowed=1)
        # Bison reports a pair of items at a time, on several tokens at once, and names no state.
        reports = re.split(r"conflict on tokens? ", bison.errors)[1:]
        proved = sum(bool(re.search(r"^  Example: ", report, re.MULTILINE)) for report in reports)
        own_proved = sum(cell["proved_ambiguous"] for cell in cells)
        return [
            name,
            f"{own_proved} of {len(cells)}",
            own.cpu,
            f"{proved} of {len(reports)}",
            bison.cpu,
        ]

    heading = ["Proved ambiguous", "clr1, cells", "CPU seconds", "Bison, reports", "CPU seconds"]
    table(heading, map(row, ["awk", "java_cmake", "libpcap", "yara", "glsl"]))


def unoptimised() -> None:
    def written(name: str, algorithm: str) -> list[object]:
        best(
            clr1(),
            "convert",
            GRAMMARS / f"{name}.y",
            "--algorithm",
            algorithm,
            "-o",
            "converted.clr1",
        )
        return [
            f"{name}, {algorithm}: a parser",
            best(clr1("dev"), "generate", "converted.clr1", "-o", "parser.rs").cpu,
        ]

    def refused(name: str) -> list[object]:
        check = best(
            clr1("dev"), "check", GRAMMARS / f"{name}.y", "--algorithm=canonical", allowed=1
        )
        return [f"{name}, canonical: its conflicts, with fixes", check.cpu]

    rows = [
        written("c11_ansi", "canonical"),
        written("php", "ielr"),
        refused("java_cmake"),
        refused("awk"),
    ]
    table(["Unoptimised", "CPU seconds"], rows)
