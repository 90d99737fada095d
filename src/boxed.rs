//! The box of derived types.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::ops::{Deref, DerefMut};

use crate::hints::impossible;

/// Subtrees that wait to be dropped.
pub type Pending<'a> = Vec<Box<dyn Tree + 'a>>;

/// A value that can hand over its boxes, so that they are dropped in a loop.
pub trait Tree {
    /// Moves out the boxes nearest to this value.
    fn detach<'a>(&mut self, pending: &mut Pending<'a>)
    where
        Self: 'a;
}

impl<T: Tree> Tree for Boxed<T> {
    fn detach<'a>(&mut self, pending: &mut Pending<'a>)
    where
        Self: 'a,
    {
        if let Some(tree) = self.0.take() {
            pending.push(tree);
        }
    }
}

impl<T: Tree> Tree for Option<T> {
    fn detach<'a>(&mut self, pending: &mut Pending<'a>)
    where
        Self: 'a,
    {
        self.iter_mut().for_each(|tree| tree.detach(pending));
    }
}

impl<T: Tree> Tree for Vec<T> {
    fn detach<'a>(&mut self, pending: &mut Pending<'a>)
    where
        Self: 'a,
    {
        self.iter_mut().for_each(|tree| tree.detach(pending));
    }
}

/// A recursive field of a derived type. It derefs like a `Box`, and a tree of any depth drops
/// without recursion.
///
/// `Debug`, `Clone` and comparisons do recurse, as they do on any derived type.
pub struct Boxed<T: Tree>(
    /// Empty only on its way out.
    Option<Box<T>>,
);

impl<T: Tree> Boxed<T> {
    /// Boxes a value.
    #[inline]
    pub fn new(value: T) -> Self {
        Boxed(Some(Box::new(value)))
    }

    /// Takes the value out, as `*` does for a `Box`.
    pub fn into_inner(mut self) -> T {
        *self.0.take().unwrap_or_else(|| impossible())
    }
}

impl<T: Tree> Drop for Boxed<T> {
    fn drop(&mut self) {
        let Some(root) = &mut self.0 else { return };
        let mut pending = Vec::new();
        root.detach(&mut pending);
        while let Some(mut tree) = pending.pop() {
            tree.detach(&mut pending);
        }
    }
}

impl<T: Tree> Deref for Boxed<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        self.0.as_deref().unwrap_or_else(|| impossible())
    }
}

impl<T: Tree> DerefMut for Boxed<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut T {
        self.0.as_deref_mut().unwrap_or_else(|| impossible())
    }
}

impl<T: Tree> AsRef<T> for Boxed<T> {
    fn as_ref(&self) -> &T {
        self
    }
}

impl<T: Tree> AsMut<T> for Boxed<T> {
    fn as_mut(&mut self) -> &mut T {
        self
    }
}

impl<T: Tree> From<T> for Boxed<T> {
    fn from(value: T) -> Self {
        Boxed::new(value)
    }
}

impl<T: Tree> IntoIterator for Boxed<Vec<T>> {
    type Item = T;
    type IntoIter = alloc::vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.into_inner().into_iter()
    }
}

impl<'a, T: Tree> IntoIterator for &'a Boxed<Vec<T>> {
    type Item = &'a T;
    type IntoIter = core::slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<T: Tree + Clone> Clone for Boxed<T> {
    fn clone(&self) -> Self {
        Boxed::new(T::clone(self))
    }
}

impl<T: Tree + Default> Default for Boxed<T> {
    fn default() -> Self {
        Boxed::new(T::default())
    }
}

impl<T: Tree + fmt::Debug> fmt::Debug for Boxed<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        T::fmt(self, formatter)
    }
}

impl<T: Tree + fmt::Display> fmt::Display for Boxed<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        T::fmt(self, formatter)
    }
}

impl<T: Tree + PartialEq> PartialEq for Boxed<T> {
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl<T: Tree + Eq> Eq for Boxed<T> {}

impl<T: Tree + PartialOrd> PartialOrd for Boxed<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        T::partial_cmp(self, other)
    }
}

impl<T: Tree + Ord> Ord for Boxed<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        T::cmp(self, other)
    }
}

impl<T: Tree + Hash> Hash for Boxed<T> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        T::hash(self, hasher);
    }
}
