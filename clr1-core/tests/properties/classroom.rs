use std::collections::BTreeSet;

use clr1_core::classroom::{
    BottomUp, Move, Predictions, Rewrite, RewriteError, Side, TopDown, derive, witness,
};
use clr1_core::{
    Action, Algorithm, Definition, Grammar, Nonterminal, Production, Symbol, Table, Terminal,
    Usefulness,
};

use crate::plain::texts;
use crate::random::grammars;

const LENGTH: usize = 5;

type Texts = BTreeSet<Vec<Terminal>>;

/// For each rule, its sentences of up to `LENGTH` tokens.
fn sentences(grammar: &Grammar) -> Vec<Texts> {
    let mut known = vec![Texts::new(); grammar.rule_count()];
    loop {
        let before = known.clone();
        for production in grammar.written() {
            let alternative = grammar.alternative(production);
            let mut texts = Texts::from([Vec::new()]);
            for &symbol in &alternative.symbols {
                texts = match symbol {
                    Symbol::Terminal(terminal) => concatenate(&texts, &[vec![terminal]].into()),
                    Symbol::Nonterminal(rule) => concatenate(&texts, &known[rule]),
                };
            }
            known[alternative.rule].extend(texts);
        }
        if known == before {
            return known;
        }
    }
}

/// Each head with each tail, up to `LENGTH` tokens.
fn concatenate(heads: &Texts, tails: &Texts) -> Texts {
    let mut texts = Texts::new();
    for head in heads {
        for tail in tails.iter().filter(|tail| head.len() + tail.len() <= LENGTH) {
            texts.insert([&head[..], tail].concat());
        }
    }
    texts
}

/// Whether some rule reaches itself through symbols that `leads`, given those before and after.
fn has_loop(grammar: &Grammar, leads: impl Fn(&[Symbol], &[Symbol]) -> bool) -> bool {
    // Only a loop allows a walk of as many steps as there are rules.
    let mut reached: BTreeSet<Nonterminal> = grammar.rules().collect();
    for _ in grammar.rules() {
        let rules = std::mem::take(&mut reached);
        for &production in rules.into_iter().flat_map(|rule| grammar.productions_of(rule)) {
            let symbols = &grammar.alternative(production).symbols;
            for (at, &symbol) in symbols.iter().enumerate() {
                if let Symbol::Nonterminal(next) = symbol
                    && leads(&symbols[..at], &symbols[at + 1..])
                {
                    reached.insert(next);
                }
            }
        }
    }
    !reached.is_empty()
}

/// Whether a grammar is as the rewrite promises. `known` has the sentences of its rules.
fn is_as_promised(rewrite: Rewrite, grammar: &Grammar, known: &[Texts]) -> bool {
    let vanish = |symbols: &[Symbol]| {
        symbols.iter().all(|symbol| match symbol {
            Symbol::Nonterminal(rule) => known[rule.index()].contains(&Vec::new()),
            Symbol::Terminal(_) => false,
        })
    };
    let all: Vec<_> = grammar.written().map(|production| grammar.alternative(production)).collect();
    let is_used = |rule: Nonterminal| all.iter().any(|each| each.symbols.contains(&rule.into()));
    let is_unused_start = |rule: Nonterminal| rule.index() == 0 && !is_used(rule);
    match rewrite {
        Rewrite::Empty => {
            all.iter().all(|each| !each.symbols.is_empty() || is_unused_start(each.rule))
        }
        Rewrite::Unit => {
            all.iter().all(|each| !matches!(each.symbols[..], [Symbol::Nonterminal(_)]))
        }
        Rewrite::Useless => grammar.written().all(|each| Usefulness::new(grammar).is_useful(each)),
        Rewrite::Cycles => !has_loop(grammar, |left, right| vanish(left) && vanish(right)),
        Rewrite::LeftRecursion => !has_loop(grammar, |left, _| vanish(left)),
        _ => {
            let starts = all.iter().map(|each| (each.rule, each.symbols.first()));
            starts.collect::<BTreeSet<_>>().len() == all.len()
        }
    }
}

#[test]
fn each_rewrite_keeps_the_language_and_does_what_it_is_named_for() {
    use Rewrite::{Cycles, Empty, LeftFactor, LeftRecursion, Unit, Useless};
    let rewrites = [Empty, Unit, Useless, Cycles, LeftRecursion, LeftFactor];
    let mut changed = [0; 6];
    for before in grammars(300) {
        let language = sentences(&before).swap_remove(0);
        for (index, rewrite) in rewrites.into_iter().enumerate() {
            let after = rewrite.apply(&before).unwrap();
            let known = sentences(&after);
            let context = format!("{rewrite:?} of {before:?} is {after:?}");
            assert_eq!(
                (after.starts(), &known[0]),
                (&[Nonterminal::new(0)][..], &language),
                "{context}"
            );
            let holds = is_as_promised(rewrite, &after, &known);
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
    let mut predictions = Vec::new();
    let mut at = 0;
    let mut error = None;
    for _ in 0..1000 {
        let made = parser.step(tokens[at]);
        if made.is_none() {
            error.get_or_insert(at);
        }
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
    let mut reductions = Vec::new();
    let mut at = 0;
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
        let language = sentences(&grammar).swap_remove(0);
        for text in texts(&grammar, 4) {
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
        }
    }
    assert!(accepted > 1000, "{accepted}");
}
