//! Real grammars at full size, against Bison.

use std::path::PathBuf;
use std::process::Command;

use serde_json::Value;

use crate::{Run, clr1, file, folder, read, root, run, shared};

/// The command as `cargo install` builds it.
pub fn optimised(arguments: &[&str]) -> Run {
    static PROGRAM: std::sync::LazyLock<PathBuf> = std::sync::LazyLock::new(|| {
        let arguments = ["build", "--release", "--package=clr1-cli", "--message-format=json"];
        let messages = run(Command::new(env!("CARGO")).args(arguments), b"").fine();
        let program = |line: &str| Some(line.parse::<Value>().ok()?["executable"].as_str()?.into());
        messages.lines().find_map(program).unwrap()
    });
    run(Command::new(&*PROGRAM).current_dir(folder()).args(arguments), b"")
}

fn tool(program: &str, arguments: &[&str], input: &str) -> String {
    run(Command::new(program).current_dir(folder()).args(arguments), input.as_bytes()).fine()
}

#[test]
#[ignore = "needs the shared folder"]
fn states_and_conflicts_are_bisons() {
    let counts: Value = read(shared("grammars/counts.json")).parse().unwrap();
    assert_eq!(counts.as_object().unwrap().len(), 13);
    for (name, algorithms) in counts.as_object().unwrap() {
        for (algorithm, figures) in algorithms.as_object().unwrap() {
            let path = shared(&format!("grammars/{name}.y"));
            let report =
                optimised(&["check", &path, "--algorithm", algorithm, "--format=json"]).json();
            for (key, figure) in figures.as_object().unwrap() {
                assert_eq!(&report[key], figure, "{key} of {name} under {algorithm}");
            }
        }
    }
}

#[test]
#[ignore = "needs the shared folder"]
fn converted_grammars_have_no_faults() {
    let counts: Value = read(shared("grammars/counts.json")).parse().unwrap();
    for name in counts.as_object().unwrap().keys() {
        optimised(&["convert", &shared(&format!("grammars/{name}.y")), "-o", "converted.clr1"])
            .fine();
        let report = optimised(&["check", "converted.clr1", "--format=json"]).json();
        for diagnostic in report["diagnostics"].as_array().unwrap() {
            // PostgreSQL's refuses `DELETE FROM t set`, where `set` is an alias.
            assert_eq!(diagnostic["code"], "lost_sentence", "{name}");
            let (_, rest) =
                diagnostic["rendered"].as_str().unwrap().split_once("refuses: ").unwrap();
            let sentence = rest.lines().next().unwrap().replace('"', "");
            let status = |algorithm| {
                optimised(&["parse", "converted.clr1", algorithm, "--text", &sentence]).status
            };
            assert_eq!([status("--algorithm=lalr"), status("--algorithm=ielr")], [1, 0], "{name}");
        }
        assert_eq!(report["states"], counts[name]["lalr"]["states"], "{name}");
    }
}

#[test]
#[ignore = "needs Debian's bison"]
fn bisons_own_examples_are_read_unmodified() {
    let listing = tool("dpkg", &["--listfiles", "bison"], "");
    let mut count = 0;
    for path in listing.lines().filter(|path| path.ends_with(".y") || path.ends_with(".yy")) {
        let report = clr1(&["check", path, "--format=json"]);
        if read(path).contains("%merge") {
            report.says(1, &["%merge"]);
            continue;
        }
        // Only the report is read, and some examples need a header to be asked for.
        let header = if read(path).contains("%language") { "-v" } else { "--header" };
        tool("bison", &[header, "-v", "--report-file=report", "-o", "parser.out", path], "");
        let states = read("report")
            .lines()
            .filter(|line| line.starts_with("State ") && !line.contains(':'))
            .count();
        assert_eq!(report.says(0, &[]).json()["states"], states - 1, "{path}");
        count += 1;
    }
    assert!(count >= 8, "{count}");
}

/// Prints 1 or 0 for each line of token names.
const BISON_MAIN: &str = r#"
%%
#include <stdio.h>
#include <string.h>
static char line[1 << 16], *next;
int yylex(void) {
    char *word = strtok(next, " \n");
    next = NULL;
    if (!word) return 0;
    for (int token = 256; token <= YYMAXUTOK; token++)
        if (!strcmp(word, yytname[YYTRANSLATE(token)])) return token;
    return word[0];
}
void yyerror(const char *message) {}
int main(void) {
    while ((next = fgets(line, sizeof line, stdin))) printf("%d\n", yyparse() == 0);
}
"#;

const RUST_MAIN: &str = r#"
clr1::include_parser!("postgres");

fn main() {
    for line in std::io::stdin().lines() {
        println!("{}", u8::from(parse(&line.unwrap()).is_ok()));
    }
}
"#;

#[test]
#[ignore = "needs the shared folder, Bison and a C compiler"]
fn postgres_converted_agrees_with_bisons_parser() {
    let path = shared("grammars/postgres.y");
    let sentences = optimised(&["sample", &path, "--count=3000"]).fine();
    let all: Vec<_> = sentences.split_whitespace().collect();
    let mut input = sentences.clone();
    for (number, sentence) in sentences.lines().enumerate() {
        let mut words: Vec<_> = sentence.split_whitespace().collect();
        let at = number * 7919 % (words.len() + 1);
        let removed = at..(at + number % 2).min(words.len());
        let added = if number % 4 == 1 { None } else { Some(all[number * 104_729 % all.len()]) };
        words.splice(removed, added);
        input += &(words.join(" ") + "\n");
    }

    let grammar = read(&path);
    let rules = grammar.trim_end().trim_end_matches("%%");
    file(
        "parser.y",
        format!("%code {{ int yylex(void); void yyerror(const char *); }}\n{rules}{BISON_MAIN}"),
    );
    tool("bison", &["-Dlr.type=ielr", "--token-table", "-o", "parser.c", "parser.y"], "");
    tool("cc", &["-o", "parser", "parser.c"], "");
    let expected = tool(folder().join("parser").to_str().unwrap(), &[], &input);
    assert!(expected.matches('1').count() > 3000 && expected.matches('0').count() > 1500);

    file("src/postgres.clr1", optimised(&["convert", &path, "--algorithm=ielr"]).fine());
    file("src/main.rs", RUST_MAIN);
    file("build.rs", "fn main() { clr1_build::generate(); }");
    file("Cargo.lock", read(root().join("Cargo.lock")));
    let runtime = root();
    let build = root().join("clr1-build");
    file(
        "Cargo.toml",
        format!(
            "[package]\nname = 'postgres'\nedition = '2024'\n[workspace]\n\
         [dependencies]\nclr1 = {{ path = {runtime:?}, default-features = false }}\n\
         [build-dependencies]\nclr1-build.path = {build:?}\n"
        ),
    );
    let verdicts = tool(env!("CARGO"), &["run", "--quiet", "--target-dir=target"], &input);
    assert_eq!(verdicts.lines().count(), 6000);
    for ((own, bisons), line) in verdicts.lines().zip(expected.lines()).zip(input.lines()) {
        assert_eq!(own, bisons, "{line}");
    }
}
