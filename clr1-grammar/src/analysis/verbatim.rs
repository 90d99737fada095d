//! Finds a `%verbatim` token that can come where an ordinary word needs text skipped before it.
//!
//! Signs such as a closing quote belong in a mode. A word gives its author away if it would run
//! into the word before it, or if it is a name or a number that also stands outside every mode.

use std::collections::{HashSet, VecDeque};

use clr1_core::{Action, Algorithm, Sets, State, Symbol, Table, Terminal};

use crate::diagnostic::{Code, Diagnostic};
use crate::model::Model;
use crate::scanner::{Scanner, StateId};

/// A shortest text of an ordinary token that has only letters and digits.
struct Word {
    terminal: Terminal,
    text: String,
    /// Whether it is no keyword, and can also come where no `%verbatim` token can.
    is_common_name: bool,
}

pub(super) fn report_leaks(
    model: &Model,
    table: &Table,
    scanner: Option<&Scanner>,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let (Some(scanner), Some(lexicon)) = (scanner, &model.lexicon) else { return };
    let mut unreported = lexicon.verbatim();
    let skips = lexicon.skips_white_space || lexicon.rules.iter().any(|rule| rule.is_skip());
    if unreported.is_empty() || !skips {
        return;
    }
    let checker = Checker::new(model, table, scanner, &unreported);
    let mut seen = HashSet::new();
    for state in table.states() {
        let is_shifted =
            |&terminal: &Terminal| matches!(table.action(state, terminal), Some(Action::Shift(_)));
        let Some(index) = unreported.iter().position(is_shifted) else { continue };
        let before = table.accessing_symbol(&model.grammar, state);
        let words = checker.words.iter().filter(|word| checker.can_come(state, word.terminal));
        let mut new_words = words.filter(|word| seen.insert((before, word.terminal)));
        if let Some(word) =
            new_words.find(|word| word.is_common_name || checker.runs_on(before, word))
        {
            diagnostics.push(leak(model, unreported.remove(index), word.terminal));
        }
    }
}

struct Checker<'a> {
    model: &'a Model,
    table: &'a Table,
    scanner: &'a Scanner,
    sets: Sets,
    words: Vec<Word>,
}

impl<'a> Checker<'a> {
    fn new(
        model: &'a Model,
        table: &'a Table,
        scanner: &'a Scanner,
        verbatim: &[Terminal],
    ) -> Self {
        let has_action = |state, terminal| table.action(state, terminal).is_some();
        let mut outside: Vec<State> = table.states().collect();
        outside.retain(|&state| {
            let follows_rule = matches!(
                table.accessing_symbol(&model.grammar, state),
                Some(Symbol::Nonterminal(_))
            );
            !follows_rule && !verbatim.iter().any(|&own| has_action(state, own))
        });
        let mut words = Vec::new();
        for (terminal, text) in model.grammar.terminals().zip(shortest_words(model, scanner)) {
            let Some(text) = text else { continue };
            let is_name = model.literal(terminal).is_none();
            let is_common_name =
                is_name && outside.iter().any(|&state| has_action(state, terminal));
            words.push(Word { terminal, text, is_common_name });
        }
        Checker { model, table, scanner, sets: Sets::new(&model.grammar), words }
    }

    /// The weaker algorithms also reduce on tokens that can never come.
    fn can_come(&self, state: State, terminal: Terminal) -> bool {
        let has_true_lookaheads =
            !matches!(self.table.algorithm(), Algorithm::Slr | Algorithm::Lr0);
        match self.table.action(state, terminal) {
            Some(Action::Shift(_)) => true,
            Some(_) => has_true_lookaheads,
            None => false,
        }
    }

    /// Whether the symbol can end in a word that would take this one in.
    fn runs_on(&self, before: Option<Symbol>, word: &Word) -> bool {
        let Scanner { dfa, classes, normal, .. } = self.scanner;
        let last = self.last_terminals(before);
        self.words.iter().filter(|other| last.contains(&other.terminal)).any(|other| {
            let joined = format!("{}{}", other.text, word.text);
            let longest = dfa.longest(normal.within_line.ordinary, &joined, classes);
            longest.is_some_and(|(length, _)| length > other.text.len())
        })
    }

    fn last_terminals(&self, symbol: Option<Symbol>) -> HashSet<Terminal> {
        let grammar = &self.model.grammar;
        let mut last = HashSet::new();
        let mut seen = HashSet::new();
        let mut pending = Vec::from_iter(symbol);
        while let Some(symbol) = pending.pop() {
            match symbol {
                Symbol::Terminal(terminal) => drop(last.insert(terminal)),
                Symbol::Nonterminal(rule) if seen.insert(rule) => {
                    for &production in grammar.productions_of(rule) {
                        let symbols = &grammar.alternative(production).symbols;
                        let solid = symbols.iter().rposition(|&own| !self.sets.is_nullable(own));
                        pending.extend(&symbols[solid.unwrap_or(0)..]);
                    }
                }
                Symbol::Nonterminal(_) => {}
            }
        }
        last
    }
}

/// For each terminal, by a breadth-first search of the automaton.
fn shortest_words(model: &Model, scanner: &Scanner) -> Vec<Option<String>> {
    let Scanner { dfa, classes, branches, normal, .. } = scanner;
    let mut words = vec![None; model.grammar.terminal_count()];
    let mut seen = HashSet::from([StateId::DEAD]);
    let mut queue = VecDeque::from([(normal.within_line.ordinary, String::new())]);
    while let Some((state, text)) = queue.pop_front() {
        if let Some(terminal) = dfa.winner(state).and_then(|winner| branches[winner].terminal) {
            words[terminal].get_or_insert_with(|| text.clone());
        }
        for character in ('a'..='z').chain('A'..='Z').chain('0'..='9') {
            let next = dfa.row(state)[classes.of(character)];
            if seen.insert(next) {
                queue.push_back((next, format!("{text}{character}")));
            }
        }
    }
    words
}

fn leak(model: &Model, verbatim: Terminal, ordinary: Terminal) -> Diagnostic {
    let [own, other] = [verbatim, ordinary].map(|terminal| model.grammar.name(terminal));
    let message = format!("`{own}` is verbatim, and can come where `{other}` needs text skipped");
    Diagnostic::error(Code::Misuse, model.terminals[verbatim].place, message)
        .related(model.terminals[ordinary].place, "this can come at the same point")
        .note("nothing is skipped wherever a `%verbatim` token can come")
        .help(format!("put `{own}` between tokens that open and close its mode, such as quotes"))
        .help("to skip as usual, make it `%contextual` instead")
        .help(format!("if `{other}` belongs in the mode, give it a `%verbatim` token of its own"))
}
