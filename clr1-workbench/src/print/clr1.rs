//! Writes a syntax tree in the grammar language.
//!
//! It writes the language that a tree describes: tokens, levels, rules and their types. Bindings,
//! actions, labels, attributes and the declarations that hold Rust are left out.

use clr1_grammar::spelling::quoted;
use clr1_grammar::syntax::{
    Alternative, Atom, AtomKind, Grammar, Keyword, Mark, OwnLevel, Rule, Term, TermKind,
    TokenDeclaration,
};

/// In the compact layout, a rule that is longer than this gets a line for each alternative.
const WIDTH: usize = 80;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// A rule on one line, as in a textbook.
    Compact,
    /// A line for each alternative, which leaves room for actions.
    Spread,
}

/// `preamble` has declarations that are to stay as they were written.
pub fn grammar(grammar: &Grammar, preamble: &str, layout: Layout) -> String {
    let tokens = grammar.tokens.iter().map(token);
    let levels =
        grammar.levels.iter().map(|own| list(Keyword::Level(own.associativity), &own.names));
    let mut paragraphs =
        vec![preamble.to_owned() + &settings(grammar), tokens.collect(), levels.collect()];
    let rules = grammar.rules.iter().map(|own| rule(own, layout));
    match layout {
        Layout::Compact => paragraphs.push(rules.collect()),
        Layout::Spread => paragraphs.extend(rules),
    }
    paragraphs.retain(|paragraph| !paragraph.is_empty());
    paragraphs.join("\n")
}

fn settings(grammar: &Grammar) -> String {
    let mut text = String::new();
    if let Some(algorithm) = grammar.algorithm {
        text += &declaration(Keyword::Algorithm, algorithm.keyword());
    }
    if grammar.lookahead.is_some() {
        text += &format!("%{};\n", Keyword::Lookahead.word());
    }
    if !grammar.allowed.is_empty() {
        let codes: Vec<_> = grammar.allowed.iter().map(|code| code.name()).collect();
        text += &declaration(Keyword::Allow, &codes.join(", "));
    }
    text += &list(Keyword::Contextual, &grammar.contextual);
    text += &list(Keyword::Verbatim, &grammar.verbatim);
    text + &list(Keyword::Sync, &grammar.sync)
}

fn declaration(keyword: Keyword, arguments: &str) -> String {
    format!("%{} {arguments};\n", keyword.word())
}

/// A declaration of these atoms, or nothing if there are none.
fn list(keyword: Keyword, atoms: &[Atom]) -> String {
    if atoms.is_empty() { String::new() } else { declaration(keyword, &words(atoms)) }
}

fn words(atoms: &[Atom]) -> String {
    atoms.iter().map(|atom| atom.kind.to_string()).collect::<Vec<_>>().join(" ")
}

fn token(token: &TokenDeclaration) -> String {
    let Some(name) = &token.name else { return list(Keyword::Skip, &token.spellings) };
    let mut text = name.text.clone();
    if let Some(spelling) = token.spellings.first()
        && spelling.kind != AtomKind::Literal(name.text.clone())
    {
        text += &format!(" = {}", spelling.kind);
    }
    if let Some(display) = &token.display {
        text += &format!(" as {}", quoted(display));
    }
    declaration(Keyword::Token, &text)
}

fn rule(rule: &Rule, layout: Layout) -> String {
    let inline = if rule.is_inline { "#[inline] " } else { "" };
    let public = if rule.is_public { "pub " } else { "" };
    let value = rule.value.as_ref().map_or(String::new(), |value| format!(": {}", value.tokens));
    let parameters = rule.parameters.iter().map(|parameter| parameter.text.clone()).collect();
    let head = format!("{inline}{public}{}{value}", applied(&rule.name.text, parameters));
    let right_sides: Vec<_> = rule.alternatives.iter().map(alternative).collect();
    match layout {
        Layout::Compact => compact_rule(&head, &right_sides) + ";\n",
        Layout::Spread => format!("{head}\n    -> {};\n", right_sides.join("\n     | ")),
    }
}

/// Such as `A -> b | c`, which textbook notation and EBNF write alike.
pub(super) fn compact_rule(head: &str, right_sides: &[String]) -> String {
    let width: usize = right_sides.iter().map(|own| own.len() + " | ".len()).sum();
    format!("{head} -> {}", right_sides.join(if width > WIDTH { "\n    | " } else { " | " }))
}

fn alternative(alternative: &Alternative) -> String {
    let mut text = row(alternative.terms());
    match &alternative.level {
        Some(OwnLevel::Of(level)) => text += &format!(" %prec {}", level.kind),
        Some(OwnLevel::None) => text += " %prec _",
        None => {}
    }
    for mark in &alternative.marks {
        let tokens = mark.tokens.iter().map(|token| token.kind.to_string());
        text += &format!(" {}", Mark::show(mark.kind, tokens));
    }
    text
}

pub(super) fn row<'a>(terms: impl IntoIterator<Item = &'a Term>) -> String {
    let words: Vec<_> = terms.into_iter().map(term).collect();
    if words.is_empty() { "%empty".to_owned() } else { words.join(" ") }
}

/// Such as `Pair<A, B>`, or without arguments the name alone.
fn applied(name: &str, arguments: Vec<String>) -> String {
    if arguments.is_empty() { name.to_owned() } else { format!("{name}<{}>", arguments.join(", ")) }
}

fn term(own: &Term) -> String {
    match &own.kind {
        TermKind::Atom(atom, arguments) => {
            applied(&atom.kind.to_string(), arguments.iter().map(term).collect())
        }
        TermKind::Group(choices) => {
            format!("({})", choices.iter().map(row).collect::<Vec<_>>().join(" | "))
        }
        TermKind::Optional(inner) => term(inner) + "?",
        TermKind::SameLine(inner) => format!("~{}", term(inner)),
        TermKind::Omitted(inner) => format!("_:{}", term(inner)),
        TermKind::Repeat { element, separator, may_be_empty, .. } => {
            let sign = if *may_be_empty { '*' } else { '+' };
            match separator {
                None => format!("{}{sign}", term(element)),
                Some(separator) => format!("{} {sign}{sign} {}", term(element), term(separator)),
            }
        }
    }
}
