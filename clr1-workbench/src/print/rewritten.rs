//! Writes a rewritten grammar, so that it can be read again.

use std::collections::HashSet;

use clr1_core::{Grammar, Nonterminal, Symbol};
use clr1_grammar::files;
use clr1_grammar::model::Model;
use clr1_grammar::spelling::{Unique, camel_case, is_identifier, quoted, type_name};
use proc_macro2::{Delimiter, TokenTree};

use crate::notation::textbook::reads_as;
use crate::text::escape;

/// A rule that is longer than this gets a line for each alternative.
const WIDTH: usize = 80;

fn rule_line(
    grammar: &Grammar,
    rule: Nonterminal,
    (terminals, rules): (&[String], &[String]),
    empty: &str,
) -> String {
    let side = |&production| {
        let words = grammar.alternative(production).symbols.iter().map(|symbol| match symbol {
            Symbol::Terminal(terminal) => terminals[terminal.index()].as_str(),
            Symbol::Nonterminal(rule) => rules[rule.index()].as_str(),
        });
        Some(words.collect::<Vec<_>>().join(" "))
            .filter(|side| !side.is_empty())
            .unwrap_or(empty.to_owned())
    };
    let sides: Vec<_> = grammar.productions_of(rule).iter().map(side).collect();
    let is_long = sides.iter().map(|side| side.len() + 3).sum::<usize>() > WIDTH;
    format!("{} -> {}", rules[rule.index()], sides.join(if is_long { "\n    | " } else { " | " }))
}

/// Whether the name would be read as several symbols.
fn falls_apart(name: &str, compact: bool) -> bool {
    let is_bracketed = name.starts_with('<') && name.ends_with('>');
    compact && !is_bracketed && name.trim_end_matches('\'').chars().count() > 1
}

/// A rewrite puts its prime after the `>`.
fn bracketed(name: &str) -> String {
    format!("<{}>", name.replace(['<', '>'], ""))
}

/// `model` is what the grammar was made from. With `compact`, it is to be read that way.
pub fn textbook(grammar: &Grammar, model: &Model, compact: bool) -> String {
    let rules: Vec<_> = grammar.rules().map(|rule| grammar.name(rule).to_owned()).collect();
    let mut taken: HashSet<_> =
        grammar.terminals().map(|terminal| grammar.name(terminal)).collect();
    taken.extend(rules.iter().map(String::as_str));
    // A yacc rule may be called `epsilon`.
    let readable = |name: &String| match name {
        _ if falls_apart(name, compact) => bracketed(name),
        _ if reads_as(name, name) => name.clone(),
        _ => format!("<rule {name}>"),
    };
    let terminals = grammar.terminals().map(|terminal| {
        let name = escape::terminal(grammar.name(terminal));
        let text = &escape::terminal(
            model.literal(terminal).filter(|_| name.starts_with(['\'', '"'])).unwrap_or(&name),
        );
        let text = text.as_str();
        let bare = Some(text.to_owned())
            .filter(|_| (text == name || !taken.contains(text)) && !falls_apart(text, compact));
        let mut words = bare.into_iter().chain([
            format!("'{text}'"),
            format!("\"{text}\""),
            format!("“{text}”"),
        ]);
        words
            .find(|word| terminal == grammar.end() || reads_as(word, text))
            .unwrap_or(name.replace(char::is_whitespace, "_"))
    });
    let (terminals, rules): (Vec<_>, Vec<_>) =
        (terminals.collect(), rules.iter().map(readable).collect());
    grammar.rules().map(|rule| rule_line(grammar, rule, (&terminals, &rules), "ε") + "\n").collect()
}

/// Plain productions that EBNF reads as they are: each terminal but a word has quotes.
pub fn ebnf(grammar: &Grammar, model: &Model, compact: bool) -> String {
    // ISO's names have spaces without brackets.
    let rule_name = |rule| match grammar.name(rule) {
        name if name.contains(['<', ' ']) || falls_apart(name, compact) => bracketed(name),
        name => name.to_owned(),
    };
    let terminal = |terminal| {
        let name = grammar.name(terminal);
        let text = model.literal(terminal).unwrap_or(name);
        match text {
            _ if terminal == grammar.end()
                || text == name && is_identifier(name) && !falls_apart(name, compact) =>
            {
                name.to_owned()
            }
            "\n" | "\r" | "\t" | "\\" => quoted(text),
            _ if text.contains('\'') => format!("\"{text}\""),
            _ => format!("'{text}'"),
        }
    };
    let (terminals, rules): (Vec<_>, Vec<_>) =
        (grammar.terminals().map(terminal).collect(), grammar.rules().map(rule_name).collect());
    grammar.rules().map(|rule| rule_line(grammar, rule, (&terminals, &rules), "ε") + "\n").collect()
}

/// The declarations in `source` that say what the tokens are, as they were written.
fn token_declarations(source: &str) -> String {
    const KEPT: [&str; 5] = ["token", "skip", "ignore_case", "extern", "algorithm"];
    let tokens: Vec<_> = files::lex(source, &mut Vec::new()).into_iter().flatten().collect();
    let is_sign =
        |token: &TokenTree, sign| matches!(token, TokenTree::Punct(own) if own.as_char() == sign);
    let ends = |token: &&TokenTree| {
        is_sign(token, ';')
            || matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
    };
    let mut text = String::new();
    for (index, pair) in tokens.windows(2).enumerate() {
        if is_sign(&pair[0], '%')
            && KEPT.contains(&pair[1].to_string().as_str())
            && let Some(last) = tokens[index..].iter().find(ends)
        {
            text += &source[pair[0].span().byte_range().start..last.span().byte_range().end];
            text.push('\n');
        }
    }
    text
}

/// With the tokens of `source`, the grammar that this one was made from, but no types or actions.
pub fn clr1(grammar: &Grammar, model: &Model, source: &str) -> String {
    let terminals: Vec<_> =
        grammar.terminals().map(|terminal| grammar.name(terminal).to_owned()).collect();
    let mut taken = Unique::default();
    for name in
        terminals.iter().map(String::as_str).chain(grammar.rules().map(|rule| grammar.name(rule)))
    {
        taken.reserve(name);
    }
    // Without their types, two rules must not derive one.
    let mut types = Unique::default();
    let identifier = |name: &str| {
        if is_identifier(name) && types.reserve(&type_name(name)) {
            return name.to_owned();
        }
        let wish = camel_case(&name.replace('\'', " Rest"));
        let mut free = std::iter::repeat_with(|| taken.take(&wish));
        free.find(|own| types.reserve(own)).unwrap_or_default()
    };
    let rules: Vec<_> = grammar.rules().map(|rule| grammar.name(rule)).map(identifier).collect();
    let mut text = token_declarations(source);
    // A token that a rewrite has dropped can no longer be named.
    let used: HashSet<_> =
        grammar.written().flat_map(|production| &grammar.alternative(production).symbols).collect();
    let contextual =
        model.lexicon.iter().flat_map(|lexicon| &lexicon.rules).filter(|rule| rule.is_contextual);
    for (word, listed) in [
        ("contextual", contextual.filter_map(|rule| rule.terminal).collect()),
        ("sync", model.sync.clone()),
    ] {
        let kept = listed.iter().filter(|&&terminal| used.contains(&Symbol::from(terminal)));
        let names: Vec<_> = kept.map(|&terminal| terminals[terminal].as_str()).collect();
        if !names.is_empty() {
            text += &format!("%{word} {};\n", names.join(" "));
        }
    }
    text += if text.is_empty() { "" } else { "\n" };
    for rule in grammar.rules() {
        let public = if grammar.starts().contains(&rule) { "pub " } else { "" };
        text += &format!("{public}{};\n", rule_line(grammar, rule, (&terminals, &rules), "%empty"));
    }
    text
}
