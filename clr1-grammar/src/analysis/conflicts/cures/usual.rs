//! Which reading of a conflict languages mostly mean.

use clr1_core::{Associativity, Conflict, Grammar, Production, Symbol, Terminal};

use super::operators::conventional_level;
use crate::analysis::conflicts::case::{Case, Reading};
use crate::spelling::unquoted;

/// Between a shift and a reduction, the longest match wins unless operators say otherwise. Between
/// reductions, the first is taken.
pub(super) fn usual_reading(case: Case, conflict: &Conflict) -> Reading {
    if !conflict.shift || ends_operand(case, conflict) { Reading::First } else { Reading::Second }
}

fn ends_operand(case: Case, conflict: &Conflict) -> bool {
    let grammar = case.grammar();
    let production = conflict.reductions[0];
    let reduced = grammar.alternative(production);
    if reduced.symbols.len() < 2 || reduced.symbols.last() != Some(&reduced.rule.into()) {
        return false;
    }
    let token = conventional_level(grammar, conflict.terminal);
    if is_application(grammar, production) {
        // `f a b` is `(f a) b` and `f a + b` is `(f a) + b`, but `f a.b` is `f (a.b)`.
        return unquoted(grammar.name(conflict.terminal)) != ".";
    }
    if starts_argument(case, conflict) {
        return false;
    }
    let is_prefix = reduced.symbols[0] != reduced.rule.into();
    match (reduced.last_terminal().and_then(|own| conventional_level(grammar, own)), token) {
        (_, Some(token)) if token.is_postfix => false,
        // A sign binds tightly, and a word such as `if` or `return` takes all that it can.
        _ if is_prefix => reduced.symbols.len() == 2 && !is_word(grammar, reduced.symbols[0]),
        (Some(own), Some(token)) => {
            own.rank > token.rank
                || own.rank == token.rank && own.associativity == Associativity::Left
        }
        _ => true,
    }
}

/// Whether it is `E -> E E`.
pub(super) fn is_application(grammar: &Grammar, production: Production) -> bool {
    let alternative = grammar.alternative(production);
    alternative.symbols == [alternative.rule.into(); 2]
}

/// Whether the token would begin the argument of an application, and is no operator.
pub(super) fn starts_argument(case: Case, conflict: &Conflict) -> bool {
    let mut kernel = case.table.kernel(conflict.state);
    let shifting = case.explainer.shifting(conflict.state, conflict.terminal);
    kernel.any(|item| item.dot == 1 && is_application(case.grammar(), item.production))
        && shifting.iter().all(|item| item.dot == 0)
}

fn is_word(grammar: &Grammar, symbol: Symbol) -> bool {
    matches!(symbol, Symbol::Terminal(_))
        && unquoted(grammar.name(symbol)).contains(char::is_alphabetic)
}

/// Whether the shift only makes an operand longer, which brackets could hold instead. Go and Rust
/// then end the operand: in `if x {`, the brace begins the block.
pub(super) fn can_use_brackets(case: Case) -> bool {
    let grammar = case.grammar();
    let [_, shifting] = &case.explanation.choices;
    let is_bracket = |symbol: Symbol, text: &str| match symbol {
        Symbol::Terminal(own) => is_spelled(grammar, own, text),
        Symbol::Nonterminal(_) => false,
    };
    let has_brackets = grammar.written().any(|own| {
        matches!(grammar.alternative(own).symbols[..], [open, Symbol::Nonterminal(_), close]
            if is_bracket(open, "(") && is_bracket(close, ")"))
    });
    case.cause.example.shift
        && case.cause.terminals().iter().all(|&own| is_spelled(grammar, own, "{"))
        && shifting.items.iter().all(|item| item.dot > 0)
        && has_brackets
}

fn is_spelled(grammar: &Grammar, terminal: Terminal, text: &str) -> bool {
    unquoted(grammar.name(terminal)) == text
}
