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

/// A value that can hand over its boxes, so that they are dropped in a loop. Generated code
/// implements it, so format 1 fixes it.
#[diagnostic::on_unimplemented(
    message = "a `Boxed` holds only derived types that lead back to themselves, and not `{Self}`",
    note = "use a `Box`; for spans in a derived type, put `#[spanned]` on the rule"
)]
pub trait Tree {
    /// Moves out the boxes nearest to this value.
    fn detach<'a>(&mut self, pending: &mut Pending<'a>)
    where
        Self: 'a;
}

/// What a [`Boxed`] can hold: a recursive type that clr1 derived for a rule, or an `Option`, a
/// `Vec` or a `Spanned` of one.
///
/// ```
/// use clr1::Boxed;
/// use clr1::bounds::Derived;
///
/// fn unbox_all<T: Derived>(boxes: Vec<Boxed<T>>) -> Vec<T> {
///     boxes.into_iter().map(Boxed::into_inner).collect()
/// }
///
/// clr1::grammar! { Term -> "x" => Leaf | "-" Term => Minus; }
///
/// assert_eq!(unbox_all(vec![Boxed::new(Term::Leaf)]), [Term::Leaf]);
/// ```
pub trait Derived: Tree {}

impl<T: Tree> Derived for T {}

impl<T: Derived> Tree for Boxed<T> {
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
        if let Some(tree) = self {
            tree.detach(pending);
        }
    }
}

impl<T: Tree> Tree for Vec<T> {
    fn detach<'a>(&mut self, pending: &mut Pending<'a>)
    where
        Self: 'a,
    {
        for tree in self {
            tree.detach(pending);
        }
    }
}

/// A recursive field of a derived type. It derefs like a `Box`, and a tree of any depth drops
/// without recursion.
///
/// `Debug`, `Clone` and comparisons do recurse, as they do on any derived type.
///
/// ```
/// clr1::grammar! { Term -> "x" => Leaf | "-" Term => Minus; }
///
/// let Term::Minus(operand) = parse("- - x").unwrap() else { panic!("it starts with a minus") };
/// assert!(matches!(*operand, Term::Minus(_)));
/// assert_eq!(operand.into_inner(), Term::Minus(clr1::Boxed::new(Term::Leaf)));
/// ```
pub struct Boxed<T: Derived>(
    /// Empty only on its way out.
    Option<Box<T>>,
);

impl<T: Derived> Boxed<T> {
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

impl<T: Derived> Drop for Boxed<T> {
    fn drop(&mut self) {
        let Some(root) = &mut self.0 else { return };
        let mut pending = Vec::new();
        root.detach(&mut pending);
        while let Some(mut tree) = pending.pop() {
            tree.detach(&mut pending);
        }
    }
}

impl<T: Derived> Deref for Boxed<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        self.0.as_deref().unwrap_or_else(|| impossible())
    }
}

impl<T: Derived> DerefMut for Boxed<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut T {
        self.0.as_deref_mut().unwrap_or_else(|| impossible())
    }
}

impl<T: Derived> AsRef<T> for Boxed<T> {
    fn as_ref(&self) -> &T {
        self
    }
}

impl<T: Derived> AsMut<T> for Boxed<T> {
    fn as_mut(&mut self) -> &mut T {
        self
    }
}

impl<T: Derived> From<T> for Boxed<T> {
    fn from(value: T) -> Self {
        Boxed::new(value)
    }
}

impl<T: Derived> IntoIterator for Boxed<Vec<T>> {
    type Item = T;
    type IntoIter = alloc::vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.into_inner().into_iter()
    }
}

impl<'a, T: Derived> IntoIterator for &'a Boxed<Vec<T>> {
    type Item = &'a T;
    type IntoIter = core::slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<T: Derived + Clone> Clone for Boxed<T> {
    fn clone(&self) -> Self {
        Boxed::new(T::clone(self))
    }
}

impl<T: Derived + Default> Default for Boxed<T> {
    fn default() -> Self {
        Boxed::new(T::default())
    }
}

impl<T: Derived + fmt::Debug> fmt::Debug for Boxed<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        T::fmt(self, formatter)
    }
}

impl<T: Derived + fmt::Display> fmt::Display for Boxed<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        T::fmt(self, formatter)
    }
}

impl<T: Derived + PartialEq> PartialEq for Boxed<T> {
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl<T: Derived + Eq> Eq for Boxed<T> {}

impl<T: Derived + PartialOrd> PartialOrd for Boxed<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        T::partial_cmp(self, other)
    }
}

impl<T: Derived + Ord> Ord for Boxed<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        T::cmp(self, other)
    }
}

impl<T: Derived + Hash> Hash for Boxed<T> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        T::hash(self, hasher);
    }
}

#[cfg(feature = "serde")]
impl<T: Derived + serde::Serialize> serde::Serialize for Boxed<T> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        T::serialize(self, serializer)
    }
}

#[cfg(feature = "serde")]
impl<'de, T: Derived + serde::Deserialize<'de>> serde::Deserialize<'de> for Boxed<T> {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        T::deserialize(deserializer).map(Boxed::new)
    }
}
