//! Traces the textbook's LR parser.

use clr1_core::classroom::BottomUp;
use clr1_core::{Action, Grammar, State, Table, Terminal};

use super::lexer::Lexer;
use super::trace::{MAX_SYMBOLS, StepKind, TooLong, Trace};

/// The steps up to and including the first error.
pub fn trace(
    grammar: &Grammar,
    table: &Table,
    lexer: &Lexer,
    text: &[u8],
) -> Result<Trace, TooLong> {
    let mut parser = BottomUp::new(grammar, table);
    let mut reader = lexer.reader(text);
    let mut trace = Trace::default();
    loop {
        let token = reader.next(&|terminal, is_on_new_line| {
            can_take(&parser, terminal, if is_on_new_line { &lexer.same_line } else { &[] })
        });
        trace.tokens.push(token);
        loop {
            let before = parser.clone();
            let action = token.terminal.and_then(|next| parser.step(Terminal::new(next)));
            let kind = action.map_or(StepKind::Error, StepKind::BottomUp);
            trace.record(before.states(), before.symbols(), kind)?;
            match action {
                Some(Action::Reduce(_)) => {}
                Some(Action::Shift(_)) => break,
                Some(Action::Accept) | None => return trace.finish(&mut reader),
            }
        }
    }
}

/// Settled conflicts can make a parser reduce without end, which counts as no.
fn can_take(parser: &BottomUp, terminal: Terminal, forbidden: &[(State, Terminal)]) -> bool {
    let mut trial = parser.clone();
    for _ in 0..MAX_SYMBOLS {
        let is_forbidden = |&top: &State| forbidden.binary_search(&(top, terminal)).is_ok();
        if trial.states().last().is_some_and(is_forbidden) {
            return false;
        }
        match trial.step(terminal) {
            Some(Action::Reduce(_)) => {}
            Some(Action::Shift(_) | Action::Accept) => return true,
            None => return false,
        }
    }
    false
}
