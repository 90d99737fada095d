//! The lua example beside full_moon and luac.

use std::process::Command;

use full_moon::LuaVersion;

use crate::lua::{grammar, tree::Tree};
use crate::{lua_files, timed};

const ROUNDS: usize = 9;

fn full_moon(text: &str) -> (bool, f64) {
    let (result, seconds) = timed(|| full_moon::parse_fallible(text, LuaVersion::lua54()));
    (result.errors().is_empty(), seconds)
}

fn clr1(text: &str, recovers: bool) -> f64 {
    let mut tree = Tree::default();
    let parser = grammar::parser(&mut tree, text);
    let (block, seconds) =
        timed(|| if recovers { parser.recover(text).value } else { parser.parse(text).ok() });
    assert!(block.is_some());
    seconds
}

pub fn run() {
    let mut files = lua_files();
    files.retain(|(_, text)| full_moon(text).0);
    let all = |time: fn(&str) -> f64| files.iter().map(|(_, text)| time(text)).sum::<f64>();
    let program = |command: &mut Command| timed(|| assert!(command.status().unwrap().success())).1;
    let paths = || files.iter().map(|(path, _)| path);
    // Debian's luac crashes on several files at once. `loadfile` is the same compiler.
    let luac = || paths().map(|path| program(Command::new("luac5.4").args(["-p", path]))).sum();
    let script = format!(
        "for _, path in ipairs {{ {} }} do assert(loadfile(path)) end",
        paths().map(|path| format!("{path:?},")).collect::<String>()
    );
    let load = || program(Command::new("lua5.4").args(["-e", &script]));
    let contenders: [(&str, &dyn Fn() -> f64); 5] = [
        ("clr1, `parse`", &|| all(|text| clr1(text, false))),
        ("clr1, `recover`", &|| all(|text| clr1(text, true))),
        ("Lua's `loadfile`, in one process", &load),
        ("`luac -p`, a process a file", &luac),
        ("full_moon", &|| all(|text| full_moon(text).1)),
    ];
    let mut best = [f64::MAX; 5];
    for _ in 0..ROUNDS {
        best.iter_mut().zip(contenders).for_each(|(best, (_, time))| *best = best.min(time()));
    }
    let megabytes = files.iter().map(|(_, text)| text.len()).sum::<usize>() as f64 / 1e6;
    println!("| {} files, {megabytes:.1} MB | MB/s | × clr1 |\n|---|--:|--:|", files.len());
    for ((name, _), seconds) in contenders.iter().zip(best) {
        println!("| {name} | {:.0} | {:.2} |", megabytes / seconds, seconds / best[0]);
    }
}
