//! The lua example against Lua's own compiler.

#[path = "../../examples/lua/grammar.rs"]
#[allow(dead_code)]
pub mod grammar;
#[path = "../../examples/lua/lexical.rs"]
mod lexical;
#[path = "../../examples/lua/tree.rs"]
mod tree;

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::half_typed::{Cut, functions};

/// What luac checks beyond syntax. It stops there, so it says nothing of the rest of the file.
const BEYOND_SYNTAX: [&str; 8] = [
    "break outside a loop",
    "no visible label",
    "already defined",
    "jumps into the scope",
    "outside a vararg function",
    "const variable",
    "too many",
    "multiple to-be-closed",
];

const PIECES: [&str; 32] = [
    "end", "(", ")", "{", "}", "[", "]", "[[", "]]", "--[=[", ",", ";", "=", "..", ".", ":", "::",
    "\"", "'", "\\", "\n", "local", "function", "return", "not", "-", "#", "1", "0x", "e",
    "<const>", "\u{e9}",
];

fn files() -> Vec<PathBuf> {
    let listing = Command::new("dpkg").args(["--listfiles", "nmap-common"]).output().unwrap();
    let listing = String::from_utf8(listing.stdout).unwrap();
    let files: Vec<_> = listing
        .lines()
        .filter(|name| name.ends_with(".lua") || name.ends_with(".nse"))
        .map(PathBuf::from)
        .collect();
    assert!(files.len() > 500, "nmap-common is not installed");
    files
}

/// Whether the file's syntax is right, if luac says.
fn luac(file: &Path) -> Option<bool> {
    let output = Command::new("luac5.4").arg("-p").arg(file).output().unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    (!BEYOND_SYNTAX.iter().any(|check| message.contains(check))).then_some(output.status.success())
}

#[test]
#[ignore = "needs Debian's lua5.4 and nmap-common"]
fn the_lua_example_agrees_with_luac() {
    let run = crate::example("lua");
    let damaged = Path::new(env!("CARGO_TARGET_TMPDIR")).join("damaged.lua");
    let mut seed = 54u64;
    let mut below = |bound: usize| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (seed >> 33) as usize % bound
    };
    let mut verdicts = [0; 2];
    let mut compare = |file: &Path, what: &str| {
        let Some(is_valid) = luac(file) else { return };
        let output = run(file);
        assert_eq!(
            output.status.code(),
            Some((!is_valid).into()),
            "{what}\n{}",
            String::from_utf8_lossy(&output.stderr)
        );
        verdicts[usize::from(is_valid)] += 1;
    };
    for file in files() {
        compare(&file, &file.display().to_string());
        let original = std::fs::read(&file).unwrap();
        for _ in 0..4 {
            let (mut bytes, start) = (original.clone(), below(original.len()));
            let end = (start + below(2) * below(12)).min(bytes.len());
            let piece = if start < end && below(2) == 0 { "" } else { PIECES[below(PIECES.len())] };
            bytes.splice(start..end, piece.bytes());
            std::fs::write(&damaged, bytes).unwrap();
            compare(&damaged, &format!("{} with {piece:?} at {start}..{end}", file.display()));
        }
    }
    assert!(verdicts.iter().all(|&count| count > 700), "{verdicts:?}");
}

#[test]
#[ignore = "needs Debian's nmap-common"]
fn a_line_that_is_cut_short_leaves_the_other_functions_their_nodes() {
    let (mut kept, mut all) = (0, 0);
    for (seed, file) in (0..).zip(files()) {
        let text = String::from_utf8_lossy(&std::fs::read(file).unwrap()).into_owned();
        let (own_kept, own_all) = Cut::new(&text, seed).count(functions);
        (kept, all) = (kept + own_kept, all + own_all);
    }
    assert!(all > 5_000 && kept * 100 >= all * 99, "{kept} of {all}");
}
