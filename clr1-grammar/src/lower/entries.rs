//! The entry points, and the rules that none of them leads to.

use std::collections::HashMap;

use super::attributes::joined;
use super::symbols::{RuleId, Symbols};
use crate::diagnostic::{Code, Diagnostic, has_errors, unused_rule};
use crate::outline::NodeKind;
use crate::place::Place;
use crate::program::{Entry, Program};
use crate::spelling::snake_case;
use crate::syntax::{self, Attribute, Keyword};

/// The rules named as starts, or else the `pub` ones, or else the first. `None` if there is none.
pub(super) fn choose(
    symbols: &Symbols,
    program: &mut Program,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Vec<RuleId>> {
    let plain = symbols.rule_ids().filter(|&rule| symbols.rules[rule].parameters.is_empty());
    let starts = symbols.syntax.starts.iter();
    let mut chosen: Vec<RuleId> = starts.filter_map(|start| symbols.rule(&start.text)).collect();
    chosen.extend(plain.clone().filter(|&rule| symbols.rules[rule].is_public));
    if chosen.is_empty() {
        chosen.extend(plain.take(1));
    }
    if chosen.is_empty() {
        if !has_errors(diagnostics) {
            diagnostics.push(no_rules(symbols.syntax));
        }
        return None;
    }

    let mut functions = HashMap::new();
    let has_tree = symbols.syntax.declaration(Keyword::Tree);
    if let Some(declaration) = has_tree {
        functions.insert("lossless_parser".to_owned(), declaration.place);
    }
    chosen.retain(|&rule| match entry(symbols, rule, has_tree.is_some(), &mut functions) {
        Ok(entry) => {
            program.entries.push(entry);
            true
        }
        Err(error) => {
            diagnostics.push(*error);
            false
        }
    });
    Some(chosen)
}

fn no_rules(syntax: &syntax::Grammar) -> Diagnostic {
    let (place, message) = match syntax.rules.first() {
        None => (syntax.file.start(), "the grammar has no rules"),
        Some(rule) => (rule.name.place, "the grammar has no rules without parameters"),
    };
    let error = Diagnostic::error(Code::NoRules, place, message);
    if syntax.notation.is_compiled() {
        error.help(r#"write one such as `S -> "a" S | "b";`"#)
    } else {
        error
    }
}

/// `functions` has the names that earlier entry points have taken, with their places.
fn entry(
    symbols: &Symbols,
    id: RuleId,
    has_tree: bool,
    functions: &mut HashMap<String, Place>,
) -> Result<Entry, Box<Diagnostic>> {
    let rule = &symbols.rules[id];
    let node = NodeKind::new(id.index());
    let is_comment =
        |own: &&Attribute| own.tokens.to_string().replace(' ', "").starts_with("#[doc=");
    let documentation = joined(rule.attributes().filter(is_comment));
    if !rule.is_public {
        return Ok(Entry { name: None, documentation, node });
    }
    let name = snake_case(&rule.name.text);
    let mut own = Entry::functions(&name).to_vec();
    if has_tree {
        own.extend(Entry::tree_functions(&name));
    }
    for function in &own {
        if let Some(&first) = functions.get(function) {
            let what = format!("function `{function}`");
            let error = Diagnostic::duplicate(&what, rule.name.place, first);
            return Err(error.help("rename one of the rules, or take `pub` off it").into());
        }
    }
    functions.extend(own.into_iter().map(|function| (function, rule.name.place)));
    Ok(Entry { name: Some(name), documentation, node })
}

/// Inlined rules and those with parameters leave no trace when unused, so they are checked here.
pub(super) fn warn_of_unused_templates(
    symbols: &Symbols,
    entries: &[RuleId],
    diagnostics: &mut Vec<Diagnostic>,
) {
    let mut is_used = vec![false; symbols.rules.len()];
    let mut pending = entries.to_vec();
    while let Some(rule) = pending.pop() {
        if std::mem::replace(&mut is_used[rule], true) {
            continue;
        }
        for statement in &symbols.rules[rule].statements {
            statement.visit(&mut |atom, _| {
                pending.extend(atom.name().and_then(|name| symbols.rule(name)));
            });
        }
    }
    for (rule, is_used) in symbols.rules.iter().zip(is_used) {
        if !is_used && (rule.is_inline || !rule.parameters.is_empty()) {
            diagnostics.push(unused_rule(&rule.name.text, rule.name.place));
        }
    }
}
