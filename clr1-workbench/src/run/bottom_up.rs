//! Traces the textbook's LR parser.

use clr1_core::classroom::BottomUp;
use clr1_core::{Action, Grammar, State, Table, Terminal};

use super::lexer::Lexer;
use super::trace::{MAX_SYMBOLS, StepKind, TooLong, Trace};

/// The steps up to and including the first error. At each fork it takes the next of the `choices`.
pub fn trace(
    grammar: &Grammar,
    table: &Table,
    lexer: &Lexer,
    text: &[u8],
    choices: &[usize],
) -> Result<Trace, TooLong> {
    let mut parser = BottomUp::new(grammar, table);
    let mut reader = lexer.reader(text);
    let mut trace = Trace::default();
    let mut choices = choices.iter();
    loop {
        let token = reader.next(&|terminal, is_on_new_line| {
            can_take(&parser, table, terminal, if is_on_new_line { &lexer.same_line } else { &[] })
        });
        trace.tokens.push(token);
        loop {
            let before = parser.clone();
            let next = token.terminal.map(Terminal::new);
            let entries = next.map_or(Vec::new(), |next| entries(&parser, table, next));
            let is_fork = entries.len() > 1;
            let number = if is_fork { choices.next().copied().unwrap_or(0) } else { 0 };
            let action =
                entries.get(number).zip(next).and_then(|(&own, next)| parser.step_by(own, next));
            let kind = match action {
                Some(action) if is_fork => StepKind::ByLookahead(action),
                Some(action) => StepKind::BottomUp(action),
                None => StepKind::Error,
            };
            trace.record(before.states(), before.symbols(), kind)?;
            match action {
                Some(Action::Reduce(_)) => {}
                Some(Action::Shift(_)) => break,
                Some(Action::Accept) | None => return trace.finish(&mut reader),
            }
        }
    }
}

fn entries(parser: &BottomUp, table: &Table, terminal: Terminal) -> Vec<Action> {
    parser.states().last().map_or(Vec::new(), |&top| table.entries_in_use(top, terminal))
}

/// Settled conflicts can make a parser reduce without end, which counts as no.
fn can_take(
    parser: &BottomUp,
    table: &Table,
    terminal: Terminal,
    forbidden: &[(State, Terminal)],
) -> bool {
    let mut pending = vec![parser.clone()];
    let mut size = 0;
    while let Some(trial) = pending.pop()
        && size < MAX_SYMBOLS
    {
        let is_forbidden = |&top: &State| forbidden.binary_search(&(top, terminal)).is_ok();
        let is_forbidden = trial.states().last().is_some_and(is_forbidden);
        for action in entries(&trial, table, terminal) {
            let mut next = trial.clone();
            size += next.states().len();
            next.step_by(action, terminal);
            // A `~` only lies on the ways that add a symbol.
            if is_forbidden && next.states().len() > trial.states().len() {
                continue;
            }
            match action {
                Action::Reduce(_) => pending.push(next),
                Action::Shift(_) | Action::Accept => return true,
            }
        }
    }
    false
}
