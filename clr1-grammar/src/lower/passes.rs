mod attributes;
mod derived;
#[path = "expand/expander.rs"]
mod expand;
#[path = "expressions.rs"]
mod nodes;
mod symbols;
#[path = "external.rs"]
mod tokens;
mod types;
mod values;

use std::collections::{HashMap, HashSet};

use clr1_core::{Definition, Grammar, Token};
use quote::quote;

use self::expand::Expander;
use self::nodes::{NodeId, Nodes};
use self::symbols::{RuleId, Source, Symbols, duplicate};
use self::types::Types;
use self::values::Values;
use crate::diagnostic::{Code, Diagnostic, Place, has_errors, unused_rule};
use crate::model::{Expectations, Model, Notation, TerminalOrigin};
use crate::program::{Entry, Parameter, Program};
use crate::rust;
use crate::spelling::{identifier, snake_case};
use crate::syntax::{self, AtomKind};

pub const DEFAULT_MAX_DEPTH: usize = 10_000_000;

/// A grammar without `?`, groups or parameters.
#[derive(Debug)]
pub struct Lowered {
    pub model: Model,
    pub program: Program,
    /// Whether the productions are all that the user meant, so that faults in them are real.
    pub is_whole: bool,
}

/// `None` if there is no rule to start from.
pub fn lower(syntax: &syntax::Grammar, diagnostics: &mut Vec<Diagnostic>) -> Option<Lowered> {
    let was_read = !has_errors(diagnostics);
    let symbols = Symbols::new(syntax, diagnostics);
    symbols.rules.iter().for_each(|rules| attributes::check(rules, diagnostics));
    attributes::check_declarations(&syntax.declaration_attributes, diagnostics);
    let mut program = signature(syntax, diagnostics);
    let nodes = Nodes::new(&symbols, diagnostics);
    let entries = entries(&symbols, &nodes, &mut program, diagnostics);
    if entries.is_empty() {
        if !has_errors(diagnostics) {
            let place = syntax.rules.first().map_or(Place::Bytes(0, 0), |rule| rule.name.place());
            let what =
                if syntax.rules.is_empty() { "no rules" } else { "no rules without parameters" };
            diagnostics.push(
                Diagnostic::error(Code::NoRules, place, format!("the grammar has {what}"))
                    .help("write one such as `S -> \"a\" S | \"b\";`"),
            );
        }
        return None;
    }
    let types = Types::new(&symbols, &nodes, &mut program, diagnostics);
    let finishes = Values {
        symbols: &symbols,
        nodes: &nodes,
        types: &types,
        program: &mut program,
        diagnostics,
    }
    .finishes();
    derived::complete(&mut program);
    program.terminal_types = types.of_node[..=symbols.end().index()].to_vec();
    program.terminal_names =
        nodes.list[..=symbols.end().index()].iter().map(|node| node.rust_name.clone()).collect();
    program.external = syntax
        .external
        .as_ref()
        .map(|external| tokens::external(syntax, external, &symbols, diagnostics));
    let lexicon = syntax
        .external
        .is_none()
        .then(|| tokens::lexicon(syntax, &symbols, &mut program, diagnostics));
    let sync = syntax.sync.iter().filter_map(|atom| symbols.terminal(atom, diagnostics)).collect();
    warn_of_unused_templates(&symbols, &entries, &nodes, diagnostics);

    let mut expander = Expander::new(
        (&symbols, &nodes, &types),
        &finishes,
        definition(&symbols),
        &mut program,
        diagnostics,
    );
    expander.expand(syntax, &entries);
    let Expander { definition, rules, productions, marks, .. } = expander;
    let model = Model {
        notation: Notation::Clr1,
        grammar: Grammar::new(definition),
        algorithm: syntax.algorithm.unwrap_or_default(),
        terminals: symbols
            .terminals()
            .map(|(_, token)| TerminalOrigin { display: token.display.clone(), place: token.place })
            .collect(),
        rules,
        productions,
        levels: symbols.levels.clone(),
        marks,
        lexicon,
        error: symbols
            .terminals()
            .find(|(_, token)| matches!(token.source, Source::Error))
            .map(|(terminal, _)| terminal),
        sync,
        allowed: syntax.allowed.clone(),
        expected: Expectations::default(),
    };
    let is_whole = was_read
        && !diagnostics.iter().any(|diagnostic| {
            matches!(diagnostic.code, Code::Limit | Code::Misuse | Code::Duplicate)
        });
    Some(Lowered { model, program, is_whole })
}

/// The terminals with their levels, and nothing else yet.
fn definition(symbols: &Symbols) -> Definition {
    let mut definition = Definition::default();
    definition.tokens = symbols.terminals().map(|(_, token)| Token::new(&token.name)).collect();
    for level in &symbols.levels {
        match level.terminal {
            Some(terminal) if terminal == symbols.end() => {
                definition.end_precedence = Some(level.precedence)
            }
            Some(terminal) => definition.tokens[terminal].precedence = Some(level.precedence),
            None => {}
        }
    }
    definition
}

/// The part of the program that comes from declarations alone.
fn signature(syntax: &syntax::Grammar, diagnostics: &mut Vec<Diagnostic>) -> Program {
    let standard = || {
        vec![
            quote!(::core::fmt::Debug),
            quote!(::core::clone::Clone),
            quote!(::core::cmp::PartialEq),
        ]
    };
    let mut program = Program {
        uses: syntax.uses.clone(),
        max_depth: syntax.max_depth.unwrap_or(DEFAULT_MAX_DEPTH),
        derive: syntax.derive.clone().unwrap_or_else(standard),
        ..Program::default()
    };
    let input = syntax
        .external
        .as_ref()
        .map_or(quote!(&str), |external| external.token_type.tokens.clone());
    let mut all = rust::name_lifetimes(input, &mut || "input".to_owned());
    let mut unnamed = 0;
    for (index, (name, value)) in syntax.parameters.iter().enumerate() {
        if let Some((first, _)) =
            syntax.parameters[..index].iter().find(|(first, _)| first.text == name.text)
        {
            diagnostics.push(duplicate(
                &format!("parameter `{}`", name.text),
                name.place(),
                first.place(),
            ));
            continue;
        }
        let written = rust::rewrite(value.tokens.clone(), &mut |window| {
            let span = window.word(0).filter(|word| *word == "impl")?.span();
            let error = Diagnostic::error(
                Code::Misuse,
                Place::of(span),
                "a parameter's type cannot have `impl`",
            );
            diagnostics.push(error.help("take a `&dyn Trait` or a `&mut dyn Trait`"));
            Some(quote::quote_spanned!(span=> dyn))
        });
        let stored = rust::name_lifetimes(written.clone(), &mut || {
            unnamed += 1;
            format!("__{unnamed}")
        });
        all.extend(stored.clone());
        program.parameters.push(Parameter {
            name: identifier(&name.text, name.token.span()),
            place: value.place.spans().0,
            written,
            stored,
        });
    }
    program.lifetimes = rust::lifetimes(all).iter().map(ToString::to_string).collect();
    if let Some(error) = &syntax.error {
        match rust::lifetimes(rust::name_lifetimes(error.tokens.clone(), &mut || "input".to_owned())).first() {
            Some(_) => diagnostics.push(
                Diagnostic::error(Code::Misuse, error.place, "the `%error` type cannot borrow")
                    .help("an error outlives the parse: let it own its text, or hold a `&'static str`"),
            ),
            None => program.error = Some(error.tokens.clone()),
        }
    }
    program
}

/// The `pub` rules, or else the first.
fn entries(
    symbols: &Symbols,
    nodes: &Nodes,
    program: &mut Program,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<NodeId> {
    let plain = || {
        RuleId::range(symbols.rules.len())
            .filter_map(|rule| Some((nodes.plain(rule)?, &symbols.rules[rule])))
    };
    let mut chosen: Vec<_> =
        plain().filter(|(_, group)| group.iter().any(|rule| rule.public)).collect();
    let public = !chosen.is_empty();
    chosen.extend(plain().next().filter(|_| !public));
    let (mut entries, mut functions) = (Vec::new(), HashMap::new());
    for (node, group) in chosen {
        let (name, place) =
            (public.then(|| snake_case(&group[0].name.text)), group[0].name.place());
        let own = name.iter().flat_map(|name| Entry::functions(name));
        let taken = own.clone().find_map(|function| functions.get_key_value(&function));
        if let Some((function, &first)) = taken {
            let error = duplicate(&format!("function `{function}`"), place, first);
            diagnostics.push(error.help("rename one of the rules, or take `pub` off it"));
            continue;
        }
        functions.extend(own.map(|function| (function, place)));
        let is_comment = |attribute: &&proc_macro2::TokenStream| {
            attribute.to_string().replace(' ', "").starts_with("#[doc=")
        };
        let documentation =
            group.iter().flat_map(|rule| &rule.attributes).filter(is_comment).cloned().collect();
        program.entries.push(Entry { name, documentation });
        entries.push(node);
    }
    entries
}

/// Inlined rules and those with parameters leave no trace when unused, so they are checked here.
fn warn_of_unused_templates(
    symbols: &Symbols,
    entries: &[NodeId],
    nodes: &Nodes,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let mut used = HashSet::new();
    let mut pending: Vec<_> = RuleId::range(symbols.rules.len())
        .filter(|&rule| nodes.plain(rule).is_some_and(|node| entries.contains(&node)))
        .collect();
    while let Some(rule) = pending.pop() {
        if !used.insert(rule) {
            continue;
        }
        for item in symbols.rules[rule]
            .iter()
            .flat_map(|rule| &rule.alternatives)
            .flat_map(|alternative| &alternative.items)
        {
            item.term.visit(&mut |atom, _| {
                if let AtomKind::Name(name) = &atom.kind {
                    pending.extend(symbols.rule(name));
                }
            });
        }
    }
    for (rule, group) in RuleId::range(symbols.rules.len()).zip(&symbols.rules) {
        if !used.contains(&rule)
            && group.iter().any(|rule| rule.inline || !rule.parameters.is_empty())
        {
            diagnostics.push(unused_rule(&group[0].name.text, group[0].name.place()));
        }
    }
}
