//! Traces the textbook's LR parser.

use clr1_core::classroom::BottomUp;
use clr1_core::{Action, Grammar, Table, Terminal};

use super::language::Lexer;
use super::trace::{MAX_SYMBOLS, StepKind, TooLong, Trace};

/// The steps up to and including the first error.
pub fn trace(grammar: &Grammar, table: &Table, lexer: Lexer, text: &str) -> Result<Trace, TooLong> {
    let mut parser = BottomUp::new(grammar, table);
    let mut reader = lexer.reader(text);
    let mut trace = Trace::default();
    loop {
        let token = reader.next(|terminal| can_take(&parser, Terminal::new(terminal)));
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
fn can_take(parser: &BottomUp, terminal: Terminal) -> bool {
    let mut trial = parser.clone();
    for _ in 0..MAX_SYMBOLS {
        match trial.step(terminal) {
            Some(Action::Reduce(_)) => {}
            Some(Action::Shift(_) | Action::Accept) => return true,
            None => return false,
        }
    }
    false
}
