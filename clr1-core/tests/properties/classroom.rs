use std::collections::BTreeSet;

use clr1_core::classroom::{
    BottomUp, Move, Predictions, Rewrite, RewriteError, Side, TopDown, derive, witness,
};
use clr1_core::{
    Action, Algorithm, Definition, Grammar, Nonterminal, Production, Symbol, Table, Terminal,
};

use crate::grammars;

const LENGTH: usize = 5;

/// For each rule, its sentences of up to `LENGTH` tokens.
fn sentences(grammar: &Grammar) -> Vec<BTreeSet<Vec<Terminal>>> {
    let mut known = vec![BTreeSet::new(); grammar.rule_count()];
    loop {
        let before = known.clone();
        for alternative in grammar.written().map(|production| grammar.alternative(production)) {
            let mut texts = BTreeSet::from([Vec::new()]);
            for &symbol in &alternative.symbols {
                let parts = match symbol {
                    Symbol::Terminal(terminal) => &BTreeSet::from([vec![terminal]]),
                    Symbol::Nonterminal(rule) => &known[rule],
                };
                let longer = |text: Vec<_>| {
                    let room = LENGTH - text.len();
                    parts
                        .iter()
                        .filter(move |part| part.len() <= room)
                        .map(move |part| [&text[..], part].concat())
                };
                texts = texts.into_iter().flat_map(longer).collect();
            }
            known[alternative.rule].extend(texts);
        }
        if known == before {
            return known;
        }
    }
}

/// Whether some rule reaches itself through symbols that `leads`, given those before and after.
fn has_loop(grammar: &Grammar, leads: impl Fn(&[Symbol], &[Symbol]) -> bool) -> bool {
    let next = |rule: Nonterminal| {
        let sides = grammar
            .productions_of(rule)
            .iter()
            .map(|&production| &grammar.alternative(production).symbols);
        let symbols = sides.flat_map(|side| {
            (0..side.len()).filter(|&at| leads(&side[..at], &side[at + 1..])).map(|at| side[at])
        });
        symbols.filter_map(
            |symbol| if let Symbol::Nonterminal(next) = symbol { Some(next) } else { None },
        )
    };
    let step = |rules: BTreeSet<_>, _| rules.into_iter().flat_map(&next).collect();
    !grammar.rules().fold(grammar.rules().collect(), step).is_empty()
}

#[test]
fn each_rewrite_keeps_the_language_and_does_what_it_is_named_for() {
    use Rewrite::{Cycles, Empty, LeftFactor, LeftRecursion, Unit, Useless};
    let mut changed = [0; 6];
    for before in grammars(300) {
        let language = sentences(&before).swap_remove(0);
        for (index, rewrite) in
            [Empty, Unit, Useless, Cycles, LeftRecursion, LeftFactor].into_iter().enumerate()
        {
            let after = rewrite.apply(&before).unwrap();
            let (known, context) =
                (sentences(&after), format!("{rewrite:?} of {before:?} is {after:?}"));
            assert_eq!(
                (after.starts(), &known[0]),
                (&[Nonterminal::new(0)][..], &language),
                "{context}"
            );
            let vanish = |symbols: &[Symbol]| {
                symbols.iter().all(|symbol| matches!(*symbol, Symbol::Nonterminal(rule) if known[rule].contains(&Vec::new())))
            };
            let all: Vec<_> =
                after.written().map(|production| after.alternative(production)).collect();
            let is_used =
                |rule: Nonterminal| all.iter().any(|each| each.symbols.contains(&rule.into()));
            let holds = match rewrite {
                Empty => all.iter().all(|each| {
                    !each.symbols.is_empty() || each.rule.index() == 0 && !is_used(each.rule)
                }),
                Unit => {
                    all.iter().all(|each| !matches!(each.symbols[..], [Symbol::Nonterminal(_)]))
                }
                Useless => after
                    .written()
                    .all(|production| clr1_core::Usefulness::new(&after).is_useful(production)),
                Cycles => !has_loop(&after, |left, right| vanish(left) && vanish(right)),
                LeftRecursion => !has_loop(&after, |left, _| vanish(left)),
                _ => {
                    all.iter()
                        .map(|each| (each.rule, each.symbols.first()))
                        .collect::<BTreeSet<_>>()
                        .len()
                        == all.len()
                }
            };
            assert!(
                holds && after.rules().all(|rule| !after.productions_of(rule).is_empty()),
                "{context}"
            );
            changed[index] += usize::from(after.definition() != before.definition());
        }
    }
    assert!(changed.iter().all(|&count| count > 40), "{changed:?}");
}

#[test]
fn a_rewrite_that_blows_up_stops() {
    let names: Vec<_> = (0..40).map(|number| format!("A{number}")).collect();
    let mut rules = vec![("S", names.iter().map(String::as_str).collect())];
    rules.extend(
        names.iter().flat_map(|name| [(name.as_str(), vec![]), (name.as_str(), vec!["a"])]),
    );
    let result = Rewrite::Empty.apply(&Grammar::new(Definition::from_names(&rules)));
    assert!(matches!(result, Err(RewriteError::TooLarge(2_000_000))));
}

/// The predictions, or the number of tokens before the error. It then recovers to the end.
fn top_down(mut parser: TopDown, tokens: &[Terminal]) -> Result<Vec<Production>, usize> {
    let (mut predictions, mut at, mut error) = (Vec::new(), 0, None);
    for _ in 0..1000 {
        let made = parser.step(tokens[at]);
        error = error.or(made.is_none().then_some(at));
        match made.unwrap_or_else(|| parser.recover(Some(tokens[at]))) {
            Move::Accept => return error.map_or(Ok(predictions), Err),
            Move::Predict(production) => predictions.push(production),
            Move::Pop => {}
            _ => at += 1,
        }
    }
    panic!("it does not end");
}

fn bottom_up(mut parser: BottomUp, tokens: &[Terminal]) -> Result<Vec<Production>, usize> {
    let (mut reductions, mut at) = (Vec::new(), 0);
    loop {
        match parser.step(tokens[at]).ok_or(at)? {
            Action::Accept => return Ok(reductions),
            Action::Reduce(production) => reductions.insert(0, production),
            Action::Shift(_) => at += 1,
        }
    }
}

#[test]
fn top_down_and_bottom_up_parses_agree() {
    let mut accepted = 0;
    for grammar in grammars(1200).map(|grammar| Rewrite::Useless.apply(&grammar).unwrap()) {
        let predictions = Predictions::new(&grammar);
        if predictions.conflicts().next().is_some() {
            continue;
        }
        assert_eq!(witness(&grammar, Algorithm::Canonical, 1000), Ok(None), "{grammar:?}");
        let table = Table::new(&grammar, Algorithm::Canonical, 1000).unwrap();
        let (mut pending, language) = (vec![Vec::new()], sentences(&grammar).swap_remove(0));
        while let Some(text) = pending.pop() {
            let tokens = [&text[..], &[grammar.end()]].concat();
            let results = [
                top_down(TopDown::new(&grammar, &predictions), &tokens),
                bottom_up(BottomUp::new(&grammar, &table), &tokens),
            ];
            assert_eq!(
                results[0].as_ref().err(),
                results[1].as_ref().err(),
                "{text:?} in {grammar:?}"
            );
            assert_eq!(results[0].is_ok(), language.contains(&text), "{text:?} in {grammar:?}");
            for (side, productions) in
                [Side::Leftmost, Side::Rightmost].into_iter().zip(results.into_iter().flatten())
            {
                assert_eq!(
                    derive(&grammar, side, productions).last(),
                    Some(text.iter().map(|&token| token.into()).collect())
                );
                accepted += 1;
            }
            let more = grammar.terminals().filter(|&next| next != grammar.end() && text.len() < 4);
            pending.extend(more.map(|next| [&text[..], &[next]].concat()));
        }
    }
    assert!(accepted > 1000, "{accepted}");
}
