//! The parser of lossless trees. It is recovery, with a journal in the place of values.

use alloc::borrow::ToOwned;
use alloc::vec;
use alloc::vec::Vec;
use core::marker::PhantomData;

use super::builder::{self, Plan};
use super::grammar::Outlined;
use super::records::Records;
use super::whole::Tree;
use crate::engine::driver::Driver;
use crate::engine::journal::{Journal, Noting, Step};
use crate::engine::language::Language;
use crate::engine::reduction::Reduction;
use crate::engine::semantics::Semantics;
use crate::engine::source::Lookahead;
use crate::engine::table::{Production, Shape};
use crate::error::{ActionError, Failed, ParseError};
use crate::parser::{EntryPoint, limits};
use crate::recover::recovery::Recovery;
use crate::scan::buffered::Buffered;
use crate::scan::input::Input;
use crate::scan::item::HasSpan;
use crate::scan::language::{Classify, Judge};
use crate::scan::text::Text;

/// Records count bytes with 32 bits.
const MAX_LENGTH: usize = u32::MAX as usize;
/// A guess, which spares most journals from growing.
const BYTES_PER_STEP: usize = 3;

/// A parser of lossless trees, from the `lossless_parser()` of a grammar with `%tree`. It is for
/// limits and options. Where the defaults will do, call the grammar's `syntax_tree`.
///
/// ```
/// clr1::grammar! {
///     %tree;
///     Sum -> Sum "+" Term | Term;
///     Term -> r"[0-9]+" | "(" Sum ")";
/// }
///
/// let tree = lossless_parser().max_errors(1).syntax_tree("1 ? + 2 ? + 3 ? + 4");
/// assert_eq!(tree.root().children().next_back().unwrap().text(), "? + 3 ? + 4");
/// ```
#[must_use]
#[derive(Clone, Copy)]
pub struct TreeParser<G>(EntryPoint<G, (), ()>, Wrappers);

/// What becomes of a node that only wraps another.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Wrappers {
    Kept,
    Dropped,
}

/// For the entry point with this number. Generated code calls this, so format 3 fixes it.
pub fn tree_parser<G>(grammar: G, number: usize, max_depth: usize) -> TreeParser<G> {
    TreeParser(EntryPoint::new(grammar, number, |()| (), max_depth), Wrappers::Kept)
}

impl<G: Outlined> TreeParser<G> {
    limits!();

    /// Leaves out each node, except the root, whose only child is the node of a rule. The child
    /// takes its place and its field. So a number is not wrapped in a node for each level of
    /// precedence.
    pub fn without_wrappers(self) -> Self {
        TreeParser(self.0, Wrappers::Dropped)
    }

    /// The tree of the text, whatever that is.
    pub fn syntax_tree<I: Input + ?Sized>(self, text: &I) -> Tree<G::Kind, I>
    where
        G::Tokens: Judge<G, Input = I>,
    {
        let source = Text::new(self.0.grammar.tokens(), text);
        self.parse(text, source)
    }

    /// The same for a grammar with `%extern`. The tokens must have spans in the text.
    pub fn syntax_tree_of_tokens<K, I: Input + ?Sized, Item: HasSpan<K>>(
        self,
        text: &I,
        tokens: impl IntoIterator<Item = Item>,
    ) -> Tree<G::Kind, I, Item::Error>
    where
        G::Tokens: Classify<K>,
    {
        let source = Buffered::<_, K, _>::new(self.0.grammar.tokens(), tokens.into_iter());
        let mut tree = self.parse(text, source);
        tree.place_errors();
        tree
    }

    fn parse<I: Input + ?Sized, S: Lookahead<G>>(
        self,
        text: &I,
        source: S,
    ) -> Tree<G::Kind, I, S::Error> {
        let TreeParser(EntryPoint { grammar, number, bounds, recovery, .. }, wrappers) = self;
        let outlines = grammar.outlines();
        let mut journal = Journal::new(outlines.skips);
        let mut covered = text;
        let errors: Vec<ParseError<ActionError, S::Error>> = if text.raw().len() <= MAX_LENGTH {
            journal.steps.reserve(text.raw().len() / BYTES_PER_STEP);
            let noter = Noter { grammar, journal: &mut journal, token: PhantomData };
            let driver = Driver::new(noter, number, bounds.depth);
            Recovery::new(driver, source, recovery, bounds.lookahead_steps).run(drop).errors
        } else {
            // The last leaf reaches to the end of the text, however long that is.
            let first_cut = (1..).find(|&at| text.can_cut(at)).unwrap_or_default();
            covered = text.part(0, first_cut);
            journal.give_up(Some(0));
            vec![ParseError::too_long()]
        };
        let root = outlines.roots.get(number) as u16;
        let drops_wrappers = wrappers == Wrappers::Dropped;
        let plan = Plan { outlines: *outlines, root, drops_wrappers };
        let records = Records {
            all: builder::build(journal, covered, plan),
            text: ToOwned::to_owned(text),
            error: outlines.error,
            first_rule: outlines.first_rule,
        };
        Tree::new(records, errors)
    }
}

/// Notes each reduction, and runs no action. `K` is a token.
struct Noter<'a, G, K> {
    grammar: G,
    journal: &'a mut Journal,
    token: PhantomData<K>,
}

impl<G: Outlined, K> Semantics for Noter<'_, G, K> {
    type Grammar = G;
    type Language = G::Language;
    type Token = K;
    type Error = ActionError;

    const NOTING: Noting = Noting::All;

    #[inline(always)]
    fn journal(&mut self) -> (&G, &mut Journal) {
        (&self.grammar, self.journal)
    }

    #[inline(always)]
    fn grammar(&self) -> &G {
        &self.grammar
    }

    #[inline(always)]
    fn language(&self) -> G::Language {
        self.grammar.language()
    }

    #[inline(always)]
    fn reduce<const WAYS: u8>(
        &mut self,
        production: Production,
        _: Reduction<'_, K>,
    ) -> Result<Shape, Failed<ActionError>> {
        self.journal.steps.push(Step::Reduce(production));
        Ok(self.language().table().shape(production))
    }

    fn discard(&mut self, _: u32, _: usize) {}

    fn push_error(&mut self, _: ParseError) {}

    fn keep_only(&mut self, _: usize, _: &[usize]) {}
}
