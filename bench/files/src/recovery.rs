//! Files with one seeded mistake each: a token is deleted, inserted or replaced.

use std::ops::Range;

use full_moon::tokenizer::{Lexer, LexerResult, TokenKind};
use peer_logos::JsonToken;

use crate::lua::{grammar, tree::Tree};
use crate::{json, lua_files, timed};

lrlex::lrlex_mod!("json.l");
lrpar::lrpar_mod!("json.y");

/// The default of `max_repair_steps`. With none, only panic mode is left.
const STEPS: usize = 500_000;

/// Whether there is a tree, and the number of errors.
type Parser<'a> = &'a dyn Fn(&str) -> (bool, usize);

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.0 >> 33) as usize % bound
    }

    /// A new token is any of the file's own. An edit that leaves the file valid is drawn again.
    fn damage(&mut self, text: &str, tokens: &[Range<usize>], parser: Parser) -> String {
        loop {
            let [place, other] = [(); 2].map(|()| tokens[self.below(tokens.len())].clone());
            let (new, end) =
                [("", place.end), (&text[other.clone()], place.start), (&text[other], place.end)]
                    [self.below(3)];
            let damaged = format!("{} {new} {}", &text[..place.start], &text[end..]);
            if parser(&damaged).1 > 0 {
                return damaged;
            }
        }
    }
}

fn lua(text: &str, steps: usize) -> (bool, usize) {
    let mut tree = Tree::default();
    let recovered = grammar::parser(&mut tree, text).max_repair_steps(steps).recover(text);
    (recovered.value.is_some(), recovered.errors.len())
}

fn json(text: &str, steps: usize) -> (bool, usize) {
    let recovered = json::parser().max_repair_steps(steps).recover(text);
    (recovered.value.is_some(), recovered.errors.len())
}

fn lua_tokens(text: &str) -> Option<Vec<Range<usize>>> {
    let LexerResult::Ok(tokens) = Lexer::new(text, full_moon::LuaVersion::lua54()).collect() else {
        return None;
    };
    let real = tokens
        .iter()
        .filter(|token| !token.token_type().is_trivia() && token.token_kind() != TokenKind::Eof);
    Some(real.map(|token| token.start_position().bytes()..token.end_position().bytes()).collect())
}

/// `cases` are valid texts, each with its damaged copy. The time of recovery is their difference.
fn row(name: &str, cases: &[(&str, String)], parser: Parser) {
    let time = |text| (0..3).map(|_| timed(|| parser(text)).1).fold(f64::MAX, f64::min);
    let results: Vec<_> = cases.iter().map(|(_, damaged)| parser(damaged)).collect();
    let mut times: Vec<_> = cases
        .iter()
        .map(|(valid, damaged)| (time(damaged.as_str()) - time(valid)).max(0.0) * 1e3)
        .collect();
    times.sort_by(f64::total_cmp);
    let count = cases.len();
    let share = |test: fn(&&(bool, usize)) -> bool| {
        100.0 * results.iter().filter(test).count() as f64 / count as f64
    };
    let (trees, single) = (share(|result| result.0), share(|result| result.1 == 1));
    let (median, slow) = (times[count / 2], times[count * 99 / 100]);
    println!("| {name} | {count} | {trees:.1}% | {single:.1}% | {median:.3} | {slow:.2} |");
}

pub fn run() {
    println!("| | Files | With a tree | Exactly one error | Median, ms | 99th percentile, ms |");
    println!("|---|--:|--:|--:|--:|--:|");
    let (mut random, files) = (Random(6), lua_files());
    let mut cases = Vec::new();
    for (_, text) in &files {
        let Some(tokens) = lua_tokens(text) else { continue };
        cases.extend(
            [(); 3].map(|()| (text.as_str(), random.damage(text, &tokens, &|text| lua(text, 0)))),
        );
    }
    row("Lua, repair", &cases, &|text| lua(text, STEPS));
    row("Lua, panic mode", &cases, &|text| lua(text, 0));

    let files: Vec<_> = (0..1000).map(|seed| work::input::json(seed, 4000)).collect();
    let damage = |text| {
        let tokens: Vec<_> = peer_logos::tokens::<JsonToken>(text)
            .flatten()
            .map(|(start, _, end)| start..end)
            .collect();
        (text, random.damage(text, &tokens, &|text| json(text, 0)))
    };
    let cases: Vec<_> = files.iter().map(String::as_str).map(damage).collect();
    row("JSON, repair", &cases, &|text| json(text, STEPS));
    row("JSON, panic mode", &cases, &|text| json(text, 0));
    let lexer = json_l::lexerdef();
    row("JSON, grmtools", &cases, &|text| {
        let (tree, errors) = json_y::parse(&lexer.lexer(text));
        (tree.is_some(), errors.len())
    });

    println!("\n| Garbage, with no cap on errors | 100 KB, ms | 1 MB, ms |\n|---|--:|--:|");
    let garbage: String =
        (0..1_000_000).map(|_| b"{}[](),:;=.-+ \n1ae\\$"[random.below(20)] as char).collect();
    let parsers: [(&str, fn(&str) -> usize); 2] = [
        ("Lua", |text| {
            grammar::parser(&mut Tree::default(), text)
                .max_errors(usize::MAX)
                .recover(text)
                .errors
                .len()
        }),
        ("JSON", |text| json::parser().max_errors(usize::MAX).recover(text).errors.len()),
    ];
    for (name, parser) in parsers {
        let [tenth, whole] =
            [100_000, 1_000_000].map(|size| timed(|| parser(&garbage[..size])).1 * 1e3);
        println!("| {name} | {tenth:.0} | {whole:.0} |");
    }
}
