"""PostgreSQL's grammar under IELR, beside Bison's parser on the same tokens, with no actions."""

import re
from array import array

from .measure import BUILD_SCRIPT, BY_BUILD_SCRIPT, GRAMMARS, SCRATCH, clr1, crate, run, table

# Both programs parse each sentence of the file `tokens`, and print the nanoseconds.
C_MAIN = r"""
%%
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
static unsigned short tokens[1 << 24], *next = tokens;
int yylex(void) { return *next++; }
void yyerror(const char *message) { abort(); }
int main(void) {
    unsigned short *end = tokens + fread(tokens, 2, 1 << 24, fopen("tokens", "rb"));
    struct timespec start, stop;
    clock_gettime(CLOCK_MONOTONIC, &start);
    while (next < end) yyparse();
    clock_gettime(CLOCK_MONOTONIC, &stop);
    printf("%ld", (stop.tv_sec - start.tv_sec) * 1000000000 + stop.tv_nsec - start.tv_nsec);
}
"""
RUST_MAIN = """
clr1::include_parser!("postgres");

fn main() {
    let bytes = std::fs::read("tokens").unwrap();
    let tokens: Vec<u16> =
        bytes.as_chunks().0.iter().map(|&pair| u16::from_ne_bytes(pair)).collect();
    let sentences: Vec<_> = tokens[..tokens.len() - 1].split(|&token| token == 0).collect();
    let start = std::time::Instant::now();
    for sentence in sentences {
        parse(sentence.iter().copied()).unwrap();
    }
    print!("{}", start.elapsed().as_nanos());
}
"""


def beside_bison() -> None:
    path = GRAMMARS / "postgres.y"
    converted = run(clr1(), "convert", path, "--algorithm=ielr").out
    rules = path.read_text().rstrip().removesuffix("%%")
    (SCRATCH / "postgres.y").write_text(
        "%code { int yylex(void); void yyerror(const char *); }\n" + rules + C_MAIN
    )
    run("bison", "-d", "-Dlr.type=ielr", "-o", "postgres.c", "postgres.y", folder=SCRATCH)
    run("cc", "-O2", "-o", "bison-postgres", "postgres.c", folder=SCRATCH)

    numbers = {
        name: int(number)
        for name, number in re.findall(r"(\w+) = (\d+)", (SCRATCH / "postgres.h").read_text())
    }
    entries = [f"{name} = {numbers[name]}" for name in re.findall(r"%token (\w+);", converted)]
    entries += [f'"{sign}" = {ord(sign)}' for sign in sorted(set(re.findall(r'"(.)"', converted)))]
    grammar = re.sub(r"%token \w+;\n", "", converted) + f"%extern u16 {{ {', '.join(entries)} }}"
    files = {"build.rs": BUILD_SCRIPT, "src/main.rs": RUST_MAIN, "src/postgres.clr1": grammar}
    run(
        "cargo",
        "build",
        "--release",
        folder=crate("postgres", BY_BUILD_SCRIPT, files),
        target=SCRATCH / "target",
    )

    tokens = array("H")
    for sentence in run(
        clr1(), "sample", path, "--count=100000", "--max-length=100"
    ).out.splitlines():
        tokens.extend([numbers.get(word) or ord(word) for word in sentence.split()] + [0])
    (SCRATCH / "tokens").write_bytes(tokens.tobytes())
    programs = {
        "clr1": SCRATCH / "target/release/postgres",
        "Bison, `cc -O2`": SCRATCH / "bison-postgres",
    }
    rounds = [
        [int(run(program, folder=SCRATCH).out) for program in programs.values()] for _ in range(15)
    ]
    times = [min(column) for column in zip(*rounds)]
    rows = (
        [name, f"{time / len(tokens):.1f}", time / times[0]] for name, time in zip(programs, times)
    )
    table([f"{len(tokens):,} tokens", "ns a token", "× clr1"], rows)
