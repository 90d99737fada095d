//! A grammar as it was written. Every notation is read into this tree.
//!
//! Names mean nothing yet, and a tree may be half-typed. Its terms nest at most [`MAX_NESTING`]
//! deep, so all that walks it may recurse.

mod declarations;
mod grammar;
mod rules;
mod terms;
mod tokens;

pub use self::declarations::{
    Declaration, Extern, ExternToken, Keyword, Level, Parameter, SpannedAttribute, duplicate_level,
};
pub use self::grammar::Grammar;
pub use self::rules::{
    Alternative, Attribute, Binding, Expectation, Item, Mark, OwnLevel, Rule, RustType,
};
pub use self::terms::{Atom, AtomKind, MAX_NESTING, Name, Term, TermKind, nesting_error};
pub use self::tokens::{Function, Implied, Indentation, Role, TokenDeclaration};
