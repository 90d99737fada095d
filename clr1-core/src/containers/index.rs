//! One index type for each domain, so that a state is never taken for a production.

/// Defines a `u32` index type that subscripts vectors and slices.
#[doc(hidden)]
#[macro_export]
macro_rules! index_type {
    ($(#[$attribute:meta])* $visibility:vis $name:ident) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $visibility struct $name(pub(crate) u32);

        // Always inlined: macros and build scripts run unoptimised.
        #[allow(dead_code)]
        impl $name {
            /// The one with this number.
            #[inline(always)]
            pub const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            /// Its number.
            #[inline(always)]
            pub const fn index(self) -> usize {
                self.0 as usize
            }

            /// The first `count` of them, in order.
            pub fn range(count: usize) -> impl DoubleEndedIterator<Item = Self> + Clone + use<> {
                (0..count as u32).map(Self)
            }
        }

        impl<T> ::std::ops::Index<$name> for Vec<T> {
            type Output = T;

            #[inline(always)]
            fn index(&self, index: $name) -> &T {
                &self.as_slice()[index.0 as usize]
            }
        }

        impl<T> ::std::ops::IndexMut<$name> for Vec<T> {
            #[inline(always)]
            fn index_mut(&mut self, index: $name) -> &mut T {
                &mut self.as_mut_slice()[index.0 as usize]
            }
        }
    };
}
