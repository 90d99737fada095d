//! Lets the marks and the `%prec` of an alternative reach the lists in it.
//!
//! In `E -> "return" E ++ "," %shift "+"`, the conflict on `"+"` is that of the list's productions.
//! They get the mark, in a form that only settles what would else be a conflict.
//!
//! Equal lists share one rule, so a mark could also settle the conflicts of another alternative. A
//! list therefore gets marks at once only if all who use it have the same. For any other list there
//! are two ways, which the analysis tries if the list has a conflict: [`copy_shared`], which may
//! add conflicts, and else [`mark_shared`].

use clr1_core::{Definition, Grammar, MarkKind, Nonterminal, Precedence, Production, Symbol};

use crate::model::{MarkId, Model};
use crate::program::Program;

/// Copies may add this many productions.
const MAX_COPIES: usize = 10_000;

/// What a production hands to its lists.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Legacy {
    marks: Vec<MarkId>,
    level: Option<Precedence>,
}

impl Legacy {
    fn of(model: &Model, production: Production) -> Self {
        let level = model.grammar.alternative(production).precedence;
        Legacy {
            marks: model.origin(production).marks.clone(),
            level: level.filter(|_| model.written(production).has_own_level),
        }
    }

    fn is_empty(&self) -> bool {
        self.marks.is_empty() && self.level.is_none()
    }
}

/// The rules and productions that were copied, in the order of their copies.
#[derive(Debug, Default)]
pub(crate) struct Copies {
    rules: Vec<Nonterminal>,
    productions: Vec<Production>,
}

impl Copies {
    /// Each copy builds its value as its original does.
    pub(crate) fn add_to(&self, program: &mut Program) {
        for &rule in &self.rules {
            program.rule_names.push(program.rule_names[rule].clone());
            program.rule_types.push(program.rule_types[rule].clone());
        }
        for &production in &self.productions {
            program.builds.push(program.builds[production.index() - 1].clone());
        }
    }
}

/// Marks the lists whose users agree.
pub(super) fn mark_own(model: &mut Model) {
    if model.has_precedence() {
        bequeath(model, |legacies| legacies.len() == 1);
    }
}

/// For each rule, whether it is a list whose users disagree, so that it lacks their marks.
pub(crate) fn shared(model: &Model) -> Vec<bool> {
    legacies(model).iter().map(|legacies| legacies.len() > 1).collect()
}

/// Gives each shared list the marks of all who use it.
pub(crate) fn mark_shared(model: &Model) -> Model {
    let mut model = model.clone();
    bequeath(&mut model, |legacies| legacies.len() > 1);
    model
}

/// Gives the alternatives that have marks copies of their own, of those lists that `is_wanted`.
pub(crate) fn copy_shared(
    model: &Model,
    is_wanted: &dyn Fn(Nonterminal) -> bool,
) -> (Model, Copies) {
    let mut copier = Copier {
        original: model,
        model: model.clone(),
        definition: model.grammar.definition(),
        copies: Copies::default(),
        known: Vec::new(),
    };
    for production in model.grammar.written().filter(|&own| !model.is_helper(own)) {
        let legacy = Legacy::of(model, production);
        if legacy.is_empty() {
            continue;
        }
        let needs_copy = |rule: Nonterminal| {
            is_list(model, rule) && lists_from(model, vec![rule]).into_iter().any(is_wanted)
        };
        copier.redirect(production, &legacy, &needs_copy);
    }
    let Copier { mut model, definition, copies, .. } = copier;
    model.grammar = Grammar::new(definition);
    mark_own(&mut model);
    (model, copies)
}

struct Copier<'a> {
    original: &'a Model,
    /// All but its grammar, which is in `definition`.
    model: Model,
    definition: Definition,
    copies: Copies,
    /// Each list that has been copied, for whom, and its copy.
    known: Vec<(Nonterminal, Legacy, Nonterminal)>,
}

impl Copier<'_> {
    /// Puts copies in place of a production's lists, and of the lists in those.
    fn redirect(
        &mut self,
        production: Production,
        legacy: &Legacy,
        needs_copy: &dyn Fn(Nonterminal) -> bool,
    ) {
        let mut pending = vec![production.index() - 1];
        while let Some(index) = pending.pop() {
            for position in 0..self.definition.alternatives[index].symbols.len() {
                if let Symbol::Nonterminal(rule) =
                    self.definition.alternatives[index].symbols[position]
                    && needs_copy(rule)
                {
                    let copy = self.copy(rule, legacy, &mut pending);
                    self.definition.alternatives[index].symbols[position] = copy.into();
                }
            }
        }
    }

    /// `pending` gets the indices of the productions that are new.
    fn copy(
        &mut self,
        rule: Nonterminal,
        legacy: &Legacy,
        pending: &mut Vec<usize>,
    ) -> Nonterminal {
        let mut known = self.known.iter();
        if let Some(&(_, _, copy)) = known.find(|(own, user, _)| *own == rule && user == legacy) {
            return copy;
        }
        // Inside a list that is being copied, its own name is always known by now.
        if self.copies.productions.len() > MAX_COPIES {
            return rule;
        }
        let Model { grammar, rules, .. } = self.original;
        let copy = Nonterminal::new(self.definition.rules.len());
        self.known.push((rule, legacy.clone(), copy));
        self.copies.rules.push(rule);
        self.definition.rules.push(grammar.name(rule).to_owned());
        self.model.rules.push(rules[rule]);
        for &production in grammar.productions_of(rule) {
            let mut alternative = grammar.alternative(production).clone();
            alternative.rule = copy;
            pending.push(self.definition.alternatives.len());
            self.definition.alternatives.push(alternative);
            self.model.productions.push(self.original.origin(production).clone());
            self.copies.productions.push(production);
        }
        copy
    }
}

/// The lists and the groups with a rule that a production holds, at any depth.
pub(crate) fn lists_in(model: &Model, production: Production) -> Vec<Nonterminal> {
    lists_from(model, direct_lists(model, production).collect())
}

fn direct_lists(model: &Model, production: Production) -> impl Iterator<Item = Nonterminal> {
    let grammar = &model.grammar;
    grammar.alternative(production).symbols.iter().filter_map(move |&symbol| match symbol {
        Symbol::Nonterminal(rule) if is_list(model, rule) => Some(rule),
        _ => None,
    })
}

/// A group that has a rule counts too.
fn is_list(model: &Model, rule: Nonterminal) -> bool {
    model.grammar.productions_of(rule).first().is_some_and(|&first| model.is_helper(first))
}

/// These lists, and those in them.
fn lists_from(model: &Model, mut pending: Vec<Nonterminal>) -> Vec<Nonterminal> {
    let mut lists = Vec::new();
    while let Some(list) = pending.pop() {
        if !lists.contains(&list) {
            lists.push(list);
            for &production in model.grammar.productions_of(list) {
                pending.extend(direct_lists(model, production));
            }
        }
    }
    lists
}

/// For each rule that is a list, the different things that its users would hand it.
fn legacies(model: &Model) -> Vec<Vec<Legacy>> {
    let mut legacies = vec![Vec::new(); model.grammar.nonterminal_count()];
    for production in model.grammar.written().filter(|&own| !model.is_helper(own)) {
        for list in lists_in(model, production) {
            let legacy = Legacy::of(model, production);
            if !legacies[list].contains(&legacy) {
                legacies[list].push(legacy);
            }
        }
    }
    legacies
}

/// Hands each list that `inherits` what its users have, unless it has that already.
fn bequeath(model: &mut Model, inherits: fn(&[Legacy]) -> bool) {
    let mut heirs: Vec<_> = model.grammar.rules().zip(legacies(model)).collect();
    heirs.retain(|(_, own)| inherits(own) && !own.iter().all(Legacy::is_empty));
    if heirs.is_empty() {
        return;
    }
    let mut definition = model.grammar.definition();
    for (list, legacies) in heirs {
        for &production in model.grammar.productions_of(list) {
            let marks = &mut definition.alternatives[production.index() - 1].marks;
            let mut add = |kind, terminal| {
                let mark = clr1_core::Mark { kind, terminal, overrules_level: false };
                if !marks.contains(&mark) {
                    marks.push(mark);
                }
            };
            for legacy in &legacies {
                if let Some(level) = legacy.level {
                    add(MarkKind::Level(level), None);
                }
                for &id in &legacy.marks {
                    add(model.marks[id].kind, model.marks[id].terminal);
                    model.productions[production.index() - 1].marks.push(id);
                }
            }
        }
    }
    model.grammar = Grammar::new(definition);
}
