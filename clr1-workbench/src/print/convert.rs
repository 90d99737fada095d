//! Writes a yacc, textbook or EBNF grammar as `.clr1`.

use std::collections::{BTreeSet, HashSet};

use clr1_core::{
    Algorithm, Associativity, MarkKind, Nonterminal, Production, Reason, Symbol, Table, Terminal,
};
use clr1_grammar::Loaded;
use clr1_grammar::diagnostic::{Code, Diagnostic};
use clr1_grammar::model::{AlternativeId, Model};
use clr1_grammar::notation::Notation;
use clr1_grammar::syntax::{
    Alternative, Atom, Grammar, Level, Mark, Name, OwnLevel, Rule, Term, TermKind, TokenDeclaration,
};

use super::clr1::{self, Layout};
use super::names::Names;
use crate::notation::terms::{SymbolsByName, change_atoms};

/// A grammar that compiles as it stands and parses what `table` does. What can take no part in a
/// sentence is left out, and so are duplicates. Repetitions, options and groups stay as they are.
pub fn to_clr1(loaded: &Loaded, table: &Table) -> String {
    let model = &loaded.model;
    let converter = Converter {
        model,
        table,
        names: Names::new(model),
        symbols: SymbolsByName::new(model),
        marks: yaccs_choices(model, table),
        preferred: Ranks::new(model, table).preferred,
    };
    let mut converted = Grammar::new(Notation::Clr1, loaded.syntax.file);
    if table.algorithm() != Algorithm::Canonical {
        converted.algorithm = Some(table.algorithm());
    }
    let has_marks = model.notation.follows_yacc() && !table.conflicts().is_empty();
    if has_marks || !model.levels.is_empty() {
        converted.allowed = vec![Code::UnusedPrecedence, Code::NeverReduced];
    }
    converted.lookahead = model.lookahead.filter(|_| !table.forks().is_empty());
    converted.tokens = converter.tokens();
    converted.levels = loaded.syntax.levels.iter().map(|level| converter.level(level)).collect();
    converted.rules = converter.rules(&loaded.syntax);
    clr1::grammar(&converted, "", Layout::Spread)
}

/// The tokens of a production's `%shift` and `%reduce`.
#[derive(Clone, Default)]
struct Marks {
    shift_on: BTreeSet<Terminal>,
    reduce_on: BTreeSet<Terminal>,
}

/// For each production, the marks that make yacc's choices: the shift, or else the earliest.
fn yaccs_choices(model: &Model, table: &Table) -> Vec<Marks> {
    let grammar = &model.grammar;
    let mut marks = vec![Marks::default(); grammar.production_count()];
    if !model.notation.follows_yacc() {
        return marks;
    }
    for conflict in table.conflicts() {
        if conflict.shift {
            for &production in &conflict.reductions {
                marks[production].shift_on.insert(conflict.terminal);
            }
        } else {
            marks[conflict.reductions[0]].reduce_on.insert(conflict.terminal);
        }
    }
    // `%reduce` overrules levels, so where those chose the shift, that has to be said too.
    for (production, terminal, reason) in table.decisions() {
        if reason == Reason::Levels
            && marks[production].reduce_on.contains(&terminal)
            && let Some(own) = grammar.alternative(production).precedence
            && let Some(token) = grammar.token(terminal).precedence
            && (own.level < token.level
                || own.level == token.level && token.associativity == Associativity::Right)
        {
            marks[production].shift_on.insert(terminal);
        }
    }
    marks
}

/// A warning for each rule whose `%dprec`s the conversion leaves out.
pub fn dropped_ranks(model: &Model, table: &Table) -> impl Iterator<Item = Diagnostic> {
    Ranks::new(model, table).dropped.into_iter().map(|production| {
        let message =
            "`%prefer` cannot say what the `%dprec`s of this rule do, so they are left out";
        Diagnostic::warning(Code::Dropped, model.written(production).place, message)
            .help("run `clr1 check` on the result, for cures of what is then ambiguous")
    })
}

/// What becomes of the `%dprec`s. A `%prefer` can say two ranks at most, and means something else
/// in an alternative that has a fork.
struct Ranks {
    /// The productions that get one.
    preferred: Vec<Production>,
    /// One production of each rule that cannot have that.
    dropped: Vec<Production>,
}

impl Ranks {
    fn new(model: &Model, table: &Table) -> Self {
        let grammar = &model.grammar;
        let parties: HashSet<_> =
            table.forks().iter().flat_map(|fork| table.parties(fork)).collect();
        let rank = |production: &Production| grammar.alternative(*production).rank;
        let mut preferred = Vec::new();
        let mut dropped = Vec::new();
        for rule in grammar.rules().filter(|_| !parties.is_empty()) {
            let productions = grammar.productions_of(rule);
            let ranks: BTreeSet<_> = productions.iter().map(rank).filter(|&own| own > 0).collect();
            let best: Vec<_> =
                productions.iter().filter(|own| Some(&rank(own)) == ranks.last()).collect();
            if ranks.len() > 2 || best.iter().any(|own| parties.contains(own)) {
                dropped.push(*best[0]);
            } else {
                preferred.extend(best);
            }
        }
        Ranks { preferred, dropped }
    }
}

struct Converter<'a> {
    model: &'a Model,
    table: &'a Table,
    names: Names,
    symbols: SymbolsByName<'a>,
    marks: Vec<Marks>,
    preferred: Vec<Production>,
}

impl Converter<'_> {
    fn useful_productions(&self) -> impl Iterator<Item = Production> {
        self.model.grammar.written().filter(|&own| self.table.usefulness().is_useful(own))
    }

    fn atom(&self, terminal: Terminal) -> Atom {
        Atom { kind: self.names.of(terminal), place: self.model.place() }
    }

    fn rename(&self, atom: &mut Atom) {
        atom.kind = self.names.of(self.symbols.of(atom));
    }

    /// Those that are used and keep their names.
    fn tokens(&self) -> Vec<TokenDeclaration> {
        let grammar = &self.model.grammar;
        let used: HashSet<&Symbol> =
            self.useful_productions().flat_map(|own| &grammar.alternative(own).symbols).collect();
        let mut tokens = Vec::new();
        for (terminal, origin) in grammar.terminals().zip(&self.model.terminals) {
            if self.names.is_named(terminal) && used.contains(&Symbol::from(terminal)) {
                let name = grammar.name(terminal);
                let display = (origin.display != name).then(|| origin.display.clone());
                tokens.push(TokenDeclaration::token(
                    Name::new(name, origin.place),
                    Vec::new(),
                    display,
                ));
            }
        }
        tokens
    }

    fn level(&self, level: &Level) -> Level {
        let mut level = level.clone();
        level.names.iter_mut().for_each(|name| self.rename(name));
        level
    }

    fn rules(&self, syntax: &Grammar) -> Vec<Rule> {
        let mut kept = self.alternatives(syntax);
        // Order decides between reductions. Without such conflicts, a rule's alternatives can be
        // together.
        let is_yacc = self.model.notation.follows_yacc();
        if !is_yacc || self.table.reduce_reduce_count() == 0 {
            kept.sort_by_key(|&(rule, _)| rule);
        }
        let mut rules = Vec::new();
        for run in kept.chunk_by(|left, right| left.0 == right.0) {
            let own = run[0].0;
            let name = Name::new(self.names.of_rule(own), self.model.rules[own].place);
            let alternatives = run.iter().map(|(_, alternative)| alternative.clone()).collect();
            let make = if is_yacc { Rule::without_value } else { Rule::new };
            let is_public = self.model.grammar.starts().contains(&own);
            rules.push(Rule { is_public, ..make(name, alternatives) });
        }
        rules
    }

    /// Those that are kept, in written order, each with its rule.
    fn alternatives(&self, syntax: &Grammar) -> Vec<(Nonterminal, Alternative)> {
        let mut useful_form = vec![None; self.model.alternatives.len()];
        for production in self.useful_productions() {
            // The first is of the rule itself. Later ones may be of a tail.
            useful_form[self.model.origin(production).alternative].get_or_insert(production);
        }
        // With nothing inlined, the model numbers alternatives as they are written.
        let written = syntax.rules.iter().flat_map(|rule| &rule.alternatives);
        let mut seen = HashSet::new();
        let mut kept = Vec::new();
        for (id, alternative) in AlternativeId::range(useful_form.len()).zip(written) {
            debug_assert_eq!(
                self.model.alternatives[id].place.position(),
                alternative.place.position()
            );
            let Some(production) = useful_form[id] else { continue };
            let Some(mut terms) = self.productive_row(alternative.terms()) else { continue };
            for term in &mut terms {
                change_atoms(term, &mut |atom| self.rename(atom));
            }
            let rule = self.model.grammar.alternative(production).rule;
            if seen.insert((rule, clr1::row(&terms))) {
                let plain = Alternative::new(terms, alternative.place);
                kept.push((rule, self.with_directives(plain, production)));
            }
        }
        kept
    }

    /// Only yacc has levels and marks, and there an alternative is one production.
    fn with_directives(&self, alternative: Alternative, production: Production) -> Alternative {
        let grammar = &self.model.grammar;
        let own = grammar.alternative(production);
        let mut level = None;
        if own.precedence != own.last_terminal().and_then(|last| grammar.token(last).precedence) {
            let line =
                self.model.levels.iter().find(|line| Some(line.precedence) == own.precedence);
            level = Some(match line.and_then(|line| line.terminal) {
                Some(terminal) => OwnLevel::Of(self.atom(terminal)),
                None => OwnLevel::None,
            });
        }
        let Marks { shift_on, reduce_on } = &self.marks[production];
        let place = alternative.place;
        let mut marks = Vec::new();
        for (kind, terminals) in [(MarkKind::Shift, shift_on), (MarkKind::Reduce, reduce_on)] {
            if !terminals.is_empty() {
                let tokens = terminals.iter().map(|&own| self.atom(own)).collect();
                marks.push(Mark { kind, place, tokens });
            }
        }
        if self.preferred.contains(&production) {
            marks.push(Mark { kind: MarkKind::Prefer, place, tokens: Vec::new() });
        }
        Alternative { level, marks, ..alternative }
    }

    /// Without the choices that derive nothing. `None` if it derives nothing itself.
    fn productive_row<'t>(&self, terms: impl IntoIterator<Item = &'t Term>) -> Option<Vec<Term>> {
        let mut row = Vec::new();
        for term in terms {
            let may_be_absent = matches!(
                term.kind,
                TermKind::Optional(_) | TermKind::Repeat { may_be_empty: true, .. }
            );
            match self.productive_term(term) {
                Some(Term { kind: TermKind::Group(mut choices), .. }) if choices.len() == 1 => {
                    row.append(&mut choices[0]);
                }
                Some(term) => row.push(term),
                None if may_be_absent => {}
                None => return None,
            }
        }
        Some(row)
    }

    /// `None` if its symbol, or each choice of its group, derives nothing.
    fn productive_term(&self, term: &Term) -> Option<Term> {
        let mut kept = term.clone();
        match &mut kept.kind {
            TermKind::Atom(atom, _) => {
                if let Symbol::Nonterminal(rule) = self.symbols.of(atom)
                    && !self.table.usefulness().is_productive(rule)
                {
                    return None;
                }
            }
            TermKind::Group(choices) => {
                *choices =
                    choices.iter().filter_map(|choice| self.productive_row(choice)).collect();
                if choices.is_empty() {
                    return None;
                }
            }
            TermKind::Optional(operand)
            | TermKind::SameLine(operand)
            | TermKind::Omitted(operand)
            | TermKind::Repeat { element: operand, .. } => {
                **operand = self.productive_term(operand)?;
            }
        }
        Some(kept)
    }
}
