//! What a scanner keeps from token to token. A grammar that needs none of it gets none, by its
//! type.

use alloc::string::String;
use alloc::vec::Vec;
use core::marker::PhantomData;

use super::context::Context;
use super::dead_ends::DeadEnds;
use super::levels::{Levels, Margin};
use super::sightings::Sightings;
use super::states::{StateId, States};
use crate::hints::impossible;

/// What lies before a text, back to the last token. A stream cuts the input anywhere.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Opening {
    /// The byte before it. The input starts as if after a line feed.
    pub(super) last_byte: u8,
    /// That of a line that has no token yet.
    pub(super) margin: Margin,
    /// Whether a comment has come after that margin.
    pub(super) is_margin_over: bool,
}

impl Opening {
    pub(super) const START: Opening =
        Opening { last_byte: b'\n', margin: Margin::NONE, is_margin_over: false };
}

/// What one piece of the input hands on to the next.
pub(crate) struct Carry<S> {
    /// `None` at the start of the input.
    pub(super) context: Option<Context>,
    pub(super) opening: Opening,
    pub(super) levels: Levels,
    pub(super) state: S,
    /// While a fork is being decided, the different values that its readings have.
    pub(super) states_of_readings: Vec<S>,
}

impl<S: Clone + PartialEq> Carry<S> {
    pub(super) fn has_readings(&self) -> bool {
        !self.states_of_readings.is_empty()
    }

    /// Gives the id that the value will have in the next piece.
    pub(super) fn keep_state_of_reading(&mut self, value: &S) -> StateId {
        let values = &mut self.states_of_readings;
        let index = values.iter().position(|own| own == value).unwrap_or_else(|| {
            values.push(value.clone());
            values.len() - 1
        });
        StateId::of_other(index)
    }
}

impl<S: Default> Default for Carry<S> {
    fn default() -> Self {
        Carry {
            context: None,
            opening: Opening::START,
            levels: Levels::default(),
            state: S::default(),
            states_of_readings: Vec::new(),
        }
    }
}

/// All that the numbers in a context stand for, and the scanner's notes on one text.
pub struct Store<S> {
    pub(super) first_context: Option<Context>,
    pub(super) opening: Opening,
    /// What the next text opens with, once the end of this one has been scanned.
    pub(super) closing: Option<Opening>,
    /// Whether the input ends with this text.
    pub(super) is_last: bool,
    pub(super) levels: Levels,
    pub(super) states: States<S>,
    pub(super) sightings: Sightings,
    /// Those of the searches for a token inside a skip, which run while that of the skip does.
    pub(super) inner_dead_ends: DeadEnds,
    /// The functions that have declined their match at this place.
    pub(super) declined: Vec<u32>,
    /// The message of the latest one that refused its match.
    pub(super) refusal: String,
}

impl<S: Clone> Store<S> {
    /// It takes the levels away, so the carry is of no use until it has them back.
    pub(super) fn new(carry: &mut Carry<S>, is_last: bool) -> Self {
        Store {
            first_context: carry.context.map(|own| Context { state: StateId::FIRST, ..own }),
            opening: carry.opening,
            closing: None,
            is_last,
            levels: core::mem::take(&mut carry.levels),
            states: States::new(carry.state.clone(), &carry.states_of_readings),
            sightings: Sightings::default(),
            inner_dead_ends: DeadEnds::default(),
            declined: Vec::new(),
            refusal: String::new(),
        }
    }
}

/// Whether a scanner has a context and a store.
pub trait Memory {
    /// Whether it has them.
    const IS_STATEFUL: bool;
    /// The `%state`s.
    type State: Clone + Default + PartialEq;
    /// What a cursor holds.
    type Context: Copy + Ord;
    /// What the scanner holds.
    type Store;

    /// As much of a context as a cursor holds.
    fn pack(context: Context) -> Self::Context;
    /// The whole context again.
    fn unpack(context: Self::Context) -> Context;
    /// Makes the store, if there is to be one.
    fn keep(store: impl FnOnce() -> Store<Self::State>) -> Self::Store;
    /// The store of one that is stateful.
    fn open(store: &mut Self::Store) -> &mut Store<Self::State>;
}

/// The memory of a scanner that needs only its place in the text.
#[derive(Clone, Copy, Debug)]
pub struct Stateless;

/// The memory of any other. `S` holds its `%state`s.
#[derive(Clone, Copy, Debug)]
pub struct Stateful<S>(PhantomData<S>);

impl Memory for Stateless {
    const IS_STATEFUL: bool = false;
    type State = ();
    type Context = ();
    type Store = ();

    #[inline(always)]
    fn pack(_: Context) {}

    #[inline(always)]
    fn unpack((): ()) -> Context {
        Context::start(0)
    }

    #[inline(always)]
    fn keep(_: impl FnOnce() -> Store<()>) {}

    fn open((): &mut ()) -> &mut Store<()> {
        impossible()
    }
}

impl<S: Clone + Default + PartialEq> Memory for Stateful<S> {
    const IS_STATEFUL: bool = true;
    type State = S;
    type Context = Context;
    type Store = Store<S>;

    #[inline(always)]
    fn pack(context: Context) -> Context {
        context
    }

    #[inline(always)]
    fn unpack(context: Context) -> Context {
        context
    }

    #[inline(always)]
    fn keep(store: impl FnOnce() -> Store<S>) -> Store<S> {
        store()
    }

    #[inline(always)]
    fn open(store: &mut Store<S>) -> &mut Store<S> {
        store
    }
}
