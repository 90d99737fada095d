//! What the page's scripts read. `common.js` has its types.

use std::collections::BTreeMap;

use clr1_core::explain::Derivation;
use clr1_core::interner::Interner;
use clr1_core::{Action, State, Symbol};
use clr1_grammar::analysis::conflicts;
use clr1_grammar::diagnostic::Code;
use clr1_grammar::scanner::{RuleId, StateId};
use serde_json::{Value, json};

use super::Report;
use crate::run::sampler::Sampler;
use crate::text::escape;

/// Each distinct list, by its number.
fn lists(interner: &Interner) -> Value {
    (0..interner.count() as u32).map(|number| interner.get(number).to_vec()).collect()
}

impl Report<'_> {
    /// Terminals come first, then nonterminals.
    fn column(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Terminal(terminal) => terminal.index(),
            Symbol::Nonterminal(rule) => self.model.grammar.terminal_count() + rule.index(),
        }
    }

    pub(super) fn data(&self) -> Value {
        let grammar = &self.model.grammar;
        let rules = clr1_core::Nonterminal::range(grammar.nonterminal_count()).map(Symbol::from);
        let names: Value = grammar
            .terminals()
            .map(Symbol::from)
            .chain(rules)
            .map(|symbol| escape::terminal(grammar.name(symbol)))
            .collect();
        let production = |production| {
            let alternative = grammar.alternative(production);
            [alternative.rule.into()]
                .iter()
                .chain(&alternative.symbols)
                .map(|&symbol| self.column(symbol))
                .collect::<Value>()
        };
        let mut shared = Interner::default();
        let states: Value =
            self.table.states().map(|state| self.state(state, &mut shared)).collect();
        let mut sampler = Sampler::new(self.model, Some(self.table), self.scanning, 0);
        // With a cycle or another fault, the parser that tries them might never end.
        let is_sound =
            self.document.diagnostics.iter().all(|fault| {
                !matches!(fault.code, Code::Cycle | Code::EmptyRepetition | Code::Limit)
            });
        let examples = (0..if is_sound { 12 } else { 0 }).filter_map(|_| sampler.sentence(9));
        json!({
            "names": names,
            "terminals": grammar.terminal_count(),
            "rules": grammar.rule_count(),
            "productions": grammar.productions().map(production).collect::<Value>(),
            "states": states,
            "lists": lists(&shared),
            "scanner": self.scanner(),
            "conflicts": self.conflicts(),
            "example": examples.max_by_key(|text| text.split(' ').count()).unwrap_or_default(),
        })
    }

    fn state(&self, state: State, shared: &mut Interner) -> Value {
        let (grammar, table) = (&self.model.grammar, self.table);
        let mut share = |numbers: Vec<usize>| {
            shared.intern(&numbers.into_iter().map(|number| number as u32).collect::<Vec<_>>()).0
                as usize
        };
        let items = table.items(state);
        let core = share(
            items
                .iter()
                .flat_map(|each| {
                    [each.item.production.index(), each.item.dot, each.in_kernel.into()]
                })
                .collect(),
        );
        let sets = items
            .iter()
            .filter_map(|item| {
                Some(share(
                    item.lookaheads.as_ref()?.iter().map(|terminal| terminal.index()).collect(),
                ))
            })
            .collect();
        let lookaheads = share(sets);
        let moves = share(
            table
                .successors(state)
                .flat_map(|(symbol, next)| [self.column(symbol), next.index()])
                .collect(),
        );
        let mut columns = BTreeMap::<_, Vec<_>>::new();
        for terminal in grammar.terminals() {
            for action in table.cell(state, terminal) {
                match action {
                    Action::Shift(_) => {}
                    Action::Accept => columns.entry(0).or_default().push(terminal.index()),
                    Action::Reduce(production) => {
                        columns.entry(production.index()).or_default().push(terminal.index())
                    }
                }
            }
        }
        let reductions = columns
            .into_iter()
            .flat_map(|(production, terminals)| [production, share(terminals)])
            .collect();
        json!([core, lookaheads, moves, share(reductions)])
    }

    fn scanner(&self) -> Value {
        let (scanner, rules) = (&self.scanning.scanner, &self.scanning.lexicon.rules);
        let states = || StateId::range(scanner.dfa.count());
        let live = |state| {
            let moves = scanner
                .dfa
                .row(state)
                .iter()
                .enumerate()
                .filter(|(_, next)| **next != StateId::DEAD);
            moves.map(|(class, next)| (class.to_string(), next.index())).collect::<Value>()
        };
        let found = |rule: &RuleId| {
            let terminal = rules.get(rule.index()).and_then(|rule| rule.terminal);
            json!([terminal.map(|terminal| terminal.index()), scanner.ranks[*rule]])
        };
        json!({
            "takesNames": self.scanning.takes_names,
            "ranges": scanner.classes.starts,
            "classes": scanner.classes.of_range,
            "starts": scanner.starts.all().map(|start| start.index()).collect::<Value>(),
            "moves": states().map(live).collect::<Value>(),
            "matches": states().map(|state| scanner.dfa.matches[state].iter().map(found).collect::<Value>()).collect::<Value>(),
        })
    }

    fn tree(&self, tree: &Derivation) -> Value {
        let nodes = tree.nodes().iter().map(|node| json!({ "symbol": self.column(node.symbol), "children": node.production.map(|_| node.children.iter().map(|child| child.index()).collect::<Value>()) }));
        json!({ "nodes": nodes.collect::<Value>(), "root": tree.root().index(), "focus": tree.focus().index(), "point": tree.split().0.len() })
    }

    fn conflicts(&self) -> Value {
        let each = conflicts::report(self.loaded, self.table, self.options).into_iter().map(|conflicts::Report { diagnostic: report, example: source }| {
            let choices = [&report.label].into_iter().chain(report.related.iter().map(|(_, label)| label));
            let notes = report.notes.iter().filter(|note| !note.contains('\n'));
            let readings = source.iter().flat_map(|conflicts::Example { explanation, .. }| {
                explanation.choices.iter().enumerate().filter_map(|(index, choice)| {
                    let tree = explanation.ambiguity.as_ref().map(|trees| &trees[index]).or(choice.example.as_ref())?;
                    let title = match choice.action {
                        Action::Reduce(production) => format!("reduce `{}`", self.model.show_production(production)),
                        Action::Shift(_) => "shift".to_owned(),
                        Action::Accept => "accept".to_owned(),
                    };
                    Some(json!({ "title": format!("Reading {}: {title}", index + 1), "tree": self.tree(tree) }))
                })
            });
            json!({
                "message": report.message,
                "state": source.as_ref().map(|example| example.state.index()),
                "choices": choices.cloned().collect::<Value>(),
                "notes": notes.cloned().collect::<Value>(),
                "helps": report.helps.iter().map(|help| help.text.as_str()).collect::<Value>(),
                "readings": readings.collect::<Value>(),
            })
        });
        each.collect()
    }
}
