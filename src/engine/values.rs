//! Stacks of values. Generated code calls the public functions, so format 1 fixes them.

use alloc::vec::Vec;
use core::mem::ManuallyDrop;

use crate::hints::impossible;

/// A stack starts with room for this many values, which is enough for most inputs.
const FIRST_ROOM: usize = 32;
/// A stack of large values starts with at most this many bytes, or with room for one.
const SPARE_BYTES: usize = 1024;

/// Adds a value to a stack.
#[inline(always)]
pub fn push<T>(stack: &mut Vec<T>, value: T) {
    push_into(stack, value, (SPARE_BYTES / size_of::<T>().max(1)).clamp(1, FIRST_ROOM));
}

/// Unlike `Vec::push`, this has no path that drops the value. So the value needs no address, and
/// is built in its place and not copied there, which would stall on the stores just made.
/// Guard: JSON in `bench/run race`.
#[inline(always)]
fn push_into<T>(stack: &mut Vec<T>, value: T, room: usize) {
    #[cold]
    #[inline(never)]
    fn grow<T>(stack: &mut Vec<T>, room: usize) {
        stack.reserve(room);
    }
    // So small that it is inlined even where `Vec::push` would not be.
    #[inline]
    fn place<T>(stack: &mut Vec<T>, value: ManuallyDrop<T>) {
        if stack.len() != stack.capacity() {
            stack.push(ManuallyDrop::into_inner(value));
        }
    }
    let value = ManuallyDrop::new(value);
    if stack.len() == stack.capacity() {
        grow(stack, room);
    }
    // Through a pointer, or rustc would inline it before it has shrunk.
    let place: fn(&mut Vec<T>, ManuallyDrop<T>) = place;
    place(stack, value);
}

/// Takes the top value.
#[inline(always)]
pub fn pop<T>(stack: &mut Vec<T>) -> T {
    match stack.pop() {
        Some(value) => value,
        None => impossible(),
    }
}

/// Adds to the list on top, where it lies.
#[inline(always)]
pub fn append<T>(stack: &mut [Vec<T>], element: T) {
    match stack.last_mut() {
        Some(list) => push_into(list, element, 1),
        None => impossible(),
    }
}

/// A list of one, with the room that `Vec::push` would have made.
#[inline(always)]
pub fn list<T>(element: T) -> Vec<T> {
    let mut list = Vec::with_capacity(if size_of::<T>() <= 1024 { 4 } else { 1 });
    push_into(&mut list, element, 1);
    list
}

/// Drops the value that has `above` others over it.
pub fn discard<T>(stack: &mut Vec<T>, above: usize) {
    stack.remove(stack.len() - 1 - above);
}
