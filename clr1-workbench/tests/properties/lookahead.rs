//! Random grammars with conflicts under `%lookahead;`, against a plain count of their trees.

use clr1::{ErrorKind, ParseError};
use clr1_core::pack::Tuning;
use clr1_core::{Algorithm, Grammar, MarkKind, Production, Terminal, Usefulness};
use clr1_grammar::notation::Notation;
use clr1_workbench::run::Tree;

use super::earley::{self, Moves};
use super::parsing::{reductions, tunings};
use super::{Built, Random, TOKENS, load, rounds};

#[derive(Clone, Debug, PartialEq)]
enum Verdict {
    Tree(Vec<Production>),
    /// With the token at which two readings part.
    Ambiguous(usize),
    Refused(usize, Vec<String>),
}

/// Where it prefers an alternative, that is on tokens which the alternative does not shift.
fn grammar(random: &mut Random, prefers: bool) -> String {
    let (_, rules) = random.parts(&["a", "b"]);
    let mut text = "%lookahead;\n".to_owned();
    for (rule, mut sides) in rules {
        sides.truncate(2 + random.below(2));
        for side in &mut sides {
            if prefers && random.below(3) == 0 {
                let absent = TOKENS.into_iter().filter(|token| !side.contains(token));
                *side = format!("{side} %prefer $ {}", Vec::from_iter(absent).join(" "));
            }
        }
        text += &format!("{rule}: () -> {};\n", sides.join(" | "));
    }
    text + "%token a, b, c, d;\n"
}

/// One that has forks, and no fault but that some may be ambiguous.
fn built(text: &str, algorithm: Algorithm) -> Option<Built> {
    let grammar = load(Notation::Clr1, text, &mut Vec::new())?.model.grammar;
    let usefulness = Usefulness::new(&grammar);
    if !grammar.written().all(|own| usefulness.is_useful(own)) {
        return None;
    }
    let built = Built::new(text, Some(algorithm))?;
    let mut errors = built.diagnostics.iter().filter(|own| own.is_error());
    assert!(built.table.conflicts().is_empty(), "{text}");
    (errors.all(|error| error.code.is_conflict()) && !built.table.forks().is_empty())
        .then_some(built)
}

/// Of trees that have come the same way, those go on that make the preferred move.
fn choose(grammar: &Grammar, tokens: &[Terminal], mut trees: Vec<Moves>) -> Verdict {
    let mut at = 0;
    let mut step = 0;
    while trees.len() > 1 {
        let next = tokens.get(at).copied().unwrap_or(grammar.end());
        let move_of = |tree: &Moves| tree.get(step).copied().flatten();
        let is_preferred = |tree: &Moves| {
            let marks = move_of(tree).map(|own| grammar.alternative(own).marks_on(next));
            marks.is_some_and(|mut marks| marks.any(|kind| kind == MarkKind::Prefer))
        };
        if trees.iter().any(is_preferred) {
            trees.retain(is_preferred);
        }
        if trees.iter().any(|tree| move_of(tree) != move_of(&trees[0])) {
            return Verdict::Ambiguous(at);
        }
        at += usize::from(move_of(&trees[0]).is_none());
        step += 1;
    }
    Verdict::Tree(trees[0].iter().copied().flatten().collect())
}

fn plainly(built: &Built, text: &str) -> Option<Verdict> {
    let grammar = &built.model.grammar;
    let terminal =
        |letter: char| grammar.terminals().find(|&own| grammar.name(own) == letter.to_string());
    let tokens: Vec<_> = text.chars().filter_map(terminal).collect();
    let (at, next) = earley::viable_prefix(grammar, &tokens);
    if at == tokens.len() && next.contains(&grammar.end()) {
        return Some(choose(grammar, &tokens, earley::trees(grammar, &tokens)?));
    }
    let names: Vec<_> = built.model.display_names().collect();
    Some(Verdict::Refused(at, next.iter().map(|own| names[own.index()].to_owned()).collect()))
}

/// Mostly sentences and their prefixes, since few random texts get far.
pub fn text(random: &mut Random, grammar: &Grammar) -> String {
    let mut tokens = Vec::new();
    for _ in 0..random.below(9) {
        let (_, next) = earley::viable_prefix(grammar, &tokens);
        let next: Vec<_> = next.into_iter().filter(|&own| own != grammar.end()).collect();
        if next.is_empty() {
            break;
        }
        tokens.push(next[random.below(next.len())]);
    }
    let mut text: String = tokens.iter().map(|&token| grammar.name(token)).collect();
    if random.below(4) == 0 {
        text.insert_str(random.below(text.len() + 1), random.pick(&TOKENS));
    }
    text
}

fn verdict(result: Result<Tree, ParseError>) -> Verdict {
    match result {
        Ok(tree) => Verdict::Tree(reductions(&tree)),
        Err(error) if error.kind() == ErrorKind::Ambiguous => {
            Verdict::Ambiguous(error.span().start)
        }
        Err(error) => {
            let expected = error.expected().iter().map(|&name| name.to_owned());
            Verdict::Refused(error.span().start, expected.collect())
        }
    }
}

/// Checks `parse`, `recover` and a stream that gets a token at a time.
fn check(built: &Built, tuning: Tuning, cases: &[(String, Verdict)], context: &str) {
    let engine = built.engine(tuning);
    let parser = engine.parser().max_repair_steps(2_000);
    for (text, answer) in cases {
        let context =
            format!("{text:?} under {} and {tuning:?} in\n{context}", built.table.algorithm());
        assert_eq!(verdict(parser.parse(text)), *answer, "{context}");

        let cuts: Vec<_> = (0..text.len()).collect();
        let streamed = verdict(parser.parse_streamed(text, &cuts));
        // A stream cannot wait to see whether an ambiguous start is that of a sentence.
        if !matches!((&streamed, answer), (Verdict::Ambiguous(_), Verdict::Refused(..))) {
            assert_eq!(streamed, *answer, "in a stream: {context}");
        }

        let mut outcome = parser.recover(text);
        if let Verdict::Refused(..) = answer {
            outcome.errors.retain(|error| error.kind() != ErrorKind::Ambiguous);
        }
        let first = match outcome.errors.into_iter().next() {
            Some(error) => Err(error),
            None => Ok(outcome.tree.unwrap()),
        };
        assert_eq!(verdict(first), *answer, "in recovery: {context}");
    }
}

#[test]
fn lookahead_gives_the_one_tree_or_the_preferred_one_or_the_right_error() {
    let mut random = Random(41);
    let mut grammars = 0;
    let mut counts = [0; 4];
    while grammars < rounds(60) {
        let source = grammar(&mut random, grammars % 2 == 1);
        let Some(canonical) = built(&source, Algorithm::Canonical) else { continue };
        grammars += 1;
        let grammar = &canonical.model.grammar;
        let mut cases = Vec::new();
        for _ in 0..40 {
            let text = text(&mut random, grammar);
            cases.extend(plainly(&canonical, &text).map(|answer| (text, answer)));
        }
        for (_, answer) in &cases {
            counts[match answer {
                Verdict::Tree(_) => grammars % 2,
                Verdict::Ambiguous(_) => 2,
                Verdict::Refused(..) => 3,
            }] += 1;
        }
        // Skipped unit productions are put back by the shortest chain, which need not be the one.
        let tunings: Vec<_> = tunings().map(|own| Tuning { skip_units: false, ..own }).collect();
        for &algorithm in Algorithm::ALL {
            match built(&source, algorithm) {
                Some(built) => check(&built, tunings[random.below(tunings.len())], &cases, &source),
                None => assert!(algorithm < Algorithm::Ielr, "{source}"),
            }
        }
        cases.retain(|(_, answer)| !matches!(answer, Verdict::Tree(_)));
        check(&canonical, Tuning::default(), &cases, &source);
    }
    assert!(counts.iter().all(|&count| count > 100), "{counts:?}");
}
