//! Every algorithm and every tuning against a plain loop on the canonical table.

use clr1_core::classroom::Side;
use clr1_core::pack::Tuning;
use clr1_core::{Action, Algorithm, Production, State, Terminal};
use clr1_workbench::run::{Tree, TreeNode};

use super::{Built, Random, rounds, texts};

/// The productions of the tree in order, or the place of the error and what could have come there.
type Verdict = Result<Vec<Production>, (usize, Vec<String>)>;

pub fn tunings() -> impl Iterator<Item = Tuning> {
    (0..8).map(|bits| Tuning {
        fuse: bits & 1 != 0,
        skip_units: bits & 2 != 0,
        dense: bits & 4 != 0,
        hints: bits % 3 != 0,
    })
}

/// The reductions, or the number of tokens that it takes before it stops.
fn run(built: &Built, tokens: &[Option<Terminal>]) -> Result<Vec<Production>, usize> {
    let grammar = &built.model.grammar;
    let table = &built.table;
    let mut stack = vec![State::new(0)];
    let mut reductions = Vec::new();
    let mut at = 0;
    while stack.len() < 200
        && let Some(&Some(token)) = tokens.get(at)
        && let Some(action) = table.action(stack[stack.len() - 1], token)
    {
        match action {
            Action::Accept => return Ok(reductions),
            Action::Shift(next) => {
                stack.push(next);
                at += 1;
            }
            Action::Reduce(production) => {
                stack.truncate(stack.len() - grammar.alternative(production).symbols.len());
                stack.push(
                    table
                        .goto(stack[stack.len() - 1], grammar.alternative(production).rule)
                        .unwrap(),
                );
                reductions.push(production);
            }
        }
    }
    Err(at)
}

fn plainly(built: &Built, text: &str) -> Verdict {
    let grammar = &built.model.grammar;
    let terminal = |letter: char| {
        grammar.terminals().find(|&terminal| grammar.name(terminal) == letter.to_string())
    };
    let tokens: Vec<_> = text.chars().chain(['$']).map(terminal).collect();
    run(built, &tokens).map_err(|at| {
        let follows = |&(next, name): &(Terminal, &str)| {
            !name.is_empty() && run(built, &[&tokens[..at], &[Some(next)]].concat()) != Err(at)
        };
        (
            at,
            grammar
                .terminals()
                .zip(built.model.display_names())
                .filter(follows)
                .map(|(_, name)| name.to_owned())
                .collect(),
        )
    })
}

/// An LR parser makes a rightmost derivation in reverse.
pub fn reductions(tree: &Tree) -> Vec<Production> {
    tree.productions(Side::Rightmost).into_iter().rev().collect()
}

#[test]
fn all_tables_parse_alike() {
    let mut random = Random(3);
    let mut counts = [0; 3];
    while counts[0] < rounds(60) {
        let grammar = random.grammar(&[]);
        let canonical = Built::sound(&grammar, Algorithm::Canonical);
        let ielr = Built::sound(&grammar, Algorithm::Ielr);
        assert_eq!(canonical.is_some(), ielr.is_some(), "{grammar}");
        let Some((canonical, ielr)) = canonical.zip(ielr) else { continue };
        // With precedence, LALR may parse another language, so it is held to its own table.
        let lalr = Built::sound(&grammar, Algorithm::Lalr);
        for (built, reference) in [(&canonical, &canonical), (&ielr, &canonical)]
            .into_iter()
            .chain(lalr.iter().map(|lalr| (lalr, lalr)))
        {
            let answers: Vec<_> =
                texts(4).into_iter().map(|text| (plainly(reference, &text), text)).collect();
            let answers = answers.iter().filter(|(answer, text)| {
                answer.as_ref().err().is_none_or(|(at, _)| at + 1 >= text.len())
            });
            for (tuning, engine) in tunings().map(|tuning| (tuning, built.engine(tuning))) {
                for (answer, text) in answers.clone() {
                    let answer = answer.clone();
                    let parser = engine.parser().max_depth(300);
                    let verdict = |result: Result<Tree, clr1::ParseError>| -> Verdict {
                        result.map(|tree| reductions(&tree)).map_err(|error| {
                            (
                                error.span().start,
                                error.expected().iter().map(|&name| name.to_owned()).collect(),
                            )
                        })
                    };
                    assert_eq!(
                        verdict(parser.parse(text)),
                        answer,
                        "{text:?} under {} and {tuning:?} in\n{grammar}",
                        built.table.algorithm()
                    );
                    assert_eq!(
                        verdict(parser.parse_streamed(text, &[])),
                        answer,
                        "{text:?} in a stream of\n{grammar}"
                    );
                    counts[1 + usize::from(answer.is_ok())] += 1;
                }
            }
        }
        counts[0] += 1;
    }
    assert!(counts[1] > 5_000 && counts[2] > 2_000, "{counts:?}");
}

#[test]
fn packed_tables_answer_as_the_unpacked_do() {
    let mut random = Random(5);
    let grammars = std::iter::repeat_with(|| random.grammar(&[]));
    for built in
        grammars.filter_map(|grammar| Built::sound(&grammar, Algorithm::Canonical)).take(rounds(60))
    {
        let grammar = &built.model.grammar;
        let table = &built.table;
        for (actions, gotos) in tunings().map(|tuning| built.engine(tuning).tables()) {
            for state in table.states() {
                for terminal in grammar.terminals() {
                    let expected = match table.action(state, terminal) {
                        None => clr1::Action::Error,
                        Some(Action::Accept) => clr1::Action::Accept,
                        Some(Action::Shift(next)) => clr1::Action::Shift(next.index()),
                        Some(Action::Reduce(production)) => {
                            clr1::Action::Reduce(production.index())
                        }
                    };
                    assert_eq!(actions.get(state.index(), terminal.index()), expected);
                }
                assert!(grammar.rules().all(|rule| gotos.get(state.index(), rule.index())
                    == table.goto(state, rule).map(State::index)));
            }
        }
    }
}

#[test]
fn recovery_ends_and_a_repaired_text_is_a_sentence() {
    let mut random = Random(7);
    let mut repairs = 0;
    for round in 0..rounds(900) {
        let has_error_token = round % 4 == 0;
        let grammar = random.grammar(if has_error_token { &["error"] } else { &[] });
        let Some(built) = Built::sound(&grammar, Algorithm::ALL[2 + round % 3]) else { continue };
        let engine = built.engine(tunings().nth(random.below(8)).unwrap());
        for _ in 0..30 {
            let text: String = (0..random.below(9))
                .map(|_| random.pick(&["a", "b", "c", "d", "a", "b", "?"]))
                .collect();
            let parser =
                engine.parser().max_depth(300).max_repair_steps([0, 3_000, 3_000][random.below(3)]);
            let recovered = parser.recover(&text);
            let context = format!("{text:?} gives {:?} in\n{grammar}", recovered.errors);
            let first = parser.parse(&text).err();
            assert_eq!(
                recovered.errors.first().map(|error| (error.span(), error.expected())),
                first.as_ref().map(|error| (error.span(), error.expected())),
                "{context}"
            );
            assert!(
                recovered.errors.is_sorted_by(|left, right| left.span().start < right.span().start),
                "{context}"
            );
            let grammar = &built.model.grammar;
            for (_, node) in recovered.tree.iter().flat_map(|tree| tree.walk(|_| false)) {
                if let TreeNode::Token(terminal, own) = *node {
                    assert!(own == grammar.name(terminal).as_bytes(), "{context}");
                }
            }
            let is_repair = |error: &clr1::ParseError| {
                ["missing", "unexpected"]
                    .iter()
                    .any(|word| error.message().to_string().starts_with(word))
                    && !error.expected().is_empty()
            };
            if !has_error_token && first.is_some() && recovered.errors.iter().all(is_repair) {
                let mut repaired = text.clone();
                for error in recovered.errors.iter().rev() {
                    repaired.replace_range(
                        error.removed().unwrap_or(error.span().start..error.span().start),
                        &error.inserted().concat().replace('"', ""),
                    );
                }
                assert!(plainly(&built, &repaired).is_ok(), "{repaired:?} from {context}");
                repairs += 1;
            }
        }
    }
    assert!(repairs > 500, "{repairs}");
}

#[test]
fn the_end_marker_in_a_rule_cannot_hang_a_parser() {
    let engine = Built::new(
        r#"S: () -> Line | "!" Ends; Line: () -> a $; Ends: () -> $ Ends | "." ;"#,
        None,
    )
    .unwrap()
    .engine(Tuning::default());
    assert!(engine.parser().parse("a").is_ok() && engine.parser().parse_streamed("", &[]).is_err());
    assert!(engine.parser().parse("!").unwrap_err().is_incomplete());
    assert_eq!(engine.parser().recover("!").errors.len(), 1);
}
