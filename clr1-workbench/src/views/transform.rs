//! The grammar after some rewrites.

use clr1_core::Grammar;
use clr1_core::classroom::Rewrite;
use clr1_grammar::diagnostic::{Code, Diagnostic};
use clr1_grammar::model::Model;
use clr1_grammar::notation::Notation;

use crate::print::rewritten;
use crate::session::{Direction, Reported, Session};

/// It is in the grammar's own notation, or for yacc in that of textbooks.
pub fn transform(session: &mut Session, rewrites: &[Rewrite]) -> Result<String, Reported> {
    let loaded = session.load_productive(Direction::TopDown)?;
    let model = &loaded.model;
    let mut grammar = model.grammar.clone();
    for rewrite in rewrites {
        grammar = rewrite.apply(&grammar).map_err(|error| {
            let help = "each nullable symbol of an alternative doubles it, and each step of an \
                        indirect recursion multiplies it";
            session.refuse(model, &error.to_string(), help)
        })?;
    }
    for loss in losses(model, &grammar) {
        session.document.diagnostics.push(Diagnostic::warning(Code::Dropped, model.place(), loss));
    }
    let compact = session.reading.compact;
    Ok(match model.notation {
        Notation::Clr1 => rewritten::clr1(&grammar, &loaded, session.document.text()),
        Notation::Ebnf => rewritten::ebnf(&grammar, model, compact),
        Notation::Textbook | Notation::Yacc => rewritten::textbook(&grammar, model, compact),
    })
}

/// What the text of the rewritten grammar cannot say.
fn losses(model: &Model, rewritten: &Grammar) -> Vec<&'static str> {
    let mut losses = Vec::new();
    if model.has_precedence() {
        losses.push("precedence is left out, so conflicts that it settled may be back");
    }
    if model.lookahead.is_some() {
        losses.push("`%lookahead` is left out, so conflicts that it decided may be back");
    }
    if model.has_same_line() {
        losses.push("each `~` is left out, so a line may end before its symbol");
    }
    if model.notation.is_compiled() {
        return losses;
    }
    let end = rewritten.end().into();
    if rewritten.written().any(|own| rewritten.alternative(own).symbols.contains(&end)) {
        losses
            .push("in textbook notation, `$` is the end marker only at the end of the start rule");
    }
    if rewritten.starts().len() > 1 {
        losses.push("in textbook notation, only the first rule is an entry point");
    }
    losses
}
