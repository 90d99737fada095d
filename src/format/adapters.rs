//! Gives the traits of format 3 to whatever has those of format 1, and the engine's to all of
//! those.
//!
//! All of it is inlined, and a generated parser's data is constant, so none of it is left when the
//! parser runs. Guards: `bench/run race lua size`.

use alloc::borrow::Cow;

use clr1_encoding::words::Words;

use super::{v1, v3};
use crate::engine::details::Details;
use crate::engine::language::{Actions, Language, Leaf};
use crate::engine::reduction::Reduction;
use crate::engine::table::{Column, Production, Shape, Table};
use crate::error::{Failed, ParseError};
use crate::scan::function::{Answer, Candidate};
use crate::scan::language::{Classify, Judge, Scan, Shortcut, Situation, State, Uses};
use crate::scan::memory::Stateless;
use crate::scan::scanner::{Forms, Layout, Scanner, Starts};

impl<L: v1::Language> v3::LanguageV3 for L {
    const SPANS: bool = <L as v1::Language>::SPANS;
    const CONTEXTUAL: bool = <L as v1::Language>::CONTEXTUAL;
    const LEAVES: [Option<(v1::Column, v1::Production)>; 2] = <L as v1::Language>::LEAVES;

    #[inline(always)]
    fn machine(self) -> &'static v1::Machine {
        v1::Language::machine(self)
    }

    #[inline(always)]
    fn same_line(self) -> Words {
        Words::new(&[])
    }

    #[inline(always)]
    fn names(self) -> &'static [&'static str] {
        v1::Language::names(self)
    }

    #[inline(always)]
    fn details(self) -> &'static v1::Details {
        v1::Language::details(self)
    }
}

impl<L: v1::Scan> v3::ScanV3 for L {
    type Input = str;
    type Memory = Stateless;

    const USES: v3::Uses = v3::Uses::NONE;
    const OVERSHOOTS: bool = <L as v1::Scan>::OVERSHOOTS;

    #[inline(always)]
    fn scanner(self) -> &'static v1::Scanner {
        v1::Scan::scanner(self)
    }

    #[inline(always)]
    fn forms(self) -> &'static v3::Forms {
        &v3::Forms::NONE
    }

    #[inline(always)]
    fn shortcut(self, bytes: &[u8], at: usize, _: &mut impl Situation) -> v1::Lexeme {
        v1::Scan::shortcut(self, bytes, at)
    }
}

impl<G, L: v1::Scan> v3::Judge<G> for L {
    #[inline(always)]
    fn judge(self, _: &G, function: u32, candidate: Candidate<'_>, _: &mut Cow<'_, ()>) -> Answer {
        Answer::Length(self.extend(function, candidate.text, candidate.rest))
    }
}

const fn leaf(leaf: Option<(v1::Column, v1::Production)>) -> Option<Leaf> {
    let Some((terminal, production)) = leaf else { return None };
    Some(Leaf { terminal: Column(terminal.0), production: Production(production.0) })
}

impl<L: v3::LanguageV3> Language for L {
    const SPANS: bool = <L as v3::LanguageV3>::SPANS;
    const CONTEXTUAL: bool = <L as v3::LanguageV3>::CONTEXTUAL;
    const FORKS: bool = <L as v3::LanguageV3>::FORKS.is_some();
    const LEAVES: [Option<Leaf>; 2] = {
        let [first, second] = <L as v3::LanguageV3>::LEAVES;
        [leaf(first), leaf(second)]
    };

    #[inline(always)]
    fn table(self) -> Table {
        #[cfg(feature = "__workbench")]
        let forks = self.forks();
        #[cfg(not(feature = "__workbench"))]
        let forks = <L as v3::LanguageV3>::FORKS;
        let table = Table { same_line: self.same_line(), ..self.machine().table() };
        match forks {
            Some(v3::Forks { forks, ranks }) => Table { forks, ranks, ..table },
            None => table,
        }
    }

    #[inline(always)]
    fn names(self) -> &'static [&'static str] {
        v3::LanguageV3::names(self)
    }

    #[inline(always)]
    fn details(self) -> Details {
        let details = v3::LanguageV3::details(self);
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

#[inline(always)]
fn starts(starts: v3::Starts) -> Starts {
    let v3::Starts { ordinary, without_skips, guarded_literals, guarded_patterns } = starts;
    Starts { ordinary, without_skips, guarded_literals, guarded_patterns }
}

impl<L: v3::ScanV3> Scan for L {
    type Input = <L as v3::ScanV3>::Input;
    type Memory = <L as v3::ScanV3>::Memory;

    const USES: Uses = {
        let v3::Uses { previous, indentation, line_ends, states, parameters } =
            <L as v3::ScanV3>::USES;
        Uses { previous, indentation, line_ends, states, parameters }
    };
    const OVERSHOOTS: bool = <L as v3::ScanV3>::OVERSHOOTS;

    #[inline(always)]
    fn scanner(self) -> Scanner {
        let scanner = v3::ScanV3::scanner(self);
        Scanner {
            ascii: scanner.ascii,
            range_starts: scanner.range_starts,
            range_classes: scanner.range_classes,
            rows: scanner.rows,
            matches: scanner.matches,
            starts: Starts {
                ordinary: scanner.start,
                without_skips: scanner.start_without_skips,
                guarded_literals: scanner.start_of_contextual,
                guarded_patterns: scanner.contextual_patterns,
            },
        }
    }

    #[inline(always)]
    fn forms(self) -> Forms {
        let forms = v3::ScanV3::forms(self);
        let layout = |[newline, indent, dedent]: [u32; 3]| Layout {
            newline: Column::new(newline),
            indent: Column::new(indent),
            dedent: Column::new(dedent),
        };
        Forms {
            at_line_start: starts(forms.at_line_start),
            in_verbatim: starts(forms.in_verbatim),
            in_verbatim_at_line_start: starts(forms.in_verbatim_at_line_start),
            look_ahead_rows: forms.look_ahead_rows,
            look_aheads: forms.look_aheads,
            traits: forms.traits,
            after: forms.after,
            verbatim: forms.verbatim,
            layout: forms.layout.map(layout),
            implied: forms.implied.map(Column::new),
        }
    }

    #[inline(always)]
    fn shortcut(self, bytes: &[u8], at: usize, situation: &mut impl Situation) -> Shortcut {
        let v1::Lexeme(token) = v3::ScanV3::shortcut(self, bytes, at, situation);
        if token.terminal == v1::Lexeme::UNDECIDED {
            Shortcut::Undecided(token.start)
        } else {
            Shortcut::Token(token)
        }
    }
}

impl<G, L: v3::Judge<G>> Judge<G> for L {
    #[inline(always)]
    fn judge(
        self,
        parameters: &G,
        function: u32,
        candidate: Candidate<'_, Self::Input>,
        state: &mut Cow<'_, State<Self>>,
    ) -> Answer {
        v3::Judge::judge(self, parameters, function, candidate, state)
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
