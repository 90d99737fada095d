//! Says which tokens may follow some text.
//!
//! Tokens without text come about only once the token after them is known. So the answer has what
//! can come at once, and what can come after those that a token right here would bring about.

use alloc::vec::Vec;
use core::convert::Infallible;

use super::reading::Reading;
use super::recognizer::Recognizer;
use crate::engine::stack::Stack;
use crate::engine::table::Column;
use crate::error::{Locator, ParseError};
use crate::scan::input::Sealed;
use crate::scan::language::{Judge, State};
use crate::scan::memory::{Carry, Memory};
use crate::scan::outlook::Outlook;
use crate::scan::text::{Packed, first_cursor};

pub(crate) fn expected_after<G, L: Judge<G>, E>(
    mut recognizer: Recognizer<L, Packed<L>>,
    grammar: &G,
    prefix: &L::Input,
) -> Result<Vec<&'static str>, ParseError<E>> {
    recognizer.locator = Locator::new(L::Input::IS_BYTES);
    let mut carry = Carry::default();
    let mut reading = Reading::<L, false>::new(&mut recognizer, prefix, false, &mut carry);
    reading.read_all(&mut recognizer, grammar, drop)?;
    reading.commit(&mut recognizer, &mut carry);
    let before = recognizer.parser.stack.snapshot();
    Ok(expected(&mut recognizer, &before, grammar, &mut carry))
}

/// Whether the input may end with this piece. It may leave the recognizer with more tokens, as a
/// piece does that is refused.
pub(super) fn is_complete<G, L: Judge<G>>(
    recognizer: &mut Recognizer<L, Packed<L>>,
    grammar: &G,
    last: &L::Input,
    carry: &mut Carry<State<L>>,
) -> bool {
    let mut reading = Reading::<L, false>::new(recognizer, last, true, carry);
    let result = reading.read_all::<_, Infallible>(recognizer, grammar, drop);
    reading.abandon(carry);
    result.is_ok() && recognizer.is_complete()
}

/// This may leave it so too. `before` has the states that the recognizer has now.
pub(super) fn expected<G, L: Judge<G>>(
    recognizer: &mut Recognizer<L, Packed<L>>,
    before: &Stack,
    grammar: &G,
    carry: &mut Carry<State<L>>,
) -> Vec<&'static str> {
    recognizer.begin();
    if !L::Memory::IS_STATEFUL {
        return recognizer.expected();
    }
    let can_end = is_complete(recognizer, grammar, L::Input::decode(&[]).0, carry);
    recognizer.go_back_to(before);

    let language = recognizer.language();
    let outlook = Outlook::new(language, carry);
    let mut can_come = alloc::vec![false; language.names().len()];
    let mut add = |recognizer: &mut Recognizer<L, Packed<L>>, counts: &dyn Fn(Column) -> bool| {
        for (terminal, can_come) in (0..).map(Column).zip(&mut can_come) {
            *can_come |= counts(terminal) && recognizer.accepts(outlook.as_asked(terminal));
        }
    };
    let take = |recognizer: &mut Recognizer<L, Packed<L>>, terminal| {
        recognizer.accepts(terminal) && recognizer.feed(terminal, first_cursor(language)).is_ok()
    };

    add(recognizer, &|_| true);
    if outlook.layout().all(|terminal| take(recognizer, terminal)) {
        add(recognizer, &|_| true);
        if outlook.implied.is_some_and(|implied| take(recognizer, implied)) {
            add(recognizer, &|terminal| outlook.implies(terminal));
        }
    }
    can_come[language.table().end().0] = can_end;
    let names = language.names().iter().zip(can_come);
    names.filter(|(name, can_come)| *can_come && !name.is_empty()).map(|(name, _)| *name).collect()
}
