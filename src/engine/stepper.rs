//! The LR step, on states alone.
//!
//! This is the textbook's algorithm: look up the top state and the token, and reduce until the
//! entry says to shift, to accept or to refuse. How the stack is kept is left to `States`:
//!
//! | Stack | Serves | What it adds |
//! |---|---|---|
//! | `oracle` | exact errors | It only reads the real stack, and stops short of the shift. |
//! | `driver` | recovery, streams | It runs the actions. |
//! | `recover::trial` | repair | Many stacks share the real one, and steps are counted. |
//! | `stream::recognizer` | streams, completion | It can take a refused piece back. |
//!
//! A token that is refused may first cause reductions, unless the table is exact. A stack that
//! cannot undo them asks the oracle beforehand.

use clr1_encoding::entry::Entry;
use clr1_encoding::forks::Fork;

use super::details::Details;
use super::table::{Column, Production, Shape, State, Table};

/// A stack of states. The top one is kept apart from those under it, of which there is one for each
/// symbol: the state in which that symbol began.
pub(crate) trait States {
    /// Why the stack stops the stepper before its time.
    type Halt;

    fn top(&self) -> State;

    fn set_top(&mut self, state: State);

    /// Puts a copy of the top state under it, which begins a new symbol.
    fn push(&mut self) -> Result<(), Self::Halt>;

    /// Removes `count` of the states under the top one, and gives the one that is then under it.
    fn pop(&mut self, count: usize) -> State;

    /// Called before each look at ACTION.
    #[inline(always)]
    fn before_lookup(&mut self) -> Result<(), Self::Halt> {
        Ok(())
    }

    /// Which choice of a fork to take. Without one, the stepper stops there.
    #[inline(always)]
    fn choose(&mut self, _fork: Fork) -> Option<u32> {
        None
    }

    /// Begins the symbol of the token, which this entry shifts.
    #[inline(always)]
    fn push_token(&mut self, _entry: Entry) -> Result<(), Self::Halt> {
        self.push()
    }

    /// Called while the production's symbols are still on the stack.
    #[inline(always)]
    fn before_reduction(&mut self, _production: Production, _shape: Shape) {}
}

/// What came of a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fed {
    Shifted,
    Accepted,
    Refused,
    /// It has come to a fork. The reductions before that are made, and it can be fed again.
    Undecided,
}

/// Takes one token, with all the reductions that it calls for.
#[inline(always)]
pub(crate) fn feed<S: States>(
    table: &Table,
    states: &mut S,
    terminal: Column,
) -> Result<Fed, S::Halt> {
    loop {
        states.before_lookup()?;
        let mut entry = table.action_on_any_line(states.top(), terminal);
        if let Some(fork) = table.fork(entry) {
            let Some(number) = states.choose(fork) else { return Ok(Fed::Undecided) };
            entry = table.choice(fork, number).entry;
        }
        if entry.shifts() {
            states.push_token(entry)?;
            if !entry.reduces() {
                states.set_top(State::after_shift(entry));
                return Ok(Fed::Shifted);
            }
        } else if !entry.reduces() {
            return Ok(if entry.accepts() { Fed::Accepted } else { Fed::Refused });
        }
        reduce(table, states, Production::of(entry))?;
        if entry.shifts() {
            return Ok(Fed::Shifted);
        }
    }
}

/// Makes the reductions that need no lookahead.
#[inline(always)]
pub(crate) fn reduce_forced<S: States>(
    table: &Table,
    details: &Details,
    states: &mut S,
) -> Result<(), S::Halt> {
    while let Some(production) = details.forced_reduction(table.row(states.top())) {
        reduce(table, states, production)?;
    }
    Ok(())
}

#[inline(always)]
fn reduce<S: States>(table: &Table, states: &mut S, production: Production) -> Result<(), S::Halt> {
    let shape = table.shape(production);
    states.before_reduction(production, shape);
    replace(table, states, shape)
}

/// Replaces a production's right side by its left side, which begins where the first symbol did.
#[inline(always)]
pub(crate) fn replace<S: States>(
    table: &Table,
    states: &mut S,
    shape: Shape,
) -> Result<(), S::Halt> {
    if shape.length == 0 {
        states.push()?;
    }
    let exposed = states.pop(shape.length.saturating_sub(1) as usize);
    states.set_top(table.goto(exposed, shape.rule));
    Ok(())
}
