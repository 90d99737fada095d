//! The lossless tree of the lua example beside tree-sitter's, and what spans cost derived types.

use std::collections::HashSet;
use std::ops::Range;
use std::process::Command;

use tree_sitter::{InputEdit, Parser, Point};

use crate::half_typed::{Cut, functions};
use crate::lua::grammar::syntax_tree;
use crate::{lua_files, timed};

const ROUNDS: usize = 15;
const LARGE: Range<usize> = 100_000..200_000;
/// Each large file gets a letter at this many places.
const EDITS: usize = 50;

fn tree_sitter() -> Parser {
    let mut parser = Parser::new();
    parser.set_language(&tree_sitter_lua::LANGUAGE.into()).unwrap();
    parser
}

/// For each contender, the sum of its best time on each text. They take turns.
pub fn best<const N: usize>(
    texts: &[String],
    contenders: [&mut dyn FnMut(&str) -> f64; N],
) -> [f64; N] {
    let mut contenders = contenders.map(|time| (time, vec![f64::MAX; texts.len()]));
    for _ in 0..ROUNDS {
        for (time, best) in &mut contenders {
            best.iter_mut().zip(texts).for_each(|(best, text)| *best = best.min(time(text)));
        }
    }
    contenders.map(|(_, best)| best.iter().sum())
}

pub fn run() {
    work::keep_heap_warm();
    let texts: Vec<String> = lua_files().into_iter().map(|(_, text)| text).collect();
    whole_files(&texts);
    one_letter(&texts);
    half_typed(&texts);
}

fn whole_files(texts: &[String]) {
    let mut parser = tree_sitter();
    let seconds = best(
        texts,
        [&mut |text| timed(|| syntax_tree(text)).1, &mut |text| {
            timed(|| parser.parse(text, None)).1
        }],
    );
    let megabytes = texts.iter().map(String::len).sum::<usize>() as f64 / 1e6;
    println!(
        "| {} files, {megabytes:.1} MB | MB/s | × clr1 | All trees, MB | Largest file, MB |",
        texts.len()
    );
    println!("|---|--:|--:|--:|--:|");
    for (name, own) in ["clr1", "tree-sitter"].into_iter().zip(seconds) {
        let [all, largest] = ["all", "largest"].map(|which| {
            let mut command = Command::new(std::env::current_exe().unwrap());
            String::from_utf8(command.args(["memory", name, which]).output().unwrap().stdout)
                .unwrap()
        });
        println!(
            "| {name} | {:.0} | {:.1} | {all} | {largest} |",
            megabytes / own,
            own / seconds[0]
        );
    }
}

/// Prints by how many megabytes the peak of this process grows, as it makes trees and keeps them.
pub fn memory(name: &str, which: &str) {
    let peak = || {
        let status = std::fs::read_to_string("/proc/self/status").unwrap();
        let line = status.lines().find(|line| line.starts_with("VmHWM")).unwrap();
        line.split_whitespace().nth(1).unwrap().parse::<f64>().unwrap() * 1024.0 / 1e6
    };
    let files = lua_files();
    let mut texts: Vec<&str> = files.iter().map(|(_, text)| text.as_str()).collect();
    if which == "largest" {
        texts = texts.into_iter().max_by_key(|text| text.len()).into_iter().collect();
    }
    let mut parser = tree_sitter();
    let before = peak();
    if name == "clr1" {
        drop(timed(|| texts.iter().map(|text| syntax_tree(text)).collect::<Vec<_>>()));
    } else {
        drop(timed(|| texts.iter().map(|text| parser.parse(text, None)).collect::<Vec<_>>()));
    }
    print!("{:.1}", peak() - before);
}

/// The letter goes at the end of a name, so the file stays valid.
fn one_letter(texts: &[String]) {
    let mut parser = tree_sitter();
    let mut times = [Vec::new(), Vec::new(), Vec::new()];
    let large: Vec<&String> = texts.iter().filter(|text| LARGE.contains(&text.len())).collect();
    for text in &large {
        let tree = syntax_tree(text);
        let is_name = |leaf: &clr1::Node<_>| leaf.kind() == crate::lua::grammar::syntax::Kind::Word;
        let ends: Vec<_> =
            tree.root().leaves().filter(is_name).map(|own| own.range().end).collect();
        let old = parser.parse(text, None).unwrap();
        for at in (0..EDITS).map(|edit| ends[edit * ends.len() / EDITS]) {
            let typed = format!("{}x{}", &text[..at], &text[at..]);
            let row = text[..at].matches('\n').count();
            let column = at - text[..at].rfind('\n').map_or(0, |end| end + 1);
            let edit = InputEdit {
                start_byte: at,
                old_end_byte: at,
                new_end_byte: at + 1,
                start_position: Point::new(row, column),
                old_end_position: Point::new(row, column),
                new_end_position: Point::new(row, column + 1),
            };
            let mut edited = |typed: &str| {
                let mut old = old.clone();
                let parse = || {
                    old.edit(&edit);
                    parser.parse(typed, Some(&old))
                };
                timed(parse).1
            };
            let [whole, incremental] =
                best(&[typed], [&mut |typed| timed(|| syntax_tree(typed)).1, &mut edited]);
            times[0].push(whole);
            times[1].push(incremental);
        }
        times[2]
            .extend(best(&[text.to_string()], [&mut |text| timed(|| parser.parse(text, None)).1]));
    }
    println!(
        "\n| One letter, in {} files of 100 to 200 KB | Median, ms | Worst, ms |",
        large.len()
    );
    println!("|---|--:|--:|");
    let names = ["clr1, whole", "tree-sitter, incremental", "tree-sitter, whole"];
    for (name, mut times) in names.into_iter().zip(times) {
        times.sort_by(f64::total_cmp);
        let [median, worst] = [times.len() / 2, times.len() - 1].map(|index| times[index] * 1e3);
        println!("| {name} | {median:.2} | {worst:.2} |");
    }
}

fn half_typed(texts: &[String]) {
    let mut parser = tree_sitter();
    let mut theirs = |text: &str| {
        let tree = parser.parse(text, None).unwrap();
        let mut found = HashSet::new();
        let mut pending = vec![tree.root_node()];
        while let Some(node) = pending.pop() {
            if ["function_declaration", "function_definition"].contains(&node.kind()) {
                found.insert(node.byte_range());
            }
            pending.extend(node.children(&mut node.walk()));
        }
        found
    };
    let mut counts = [(0, 0); 2];
    for (seed, text) in (0..).zip(texts) {
        let cut = Cut::new(text, seed);
        for (sum, (kept, all)) in
            counts.iter_mut().zip([cut.count(functions), cut.count(&mut theirs)])
        {
            *sum = (sum.0 + kept, sum.1 + all);
        }
    }
    println!("\n| One line cut short in each file | Functions elsewhere | Kept |\n|---|--:|--:|");
    for (name, (kept, all)) in ["clr1", "tree-sitter"].into_iter().zip(counts) {
        println!("| {name} | {all} | {:.1}% |", 100.0 * kept as f64 / all as f64);
    }
}
