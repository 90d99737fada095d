//! Writes random scanners and random grammars. Set `CLR1_SEED` for others.

#[path = "../src/random.rs"]
mod random;

use clr1_codegen::Options;
use clr1_core::Algorithm;
use clr1_core::pack::Tuning;
use clr1_grammar::diagnostic::has_errors;
use clr1_grammar::files;

use random::Random;

const ATOMS: [&str; 16] = [
    "a",
    "b",
    "0",
    " ",
    "!",
    "é",
    "[a-z]",
    "[0-9]",
    "[ab]",
    "[^!]",
    r"[^a\x00-\x1f]",
    r"\w",
    r"\s",
    ".",
    "(?i:b)",
    r"\p{Han}",
];
const LITERALS: [&str; 10] = ["a", "ab", "aaaaaaaaab", "b0", "!", "!!", "!a", "é", " a", "\n"];
const SKIPS: [&str; 5] = [r"\s+", r"[ \n]+", " ", " +", r"[ \n]+|![^\n]*"];
const LAZY: [&str; 4] = ["!.*?!", "(?s)0.+?b0", r"é\w*?a", "a(b0|.)*?0"];

fn pattern(random: &mut Random, depth: usize) -> String {
    let form = if depth == 0 { 0 } else { random.below(7) };
    let mut part = || pattern(random, depth - 1);
    match form {
        0 => random.pick(&ATOMS).to_owned(),
        1..=3 => part() + &part(),
        4 => format!("({}|{})", part(), part()),
        _ => format!("({}){}", part(), random.pick(&["*", "*", "+", "+", "?", "{2,3}"])),
    }
}

/// A pattern, in some with a lazy choice at its end, and the two apart.
fn pattern_with_lazy_choice(random: &mut Random) -> (String, String) {
    let (greedy, lazy) = (pattern(random, 3), LAZY.get(random.below(10)));
    let whole = lazy.map_or(greedy.clone(), |lazy| format!("{greedy}|{lazy}"));
    (whole, format!("Pattern {{ greedy: {greedy:?}, lazy: {lazy:?} }}"))
}

/// A grammar of any tokens in any order, and the fields that describe it. With `has_context`, some
/// are contextual, and those can only be the first, the third and so on.
fn scanner(random: &mut Random, has_context: bool) -> (String, String) {
    let (skip, first, ignores_case) = (random.pick(&SKIPS), random.below(10), random.below(4) == 0);
    let literals: Vec<_> =
        (0..random.below(5)).map(|index| LITERALS[(first + index) % 10]).collect();
    let mut patterns: Vec<_> =
        (0..=random.below(3)).map(|_| pattern_with_lazy_choice(random)).collect();
    if let Some(name) = [r"[a-z]\w*", "[a-zA-Z0-9]+", r"\S"].get(random.below(4)) {
        patterns.push((name.to_string(), format!("Pattern {{ greedy: {name:?}, lazy: None }}")));
    }
    let quoted = literals.iter().map(|literal| format!("{literal:?}"));
    let tokens = quoted.chain(patterns.iter().map(|(pattern, _)| format!("r\"{pattern}\"")));
    let (mut rules, mut contextual) = (String::new(), Vec::new());
    for (number, token) in tokens.enumerate() {
        // Where an ordinary token starts with white space, it matters how far each skip goes.
        let may_be_blank = [" ", r"\n", r"\s", ".", "[^"].iter().any(|part| token.contains(part));
        let is_contextual = has_context && (may_be_blank || random.below(3) == 0);
        let rule = if is_contextual { "Odd" } else { "Any" };
        rules += &format!("{rule}: Token -> {token} {{ ({number}, span!()) }};");
        if is_contextual {
            rules += &format!("%contextual {token};");
            contextual.push(number);
        }
    }
    let text = format!(
        r#"use crate::Token; %skip r"{skip}"; {}
        All: Vec<Token> -> pairs:(Odd Any)* last:Odd? {{
            pairs.into_iter().flat_map(<[Token; 2]>::from).chain(last).collect()
        }};
        Odd: Token -> Any; {rules}"#,
        if ignores_case { "%ignore_case;" } else { "" }
    );
    let patterns: Vec<_> = patterns.into_iter().map(|(_, parts)| parts).collect();
    let fields = format!(
        "skip: {skip:?}, literals: &{literals:?}, ignores_case: {ignores_case}, patterns: &[{}], \
         contextual: &{contextual:?}",
        patterns.join(",")
    );
    (text, fields)
}

/// A grammar whose value is its tree as text. Unit productions pass theirs on, and some actions fail.
fn grammar(random: &mut Random) -> (String, String) {
    let mut text = format!(
        r#"%token C = r"c"; %token D = r"d"; {} "a" C;"#,
        random.pick(&["%left", "%right", "%nonassoc"])
    );
    for rule in ["S", "T", "U"] {
        for _ in 0..2 + random.below(2) {
            let symbols: Vec<_> = (0..random.below(4))
                .map(|_| random.pick(&["S", "T", "U", "T", "U", "\"a\"", "\"b\"", "C", "D"]))
                .collect();
            let bound: String = symbols
                .iter()
                .enumerate()
                .map(|(index, symbol)| {
                    format!(
                        "{}{symbol} ",
                        if symbol.len() == 1 { format!("v{index}:") } else { String::new() }
                    )
                })
                .collect();
            let values: String = (0..symbols.len())
                .filter(|&index| symbols[index].len() == 1)
                .map(|index| format!(" {{v{index}}}"))
                .collect();
            text += &match symbols[..] {
                [only @ ("S" | "T" | "U")] => format!("{rule}: String -> {only};"),
                [.., "D"] if random.below(4) == 0 => format!(
                    "{rule}: String -> {bound} {{ if span!().start > 1 {{ Err(\"late\")?; }} format!(\"({rule}{values})\") }};"
                ),
                _ => format!("{rule}: String -> {bound} {{ format!(\"({rule}{values})\") }};"),
            };
        }
    }
    let fields = format!("text: {text:?}");
    (text, fields)
}

/// How a parser is built: with another algorithm than its own, and with which optimisations.
type Variant = (Option<Algorithm>, Options);

/// A block that is the grammar's `parse`. `None` if it has errors or an unused rule.
fn parser(text: &str, (algorithm, options): &Variant) -> Option<String> {
    let mut diagnostics = Vec::new();
    let checked = files::check(
        text,
        &clr1_grammar::Options { algorithm: *algorithm, ..Default::default() },
        &mut diagnostics,
    )?;
    if has_errors(&diagnostics)
        || diagnostics.iter().any(|warning| warning.code.name() == "unused_rule")
    {
        return None;
    }
    let code =
        clr1_codegen::file::generate(&checked, "random", text, Some("::clr1"), options).ok()?;
    Some(format!("{{ mod parser {{ {code} }} parser::parse }}"))
}

fn cases(
    name: &str,
    count: usize,
    variants: &[Variant],
    mut make: impl FnMut() -> (String, String),
) -> String {
    let case = |(text, fields): (String, String)| {
        let parsers: Option<Vec<_>> =
            variants.iter().map(|options| parser(&text, options)).collect();
        Some(format!("{name} {{ {fields}, parsers: &[{}] }},", parsers?.join(",")))
    };
    format!(
        "&[{}]",
        std::iter::repeat_with(&mut make).filter_map(case).take(count).collect::<String>()
    )
}

fn main() {
    println!("cargo::rerun-if-env-changed=CLR1_SEED");
    let mut random = Random(std::env::var("CLR1_SEED").map_or(1, |seed| seed.parse().unwrap()));
    let tuned = |fuse, skip_units, dense| Options {
        tuning: Tuning { fuse, skip_units, dense },
        ..Options::default()
    };
    let scanners =
        [(None, Options { shortcut: false, ..Options::default() }), (None, Options::default())];
    let tables = [
        (None, tuned(false, false, true)),
        (None, Options::default()),
        (Some(Algorithm::Ielr), tuned(true, true, false)),
    ];
    let out = std::path::PathBuf::from(std::env::var_os("OUT_DIR").unwrap());
    std::fs::write(
        out.join("scanners.rs"),
        cases("Lexicon", 56, &scanners, || {
            let has_context = random.below(5) < 2;
            scanner(&mut random, has_context)
        }),
    )
    .unwrap();
    std::fs::write(out.join("grammars.rs"), cases("Grammar", 15, &tables, || grammar(&mut random)))
        .unwrap();
}
