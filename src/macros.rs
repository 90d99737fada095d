//! The two ways to bring a parser into a crate.

/// Generates a parser from a grammar, where the macro stands.
///
/// It defines `parse`, `parser`, a `parse_…` and a `…_parser` for each `pub` rule, the module
/// `tables`, and a type for each rule that has none. Two grammars go in two modules.
///
/// ```
/// clr1::grammar! { S -> C C; C -> c C | d; }
///
/// assert!(matches!(parse("c d d"), Ok(S(C::CC(_), C::D))));
/// assert_eq!(tables::ACTION.get(0, tables::Terminal::C), clr1::Action::Shift(3));
/// assert_eq!(tables::GOTO.get(0, tables::Nonterminal::C), Some(2));
/// ```
#[cfg(feature = "macros")]
#[macro_export]
macro_rules! grammar {
    ($($grammar:tt)*) => {
        $crate::__generate! { $crate; $($grammar)* }
    };
}

/// Includes the parser that `clr1-build` made from `src/NAME.clr1`.
///
/// `mod calc { clr1::include_parser!("calc"); }` is for `src/calc.clr1`, and `"sql/query"` for
/// `src/sql/query.clr1`.
#[macro_export]
macro_rules! include_parser {
    ($name:literal) => {
        use $crate::__v2 as __clr1;
        ::core::include!(::core::concat!(::core::env!("OUT_DIR"), "/", $name, ".rs"));
    };
}
