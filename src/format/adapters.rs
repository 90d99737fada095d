//! Gives the engine's traits to whatever has those of format 1.
//!
//! All of it is inlined, and a generated parser's data is constant, so none of it is left when the
//! parser runs. Guards: `bench/run race lua size`.

use super::v1;
use crate::engine::details::Details;
use crate::engine::language::{Actions, Language, Leaf};
use crate::engine::reduction::Reduction;
use crate::engine::table::{Column, Production, Shape, Table};
use crate::error::{Failed, ParseError};
use crate::scan::language::{Classify, Scan, Shortcut};
use crate::scan::scanner::Scanner;

const fn leaf(leaf: Option<(v1::Column, v1::Production)>) -> Option<Leaf> {
    let Some((terminal, production)) = leaf else { return None };
    Some(Leaf { terminal: Column(terminal.0), production: Production(production.0) })
}

impl<L: v1::Language> Language for L {
    const SPANS: bool = <L as v1::Language>::SPANS;
    const CONTEXTUAL: bool = <L as v1::Language>::CONTEXTUAL;
    const LEAVES: [Option<Leaf>; 2] = {
        let [first, second] = <L as v1::Language>::LEAVES;
        [leaf(first), leaf(second)]
    };

    #[inline(always)]
    fn table(self) -> Table {
        self.machine().table()
    }

    #[inline(always)]
    fn names(self) -> &'static [&'static str] {
        v1::Language::names(self)
    }

    #[inline(always)]
    fn details(self) -> Details {
        let details = v1::Language::details(self);
        Details {
            storage: details.shelves,
            accessing_symbols: details.symbols,
            forced: details.forced,
            right_side_starts: details.side_starts,
            right_sides: details.sides,
            error: details.error.map(|error| Column(error.0)),
            sync: details.sync,
        }
    }
}

impl<L: v1::Scan> Scan for L {
    const OVERSHOOTS: bool = <L as v1::Scan>::OVERSHOOTS;

    #[inline(always)]
    fn scanner(self) -> Scanner {
        let scanner = v1::Scan::scanner(self);
        Scanner {
            ascii: scanner.ascii,
            range_starts: scanner.range_starts,
            range_classes: scanner.range_classes,
            rows: scanner.rows,
            matches: scanner.matches,
            start: scanner.start,
            start_without_skips: scanner.start_without_skips,
            start_of_contextual: scanner.start_of_contextual,
            contextual_patterns: scanner.contextual_patterns,
        }
    }

    #[inline(always)]
    fn shortcut(self, bytes: &[u8], at: usize) -> Shortcut {
        let v1::Lexeme(token) = v1::Scan::shortcut(self, bytes, at);
        if token.terminal == v1::Lexeme::UNDECIDED {
            Shortcut::Undecided(token.start)
        } else {
            Shortcut::Token(token)
        }
    }

    #[inline(always)]
    fn extend(self, function: u32, matched: &str, rest: &str) -> Option<usize> {
        v1::Scan::extend(self, function, matched, rest)
    }
}

impl<K, L: v1::Classify<K>> Classify<K> for L {
    #[inline(always)]
    fn classify(self, token: &K) -> Column {
        Column(v1::Classify::classify(self, token).0)
    }
}

impl<K, E, G: v1::Actions<K, E>> Actions<K, E> for G {
    type Language = <G as v1::Actions<K, E>>::Language;
    type Values = <G as v1::Actions<K, E>>::Values;

    #[inline(always)]
    fn language(&self) -> Self::Language {
        v1::Actions::language(self)
    }

    #[inline(always)]
    fn reduce<const WAYS: u8>(
        &mut self,
        values: &mut Self::Values,
        production: Production,
        reduction: Reduction<'_, K>,
    ) -> Result<Shape, Failed<E>> {
        let production = v1::Production(production.0);
        match v1::Actions::reduce::<WAYS>(self, values, production, &mut v1::Reduction(reduction)) {
            Ok(v1::Shape(shape)) => Ok(shape),
            Err(v1::Failed(failed)) => Err(failed),
        }
    }

    #[inline(always)]
    fn discard(values: &mut Self::Values, stack: u32, above: usize) {
        <G as v1::Actions<K, E>>::discard(values, stack, above);
    }

    #[inline(always)]
    fn push_error(values: &mut Self::Values, error: ParseError) {
        <G as v1::Actions<K, E>>::push_error(values, error);
    }

    #[cfg(feature = "__workbench")]
    fn keep_only(values: &mut Self::Values, first: usize, kept: &[usize]) {
        <G as v1::Actions<K, E>>::keep_only(values, first, kept);
    }
}
