"""What a parser costs to build, and to ship."""

import json
import re
import shutil

from .measure import (
    BENCH,
    BUILD_SCRIPT,
    BY_BUILD_SCRIPT,
    GRAMMARS,
    ROOT,
    SCRATCH,
    clr1,
    crate,
    run,
    table,
)

SHARED_TARGET = SCRATCH / "target"
# A text that the optimiser cannot know.
ARGUMENTS = "std::env::args().collect::<String>()"


def cold() -> None:
    def row(package: str) -> list[object]:
        shutil.rmtree(SCRATCH / "cold", ignore_errors=True)
        # Cargo builds a dependency incrementally only if it comes by path, as clr1 does here and
        # no peer does.
        flags = ["--config=build.incremental=false", "--message-format=json"]
        build = run("cargo", "build", "--package", package, *flags, target=SCRATCH / "cold")
        crates = {
            message.get("package_id") for message in map(json.loads, build.out.splitlines())
        } - {None}
        return [package.removeprefix("peer-"), len(crates), f"{build.cpu:.1f}"]

    run("cargo", "fetch")
    peers = ["clr1", "lalrpop", "lalrpop-logos", "lrpar", "rusty-lr", "pest", "peg", "winnow"]
    table(
        ["Cold debug build", "Crates", "CPU seconds"],
        map(row, ["baseline"] + [f"peer-{name}" for name in peers]),
    )


def size() -> None:
    def kilobytes(dependency: str, value: str) -> float:
        main = f"fn main() {{ let text = {ARGUMENTS}; std::hint::black_box({value}); }}"
        folder = crate("size", f"work.path = '{BENCH}/work'\n{dependency}", {"src/main.rs": main})
        run(
            "cargo",
            "build",
            "--release",
            "--config=profile.release.strip=true",
            folder=folder,
            target=SHARED_TARGET,
        )
        return (SHARED_TARGET / "release/size").stat().st_size / 1000

    def peer(name: str) -> tuple[str, str]:
        return (
            f"peer = {{ package = 'peer-{name}', path = '{BENCH}/peers/{name}' }}",
            "peer::json(&text)",
        )

    grammar = (BENCH / "peers/clr1/src/json.rs").read_text()
    programs = {
        "hand-written": ("", "work::floor::json(&text)"),
        "clr1": peer("clr1"),
        "clr1, with `recover`": (
            f"clr1.path = '{ROOT}'",
            f'{{ {grammar} format!("{{:?}}", parser().recover(&text).errors) }}',
        ),
        **{name: peer(name) for name in ["winnow", "lalrpop-logos", "lalrpop"]},
    }
    empty = kilobytes("", "text")
    table(
        ["JSON parser", "KB added"],
        ([name, round(kilobytes(*each) - empty)] for name, each in programs.items()),
    )


def edits() -> None:
    def row(
        name: str, dependencies: str, files: dict[str, str], edited: str, old: str, new: str
    ) -> list[object]:
        seconds: list[object] = []
        for profile in ["dev", "release"]:
            folder = crate("edited", dependencies, files)
            run("cargo", "build", "--profile", profile, folder=folder, target=SHARED_TARGET)
            assert old in files[edited]
            (folder / edited).write_text(files[edited].replace(old, new, 1))
            build = run("cargo", "build", "--profile", profile, folder=folder, target=SHARED_TARGET)
            seconds.append(f"{build.wall:.1f}")
        shutil.rmtree(folder)
        return [name, *seconds]

    lua = {f"src/{path.name}": path.read_text() for path in (ROOT / "examples/lua").iterdir()}
    lua["common/source.rs"] = (ROOT / "examples/common/source.rs").read_text()
    plain = run(clr1(), "convert", GRAMMARS / "php.y", "--algorithm=ielr").out
    # Without types, each rule gets a derived one, and each production builds a value.
    typed = re.sub(r": \(\)$", "", plain, flags=re.MULTILINE)
    main = 'mod php { clr1::include_parser!("php"); }\n'
    main += f"fn main() {{ assert!(php::parse(&{ARGUMENTS}).is_ok()); }}"

    def php(name: str, grammar: str) -> list[object]:
        files = {"build.rs": BUILD_SCRIPT, "src/main.rs": main, "src/php.clr1": grammar}
        return row(
            name,
            BY_BUILD_SCRIPT,
            files,
            "src/php.clr1",
            "| T_ECHO echo_expr_list",
            "| T_ECHO T_ECHO echo_expr_list",
        )

    rows = [
        row(
            "Lua, by macro",
            f"clr1.path = '{ROOT}'",
            lua,
            "src/grammar.rs",
            '"goto" name',
            '"go" "to" name',
        ),
        php("php under IELR, as converted", plain),
        php("the same with derived types", typed),
    ]
    table(["Seconds from an edit to a finished build", "Debug", "Release"], rows)
