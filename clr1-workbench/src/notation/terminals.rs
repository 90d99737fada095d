//! Finds the terminals of textbook notation and EBNF, where none is declared.
//!
//! Their readers give a bare word as a name and a quoted one as a literal. Here each that is no
//! rule gets a declaration, and the atoms are changed to its name.

use std::collections::HashSet;

use clr1_grammar::diagnostic::{Diagnostic, has_errors};
use clr1_grammar::notation::Notation;
use clr1_grammar::place::FileId;
use clr1_grammar::syntax::{Alternative, Atom, AtomKind, Grammar, Name, Rule, TokenDeclaration};

use super::messages::refuse_end_marker;
use super::signs::{EMPTY, END};
use super::terms::change_atoms;

/// A word as it stands in the file, without its quotes.
pub(super) fn text(atom: &Atom) -> &str {
    match &atom.kind {
        AtomKind::Name(text) | AtomKind::Literal(text) | AtomKind::Pattern(text) => text,
        // These notations have no bytes.
        AtomKind::Bytes(_) | AtomKind::End => END,
    }
}

pub(super) fn rule_names(rules: &[Rule]) -> HashSet<&str> {
    rules.iter().map(|rule| rule.name.text.as_str()).collect()
}

/// The grammar of these rules, whose first is the start rule. `None` if there has been an error.
pub(super) fn declare(
    notation: Notation,
    file: FileId,
    mut rules: Vec<Rule>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Grammar> {
    diagnostics.extend(rules.iter().find_map(|rule| refuse_end_marker(&rule.name)));
    if has_errors(diagnostics) {
        return None;
    }
    settle_end_markers(&mut rules);
    let mut terminals = Terminals {
        rules: rule_names(&rules).into_iter().map(str::to_owned).collect(),
        names: HashSet::new(),
        declarations: Vec::new(),
    };
    let alternatives = rules.iter_mut().flat_map(|rule| &mut rule.alternatives);
    for item in alternatives.flat_map(|alternative| &mut alternative.items) {
        change_atoms(&mut item.term, &mut |atom| terminals.resolve(atom));
    }
    Some(Grammar { rules, tokens: terminals.declarations, ..Grammar::new(notation, file) })
}

/// `$` is the end marker only at the end of the start rule. The parser looks for the end there
/// anyway, so the marker is kept only if that rule is used again.
fn settle_end_markers(rules: &mut [Rule]) {
    let Some(start) = rules.first().map(|first| first.name.text.clone()) else { return };
    let mut is_used_again = false;
    for rule in rules.iter() {
        rule.visit(&mut |atom, _| is_used_again |= text(atom) == start);
    }
    let of_start = rules.iter_mut().filter(|rule| rule.name.text == start);
    for Alternative { items, .. } in of_start.flat_map(|rule| &mut rule.alternatives) {
        let marker = items.pop_if(|last| last.term.atom().and_then(Atom::name) == Some(END));
        if let Some(mut marker) = marker
            && is_used_again
        {
            change_atoms(&mut marker.term, &mut |atom| atom.kind = AtomKind::End);
            items.push(marker);
        }
    }
}

struct Terminals {
    rules: HashSet<String>,
    names: HashSet<String>,
    declarations: Vec<TokenDeclaration>,
}

impl Terminals {
    fn resolve(&mut self, atom: &mut Atom) {
        let is_rule = atom.name().is_some_and(|name| self.rules.contains(name));
        if is_rule || atom.kind == AtomKind::End {
            return;
        }
        let spelling = text(atom).to_owned();
        // A terminal keeps its quotes where its bare name means something else.
        let clashes =
            self.rules.contains(&spelling) || spelling == END || EMPTY.contains(&spelling.as_str());
        let name = if clashes { format!("'{spelling}'") } else { spelling.clone() };
        if self.names.insert(name.clone()) {
            let spellings = vec![Atom { kind: AtomKind::Literal(spelling), place: atom.place }];
            self.declarations.push(TokenDeclaration::token(
                Name::new(&name, atom.place),
                spellings,
                None,
            ));
        }
        atom.kind = AtomKind::Name(name);
    }
}
