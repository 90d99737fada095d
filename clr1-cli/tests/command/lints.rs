//! Generated code under the lints of rustc and clippy, by the macro and as a file.

use std::collections::BTreeSet;
use std::path::Path;
use std::process::Command;

use serde_json::Value;

use crate::{Run, clr1, file, folder, root, run};

const GRAMMARS: [&str; 9] =
    ["derived", "typed", "external", "single", "smallest", "forms", "binary", "forks", "trees"];

/// The lints that see into any macro and that generated code cannot meet, with the grammars that
/// they fall on. The manual lists them.
const EXCEPTIONS: [(&str, &[&str]); 5] = [
    ("clippy::exhaustive_enums", &["open_derived", "open_smallest", "open_trees"]),
    (
        "clippy::exhaustive_structs",
        &["open_derived", "open_smallest", "open_external", "open_trees"],
    ),
    ("clippy::derive_partial_eq_without_eq", &[]),
    ("clippy::impl_trait_in_params", &[]),
    // On an action's own `?`, and on serde's.
    ("clippy::question_mark_used", &["typed", "derived", "trees"]),
];

/// What the grammars refer to.
const FRAME: &str = r#"
    //! A user's crate.
    #[doc(hidden)] pub use serde::Serialize;
    #[doc(hidden)] #[derive(Clone, Copy, Debug)] pub struct Fault;
    #[doc(hidden)] #[derive(Clone, Copy, Debug)] pub struct Only;
    #[doc(hidden)] #[derive(Clone, Copy, Debug)] struct Private;
    #[doc(hidden)] #[derive(Clone, Copy, Debug)]
    pub enum Token<'source> { Name(&'source str), Pair(u8, u8), Plus }
    #[doc(hidden)] pub type Spans<'list> = &'list mut Vec<core::ops::Range<usize>>;
    #[doc(hidden)] pub type Tiny = u8;
    fn nested(_opener: &str, rest: &str) -> Option<usize> { rest.find("*)") }
    fn judge(_: clr1::Candidate<'_>, _: &u8, _: &mut u8) -> clr1::Verdict { clr1::Verdict::Decline }
    fn payload(_: clr1::Candidate<'_, [u8]>) -> clr1::Verdict { clr1::Verdict::Take(1) }
"#;

/// Runs clippy on a crate that has these lines in `src/lib.rs`.
fn clippy(source: &str) -> Run {
    let manifest = format!(
        "[package]\nname = 'user'\nedition = '2021'\n[workspace]\n[dependencies]\n\
         clr1 = {{ path = {:?}, features = ['serde'] }}\n\
         serde = {{ version = '1', features = ['derive'] }}\n",
        root()
    );
    file("Cargo.toml", manifest);
    file("Cargo.lock", crate::read(root().join("Cargo.lock")));
    file("src/lib.rs", source);
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["clippy", "--offline", "--message-format=json"]).current_dir(folder());
    run(cargo.env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("lints")), b"")
}

/// Each message that has a code: that, its file, and its text.
fn findings(run: &Run) -> Vec<(String, String, String)> {
    let finding = |line: &str| {
        let message = &line.parse::<Value>().ok()?["message"];
        let text = |value: &Value| value.as_str().map(str::to_owned);
        let rendered = text(&message["rendered"])?;
        // The place where the outermost macro is used.
        let file = rendered.split_once("--> ").and_then(|(_, place)| place.split(':').next());
        Some((text(&message["code"]["code"])?, file.unwrap_or_default().to_owned(), rendered))
    };
    run.out.lines().filter_map(finding).collect()
}

fn all_lints() -> BTreeSet<String> {
    let help = run(Command::new("clippy-driver").args(["-W", "help"]), b"").fine();
    let lint = |line: &str| match line.split_whitespace().collect::<Vec<_>>()[..] {
        [name, "allow" | "warn" | "deny", ..] => Some(name.replace('-', "_")),
        _ => None,
    };
    help.lines().filter_map(lint).filter(|name| name != "warnings").collect()
}

/// Writes the grammars both ways, and gives public and private modules for them.
fn modules(with_serde: bool) -> String {
    let mut modules = String::new();
    for name in GRAMMARS {
        let path = root().join(format!("clr1-cli/tests/command/lints/{name}.clr1"));
        let mut grammar = crate::read(path);
        if !with_serde {
            grammar = grammar.replace("%derive", "// %derive");
        }
        let by_macro = format!("clr1::grammar! {{\n{grammar}}}");
        let by_file = clr1(&["generate", file("g.clr1", grammar)]).fine();
        for (way, code) in [("macro", by_macro), ("file", by_file)] {
            for (prefix, visibility) in [("open", "pub"), ("closed", "")] {
                file(&format!("src/{prefix}_{name}_{way}.rs"), &code);
                modules += &format!("/// A parser.\n{visibility} mod {prefix}_{name}_{way};\n");
            }
        }
    }
    modules
}

#[test]
#[ignore = "needs clippy"]
fn every_lint_can_be_forbidden() {
    let mut lints = all_lints();
    assert!(lints.len() > 900, "{lints:?}");
    let with = |level: &str, lints: &BTreeSet<String>| {
        let names = lints.iter().map(String::as_str).collect::<Vec<_>>().join(",\n");
        // What serde derives has an `allow` of its own.
        clippy(&format!("#![{level}({names})]\n{FRAME}{}", modules(level != "forbid")))
    };
    let found = findings(&with("warn", &lints));
    for (lint, file, text) in &found {
        let is_excepted = EXCEPTIONS.iter().any(|(own, grammars)| {
            own == lint && grammars.iter().any(|grammar| file.contains(grammar))
        });
        assert!(is_excepted || ["src/lib.rs", ""].contains(&file.as_str()), "{text}");
        // It falls on the crate's own lines, or is not stable.
        lints.remove(lint);
        lints.retain(|name| !text.starts_with(&format!("warning: unknown lint: `{name}`")));
    }
    lints.retain(|lint| EXCEPTIONS.iter().all(|(own, _)| own != lint));
    for lint in [
        "dead_code",
        "missing_docs",
        "unreachable_pub",
        "clippy::indexing_slicing",
        "clippy::panic",
    ] {
        assert!(lints.contains(lint), "{lint}");
    }
    let forbidden = with("forbid", &lints);
    assert_eq!(forbidden.status, 0, "{:#?}", findings(&forbidden));
}

#[test]
#[ignore = "needs clippy"]
fn the_users_lints_see_the_users_actions() {
    let grammar = r#"
        Same: bool -> digit:r"[0-9]" { let n: u8 = digit.parse().unwrap(); n == n } | Other;
        Other: bool -> Unused:r"[a-z]" { Err("no")?; span!().next().unwrap() > 0 };"#;
    file("src/by_macro.rs", format!("clr1::grammar! {{ {grammar} }}"));
    clr1(&["generate", file("g.clr1", grammar), "-o", "src/by_file.rs"]).fine();
    let found = findings(&clippy("#![deny(clippy::unwrap_used)] mod by_file; mod by_macro;"));
    for file in ["src/by_macro.rs", "src/by_file.rs"] {
        let own = found.iter().filter(|finding| finding.1 == file);
        let mut lints: Vec<_> = own.map(|(lint, ..)| lint.trim_start_matches("clippy::")).collect();
        lints.sort_unstable();
        assert_eq!(
            lints,
            ["eq_op", "non_snake_case", "unused_variables", "unwrap_used", "unwrap_used"]
        );
    }
}

#[test]
#[ignore = "needs clippy"]
fn many_parameters_pass_the_default_lints() {
    let grammar = "%param a: u8, b: u8, c: u8, d: u8, e: u8, f: u8, g: u8, h: u8;
        S: u8 -> x { a + b + c + d + e + f + g + h };";
    file("src/by_file.rs", clr1(&["generate", file("g.clr1", grammar)]).fine());
    let found = findings(&clippy(&format!("pub mod by_file; clr1::grammar! {{ {grammar} }}")));
    assert_eq!(found, []);
}
