//! Runs the passes of lowering in order.

use clr1_core::Grammar;

use super::expand::{Expansion, Meanings, expand};
use super::expressions::Expressions;
use super::outlines::Outlines;
use super::spans::Spans;
use super::symbols::Symbols;
use super::types::Types;
use super::{attributes, derived, entries, external, lexicon, lists, signature, values};
use crate::diagnostic::{Code, Diagnostic, has_errors};
use crate::model::{Expectations, Model, TerminalOrigin};
use crate::program::Program;
use crate::syntax;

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
    attributes::check(&symbols, diagnostics);
    let mut program = signature::program(syntax, diagnostics);
    let expressions = Expressions::new(&symbols, diagnostics);
    let entries = entries::choose(&symbols, &mut program, diagnostics)?;

    let types = Types::new(&symbols, &expressions, &mut program, diagnostics);
    let mut spans = Spans::new(&symbols, &expressions, &types);
    let finishes =
        values::finishes(&symbols, &expressions, &types, &mut spans, &mut program, diagnostics);
    spans.warn_of_idle_attributes(diagnostics);
    derived::complete(&mut program);
    for terminal in expressions.terminals() {
        program.terminal_types.push(types.of(terminal).clone());
        program.terminal_names.push(expressions[terminal].rust_name.clone());
    }

    let mut lexicon = None;
    match &syntax.external {
        Some(own) => {
            program.external = Some(external::lower(own, &symbols, &expressions, diagnostics));
        }
        None => lexicon = Some(lexicon::lower(&symbols, &mut program, diagnostics)),
    }
    let sync = symbols.terminals_named(&syntax.sync, diagnostics);
    entries::warn_of_unused_templates(&symbols, &entries, diagnostics);

    let outlines = Outlines::new(&symbols, &mut program.outline_names);
    let meanings = Meanings {
        symbols: &symbols,
        expressions: &expressions,
        spans: &spans,
        outlines: &outlines,
        finishes: &finishes,
    };
    let Expansion { definition, rules, alternatives, productions, marks, expectations } =
        expand(meanings, &entries, &mut program, diagnostics);
    let terminals = symbols
        .terminals()
        .map(|(_, token)| TerminalOrigin { display: token.display.clone(), place: token.place });
    let mut model = Model {
        notation: syntax.notation,
        grammar: Grammar::new(definition),
        algorithm: syntax.algorithm.unwrap_or_default(),
        terminals: terminals.collect(),
        rules,
        alternatives,
        productions,
        levels: symbols.levels.clone(),
        marks,
        lookahead: syntax.lookahead,
        lexicon,
        error: symbols.error_token(),
        sync,
        allowed: syntax.allowed.clone(),
        expected: Expectations {
            of_file: syntax.expectation,
            of_productions: expectations,
            exact_under: syntax.counts_exactly_under,
        },
    };
    lists::mark_own(&mut model);
    if program.has_tree {
        diagnostics.extend(program.outline_names.past_limit(&model));
    }
    debug_assert!(builds_fit(&model, &program));

    let loses_a_part =
        |fault: &Diagnostic| matches!(fault.code, Code::Limit | Code::Misuse | Code::Duplicate);
    let is_whole = was_read && !diagnostics.iter().any(loses_a_part);
    Some(Lowered { model, program, is_whole })
}

/// Whether each production has an origin, and a build with a leaf for each of its symbols.
fn builds_fit(model: &Model, program: &Program) -> bool {
    let lengths = model.grammar.written().map(|own| model.grammar.alternative(own).symbols.len());
    program.builds.len() == model.productions.len()
        && lengths.eq(program.builds.iter().map(|build| build.symbol_count()))
}
