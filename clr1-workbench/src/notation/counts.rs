//! How often a part of a rule comes. EBNF says so with brackets or with signs, and the syntax tree
//! with an operator around the part.

use clr1_grammar::place::Place;
use clr1_grammar::syntax::{Term, TermKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Count {
    Once,
    Optional,
    Any,
    AtLeastOnce,
}

pub(super) fn group(choices: Vec<Vec<Term>>, place: Place) -> Term {
    Term { kind: TermKind::Group(choices), place }
}

impl Count {
    /// The term's count, and what is counted: a symbol or a group.
    pub(super) fn split(term: &Term) -> (Count, &Term) {
        match &term.kind {
            TermKind::Atom(..)
            | TermKind::Group(_)
            | TermKind::SameLine(_)
            | TermKind::Omitted(_) => (Count::Once, term),
            TermKind::Optional(inner) => (Count::Optional, inner),
            TermKind::Repeat { element, may_be_empty: true, .. } => (Count::Any, element),
            TermKind::Repeat { element, .. } => (Count::AtLeastOnce, element),
        }
    }

    /// A symbol or a group, so often. A group of one symbol is taken as that symbol.
    pub(super) fn of(self, operand: Term, place: Place) -> Term {
        if self == Count::Once {
            return operand;
        }
        let element = Box::new(only_symbol(&operand).cloned().unwrap_or(operand));
        let kind = match self {
            Count::Optional => TermKind::Optional(element),
            _ => {
                let may_be_empty = self == Count::Any;
                TermKind::Repeat { element, separator: None, may_be_empty, operator: place }
            }
        };
        Term { kind, place }
    }

    pub(super) fn may_be_absent(self) -> bool {
        matches!(self, Count::Optional | Count::Any)
    }

    pub(super) fn repeats(self) -> bool {
        matches!(self, Count::Any | Count::AtLeastOnce)
    }
}

/// The choices of a group. Anything else is its own only choice.
pub(super) fn choices(term: &Term) -> Vec<Vec<Term>> {
    match &term.kind {
        TermKind::Group(choices) => choices.clone(),
        _ => vec![vec![term.clone()]],
    }
}

/// How deep the term nests. A group and the operator on it count as one level.
pub(super) fn depth(term: &Term) -> usize {
    if term.atom().is_some() {
        return 0;
    }
    let (_, operand) = Count::split(term);
    1 + operand.parts().into_iter().map(depth).max().unwrap_or(0)
}

fn only_symbol(term: &Term) -> Option<&Term> {
    let TermKind::Group(choices) = &term.kind else { return None };
    let [row] = &choices[..] else { return None };
    let [only] = &row[..] else { return None };
    only.atom().is_some().then_some(only)
}
