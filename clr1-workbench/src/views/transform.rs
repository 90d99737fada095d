//! `clr1 transform`.

use clr1_core::classroom::Rewrite;
use clr1_grammar::diagnostic::{Code, Diagnostic};
use clr1_grammar::notation::Notation;

use super::Direction;
use super::{Context, Outcome};
use crate::Verdict;
use crate::arguments::Step;
use clr1_workbench::print::rewritten;

pub(super) fn run(context: &mut Context, steps: &[Step]) -> Outcome {
    let loaded = context.load_productive(Direction::TopDown)?;
    let model = &loaded.model;
    let rewritten = steps.iter().try_fold(model.grammar.clone(), |grammar, step| {
        let rewrite = match step {
            Step::Empty => Rewrite::Empty,
            Step::Unit => Rewrite::Unit,
            Step::Useless => Rewrite::Useless,
            Step::Cycles => Rewrite::Cycles,
            Step::LeftRecursion => Rewrite::LeftRecursion,
            Step::LeftFactor => Rewrite::LeftFactor,
        };
        rewrite.apply(&grammar)
    });
    let help = "each nullable symbol of an alternative doubles it, and each step of an indirect recursion multiplies it";
    let grammar = rewritten.map_err(|error| context.refuse(model, error.to_string(), help))?;

    let is_textbook = model.notation != Notation::Clr1;
    let holds_end = grammar
        .written()
        .any(|production| grammar.alternative(production).symbols.contains(&grammar.end().into()));
    let losses = [
        (
            model.has_precedence(),
            "precedence is left out, so conflicts that it settled may be back",
        ),
        (
            is_textbook && holds_end,
            "in textbook notation, `$` is the end marker only at the end of the start rule",
        ),
        (
            is_textbook && grammar.starts().len() > 1,
            "in textbook notation, only the first rule is an entry point",
        ),
    ];
    for (_, message) in losses.into_iter().filter(|&(applies, _)| applies) {
        context.document.diagnostics.push(Diagnostic::warning(
            Code::Dropped,
            model.place(),
            message,
        ));
    }
    let text = if model.notation == Notation::Ebnf {
        rewritten::ebnf(&grammar, model, context.options.compact)
    } else if is_textbook {
        rewritten::textbook(&grammar, model, context.options.compact)
    } else {
        rewritten::clr1(&grammar, &loaded, context.document.text())
    };
    write!(context.out, "{text}")?;
    Ok(Verdict::Fine)
}
