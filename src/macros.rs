//! The two ways to bring a parser into a crate.

/// Generates a parser from a grammar, where the macro stands.
///
/// ```
/// clr1::grammar! { S -> C C; C -> c C | d; }
///
/// assert!(matches!(parse("c d d"), Ok(S(C::CC(_), C::D))));
/// assert_eq!(tables::ACTION.get(0, tables::Terminal::C), clr1::Action::Shift(3));
/// assert_eq!(tables::GOTO.get(0, tables::Nonterminal::C), Some(2));
/// ```
///
/// The rest of this page describes the grammar language. If you are new to clr1, start with the
/// [tutorial](crate::manual::tutorial).
///
// `manual::doctests` runs the examples of the page, so they are left out of this item's doctests.
#[cfg_attr(all(doc, not(doctest)), doc = include_str!("manual/links.md"))]
#[cfg_attr(all(doc, not(doctest)), doc = include_str!("../docs/grammar.md"))]
#[cfg(feature = "macros")]
#[macro_export]
macro_rules! grammar {
    ($($grammar:tt)*) => {
        $crate::__generate! { $crate; $($grammar)* }
    };
}

/// Includes the parser that `clr1-build` made from `src/NAME.clr1`.
///
/// Give it a module of its own: `mod calc { clr1::include_parser!("calc"); }` is the parser of
/// `src/calc.clr1`. The name may have folders, so `"sql/query"` stands for `src/sql/query.clr1`.
///
/// An example needs a build script. [Grammar files and build.rs](crate::manual::build_script) has
/// a whole crate.
#[macro_export]
macro_rules! include_parser {
    ($name:literal) => {
        use $crate::__v3 as __clr1;
        ::core::include!(::core::concat!(::core::env!("OUT_DIR"), "/", $name, ".rs"));
    };
}
