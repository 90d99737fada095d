//! Habits from other notations, which textbook notation would read as something else.

use std::collections::HashSet;

use clr1_grammar::diagnostic::{Code, Diagnostic};
use clr1_grammar::syntax::{Alternative, Atom, Rule, Term};

use super::words::words_of;
use crate::notation::messages::{doubt, read_as_terminal};
use crate::notation::signs::{ARROWS, CLOSERS, END, OPENERS};
use crate::notation::terminals::{rule_names, text};

/// What others write for the empty alternative.
const MEANT_EMPTY: [&str; 9] =
    ["eps", "epsilon", "lambda", "empty", "<empty>", "∈", "є", "''", "\"\""];

fn atoms(alternative: &Alternative) -> impl Iterator<Item = &Atom> {
    alternative.terms().filter_map(Term::atom)
}

/// The rules of a file, before their terminals are declared.
struct Rules<'a> {
    all: &'a [Rule],
    names: HashSet<&'a str>,
}

pub(super) fn warn(rules: &[Rule], diagnostics: &mut Vec<Diagnostic>) {
    let rules = Rules { all: rules, names: rule_names(rules) };
    let findings = [
        (rules.word_for_empty(), "for the empty alternative, write `ε`, `epsilon` or nothing"),
        (
            rules.operator_of_ebnf().or_else(|| rules.bracket_of_ebnf()),
            "this notation has no repetitions or options: for EBNF, pass `--notation ebnf` or name \
             the file `.ebnf`",
        ),
        (rules.semicolon(), "a rule ends with its line, so it needs no `;`"),
    ];
    for (word, help) in findings {
        let Some(word) = word else { continue };
        diagnostics.push(read_as_terminal(text(word), word.place, help));
    }
    if let Some(added) = rules.augmentation() {
        let help = "clr1 adds such a rule itself, as production 0: leave this one out to get the \
                    book's numbers";
        diagnostics.push(doubt(added.place, "this grammar is augmented already", help));
    }
}

/// Warns of each terminal that reads as several symbols, like `CC`, `aSb` or `(E)`, and not as a
/// word like `IF`.
pub(in crate::notation) fn warn_of_compact_words(
    rules: &[Rule],
    diagnostics: &mut Vec<Diagnostic>,
) {
    let names = rule_names(rules);
    let is_rule = |part: &Atom| names.contains(text(part));
    let spells_out_rules = |word: &str| {
        let parts = words_of(word, true);
        parts.len() > 1
            && parts.iter().any(is_rule)
            && parts.iter().all(|part| is_rule(part) || !text(part).starts_with(char::is_uppercase))
    };
    let mut seen = HashSet::from([END]);
    for rule in rules {
        rule.visit(&mut |atom, _| {
            let word = text(atom);
            if !is_rule(atom)
                && seen.insert(word)
                && atom.name().is_some()
                && spells_out_rules(word)
            {
                let message = format!("`{word}` has no rule, so it is one terminal");
                let help =
                    "if each character is a symbol, pass `--compact`, or put spaces between them";
                diagnostics
                    .push(Diagnostic::warning(Code::Compact, atom.place, message).help(help));
            }
        });
    }
}

impl<'a> Rules<'a> {
    /// Each with the name of its rule.
    fn alternatives(&self) -> impl Iterator<Item = (&'a str, &'a Alternative)> + use<'a> {
        let each =
            |rule: &'a Rule| rule.alternatives.iter().map(|own| (rule.name.text.as_str(), own));
        self.all.iter().flat_map(each)
    }

    fn atoms(&self) -> impl Iterator<Item = &'a Atom> + use<'a> {
        self.alternatives().flat_map(|(_, alternative)| atoms(alternative))
    }

    /// The text of a terminal without quotes.
    fn bare_terminal(&self, atom: &'a Atom) -> Option<&'a str> {
        atom.name().filter(|name| !self.names.contains(name))
    }

    fn word_for_empty(&self) -> Option<&'a Atom> {
        let single = self.alternatives().filter(|(_, own)| own.items.len() == 1);
        single.flat_map(|(_, own)| atoms(own)).find(|atom| {
            self.bare_terminal(atom)
                .is_some_and(|word| MEANT_EMPTY.contains(&&*word.to_lowercase()))
        })
    }

    /// A `*`, `+` or `?` on a rule or a bracket, or a bare bracket among quoted terminals.
    fn operator_of_ebnf(&self) -> Option<&'a Atom> {
        let has_quotes = self.atoms().any(|atom| atom.name().is_none());
        let is_operator = |word: &str| match word.strip_suffix(['*', '+', '?']) {
            Some(operand) => self.names.contains(operand) || operand.ends_with(CLOSERS),
            None => has_quotes && ["{", "["].contains(&word),
        };
        self.atoms().find(|atom| self.bare_terminal(atom).is_some_and(is_operator))
    }

    /// An opening bracket that is used as EBNF uses it, and not as languages do.
    fn bracket_of_ebnf(&self) -> Option<&'a Atom> {
        let alternatives: Vec<_> = self.alternatives().collect();
        for (number, &(rule, alternative)) in alternatives.iter().enumerate() {
            let symbols = with_brackets_apart(alternative);
            let mut open = Vec::new();
            for (index, &(name, _)) in symbols.iter().enumerate() {
                if name.starts_with(OPENERS) {
                    open.push(index);
                } else if name.starts_with(CLOSERS)
                    && let Some(start) = open.pop()
                    && name != ")"
                    && is_used_as_in_ebnf(&symbols, start, index, &self.names)
                {
                    return Some(symbols[start].1);
                }
            }
            // A bar inside brackets has cut the alternative in two.
            let later = alternatives[number + 1..].iter().take(CHOICES);
            let mut of_rule = later.take_while(|&&(owner, _)| owner == rule);
            if let Some(&start) = open.first()
                && start + 1 < symbols.len()
                && of_rule.any(|&(_, next)| closes_more_than_it_opens(next))
            {
                return Some(symbols[start].1);
            }
        }
        None
    }

    /// The first of the semicolons, if every rule ends in one. That of a lone rule is a token.
    fn semicolon(&self) -> Option<&'a Atom> {
        let end_of = |rule: &'a Rule| {
            let last = atoms(rule.alternatives.last()?).last()?;
            self.bare_terminal(last)?.ends_with(';').then_some(last)
        };
        let ends: Vec<&Atom> = self.all.iter().map(end_of).collect::<Option<_>>()?;
        match ends[..] {
            [only] if text(only) == ";" => None,
            _ => ends.first().copied(),
        }
    }

    /// A first production such as `S' -> S`.
    fn augmentation(&self) -> Option<&'a Alternative> {
        let mut alternatives = self.alternatives();
        let (start, added) = alternatives.next()?;
        let (next, _) = alternatives.next()?;
        let is_added = start.strip_suffix('\'') == Some(next)
            && atoms(added).map(text).eq([next])
            && self.atoms().all(|atom| text(atom) != start);
        is_added.then_some(added)
    }
}

/// The bare symbols, with brackets taken off the words that they touch. Each has the word it is in.
fn with_brackets_apart(alternative: &Alternative) -> Vec<(&str, &Atom)> {
    let is_bracket = |sign| OPENERS.contains(&sign) || CLOSERS.contains(&sign);
    let mut symbols = Vec::new();
    for atom in atoms(alternative) {
        for part in atom.name().unwrap_or_default().split_inclusive(is_bracket) {
            let (word, bracket) = part.split_at(part.trim_end_matches(is_bracket).len());
            symbols.extend([(word, atom), (bracket, atom)]);
        }
    }
    symbols.retain(|(text, _)| !text.is_empty());
    symbols
}

fn closes_more_than_it_opens(alternative: &Alternative) -> bool {
    let count = |signs: [char; 3]| -> usize {
        atoms(alternative).filter_map(Atom::name).map(|word| word.matches(signs).count()).sum()
    };
    count(CLOSERS) > count(OPENERS)
}

/// How many alternatives after an open bracket are searched for its closer.
const CHOICES: usize = 64;

/// `T { + T }` and `{ x , } x` repeat a neighbour, and `[ else S ]` and `[ - ]` start with a
/// terminal. Blocks and subscripts, as in `while E { S }` and `id [ E ]`, do neither.
fn is_used_as_in_ebnf(
    symbols: &[(&str, &Atom)],
    start: usize,
    end: usize,
    rules: &HashSet<&str>,
) -> bool {
    let name = |index: usize| symbols.get(index).map(|&(name, _)| name);
    if start + 1 == end {
        return false;
    }
    let first = symbols[start + 1].0;
    let last = symbols[end - 1].0;
    let is_sign = !first.contains(char::is_alphanumeric) && !rules.contains(first);
    if name(start) == Some("{") {
        is_sign || start.checked_sub(1).and_then(name) == Some(last) || name(end + 1) == Some(first)
    } else {
        is_sign || end - start == 3 && !rules.contains(first) && rules.contains(last)
    }
}

/// Puts one error in place of those of a file that is in another notation.
pub(super) fn name_other_notation(text: &str, diagnostics: &mut Vec<Diagnostic>) {
    let Some(first) = diagnostics.iter().find(|diagnostic| diagnostic.is_error()) else { return };
    let is_definition = |line: &str| {
        line.split_once('=').is_some_and(|(left, _)| {
            left.trim_end_matches(':')
                .chars()
                .all(|own| own.is_alphanumeric() || " _-<>".contains(own))
        })
    };
    let (name, notation) = if text.lines().any(|line| line.trim() == "%%") {
        ("a yacc file", "yacc")
    } else if text.lines().any(is_definition) && !ARROWS.iter().any(|arrow| text.contains(arrow)) {
        ("EBNF", "ebnf")
    } else {
        return;
    };
    let error = Diagnostic::error(
        Code::Syntax,
        first.place,
        format!("this is not textbook notation, and looks like {name}"),
    );
    *diagnostics = vec![error.help(format!("pass `--notation {notation}`"))];
}
