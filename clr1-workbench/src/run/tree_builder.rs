//! Actions that build a parse tree, on a table that was packed for the user's own actions.
//!
//! # The idea
//!
//! Such a table keeps no token whose value is not read, and skips unit productions that only pass a
//! value on. Recovery depends on both, so the tree has to do without them:
//!
//! - Nodes are kept by their position on the parser's stack, and not on stacks of values. A token
//!   gets its leaf only when it is reduced, from its value or else from its span.
//! - Where a production wants one rule and its position holds another, unit productions were
//!   skipped, and are put back.
//!
//! # An example
//!
//! Take `Call -> Name "(" Sum ")"`, `Sum -> Atom` and the input `f(x`. Repair inserts the `")"`. At
//! the reduction, `f` is a kept token, `(` is the text of its span, the third position holds an
//! `Atom` that gets a `Sum` over it, and the last span is empty, so its leaf is spelled `)`.
//!
//! # Invariants
//!
//! - Each position of the stack that holds a rule has that rule's node, the node of a rule that it
//!   derives by unit productions, or an error. What the other positions have is never read.
//! - Each production's children are its right side, apart from errors.
//!
//! # What it does not guarantee
//!
//! Where several chains of unit productions lead from one rule to another, the grammar had a
//! conflict, and the shortest chain need not be the one that won it. No action could tell.

use clr1::__v3::{self as format, LanguageV3 as _, Reduction};
use clr1::ActionError;
use clr1_codegen::arrays::Layout;
use clr1_core::pack::Values;
use clr1_core::{Grammar, Nonterminal, Production, Symbol, Terminal};
use clr1_grammar::model::Model;

use super::language::{FromBytes, Language};
use super::tree::{Tree, TreeNode, TreeNodeId};
use super::unit_chains::UnitChains;

/// What the actions know of the grammar.
pub(super) struct TreeRules {
    grammar: Grammar,
    error: Option<Terminal>,
    /// For each terminal, whether the engine keeps its text.
    is_kept: Vec<bool>,
    /// For each terminal, its text where repair inserts it. Only literals have one.
    spellings: Vec<&'static [u8]>,
    /// For each production, whether the table may skip it.
    passes_on: Vec<bool>,
}

impl TreeRules {
    pub(super) fn new(model: &Model, layout: &Layout) -> Self {
        let grammar = &model.grammar;
        TreeRules {
            grammar: grammar.clone(),
            error: model.error,
            is_kept: grammar.terminals().map(|terminal| layout.has_value(terminal)).collect(),
            spellings: spellings(model),
            passes_on: grammar.productions().map(|own| layout.passes_on(own)).collect(),
        }
    }
}

/// They are leaked, as the names in a `Language` are, so that a tree borrows only from its input.
fn spellings(model: &Model) -> Vec<&'static [u8]> {
    let mut spellings = vec![&[][..]; model.grammar.terminal_count()];
    for rule in model.lexicon.iter().flat_map(|lexicon| &lexicon.rules) {
        if let Some(terminal) = rule.terminal
            && let Some(bytes) = rule.matcher.literal()
            && spellings[terminal].is_empty()
        {
            spellings[terminal] = bytes.to_vec().leak();
        }
    }
    spellings
}

/// The trees of the symbols on the stack.
#[derive(Default)]
pub(super) struct Forest<'input> {
    tree: Tree<'input>,
    by_position: Vec<Option<TreeNodeId>>,
    chains: UnitChains,
}

impl Forest<'_> {
    fn get(&self, position: usize) -> Option<TreeNodeId> {
        self.by_position.get(position).copied().flatten()
    }

    fn set(&mut self, position: usize, node: Option<TreeNodeId>) {
        if self.by_position.len() <= position {
            self.by_position.resize(position + 1, None);
        }
        self.by_position[position] = node;
    }
}

/// The actions for one input.
pub(super) struct TreeBuilder<'a, 'input, I: ?Sized> {
    pub(super) language: Language<I>,
    pub(super) rules: &'a TreeRules,
    pub(super) text: &'input [u8],
}

impl<'input, I: FromBytes + ?Sized> TreeBuilder<'_, 'input, I> {
    /// The tree of a parse that has been accepted.
    pub(super) fn finish(&self, mut forest: Forest<'input>) -> Tree<'input> {
        let root = self.subtree(&mut forest, 0, self.rules.grammar.starts()[0]);
        forest.tree.rooted_at(root)
    }

    /// The node at a position that holds `rule`.
    fn subtree(&self, forest: &mut Forest, position: usize, rule: Nonterminal) -> TreeNodeId {
        let TreeRules { grammar, passes_on, .. } = self.rules;
        let Some(mut node) = forest.get(position) else {
            return forest.tree.add(TreeNode::Error);
        };
        if let TreeNode::Rule(production, _) = forest.tree[node]
            && let found = grammar.alternative(production).rule
            && found != rule
        {
            for &unit in forest.chains.between(grammar, passes_on, found, rule) {
                node = forest.tree.add(TreeNode::Rule(unit, vec![node]));
            }
        }
        node
    }

    /// The leaf of the terminal that has `after` symbols after it in the production.
    fn leaf(
        &self,
        terminal: Terminal,
        after: usize,
        reduction: &mut Reduction<'_, &'input I>,
    ) -> TreeNode<'input> {
        if Some(terminal) == self.rules.error {
            return TreeNode::Error;
        }
        if self.rules.is_kept[terminal] {
            let text = if after == 0 { reduction.last_token() } else { reduction.token() };
            return TreeNode::Token(terminal, text.as_ref());
        }
        let mut text = &self.text[reduction.span(after + 1, after)];
        if text.is_empty() {
            text = self.rules.spellings[terminal];
        }
        TreeNode::Token(terminal, text)
    }
}

impl<'input, I: FromBytes + ?Sized> format::Actions<&'input I, ActionError>
    for TreeBuilder<'_, 'input, I>
{
    type Language = Language<I>;
    type Values = Forest<'input>;

    fn language(&self) -> Language<I> {
        self.language
    }

    fn reduce<const WAYS: u8>(
        &mut self,
        forest: &mut Forest<'input>,
        number: format::Production,
        reduction: &mut Reduction<'_, &'input I>,
    ) -> Result<format::Shape, format::Failed<ActionError>> {
        let production = Production::new(number.0 as usize);
        let symbols = &self.rules.grammar.alternative(production).symbols;
        let first = reduction.depth() - symbols.len();

        // The engine hands kept tokens over from the right.
        let mut children = Vec::with_capacity(symbols.len());
        for (index, &symbol) in symbols.iter().enumerate().rev() {
            children.push(match symbol {
                Symbol::Nonterminal(rule) => self.subtree(forest, first + index, rule),
                Symbol::Terminal(terminal) => {
                    let after = symbols.len() - 1 - index;
                    forest.tree.add(self.leaf(terminal, after, reduction))
                }
            });
        }
        children.reverse();
        let node = forest.tree.add(TreeNode::Rule(production, children));
        forest.set(first, Some(node));
        Ok(self.language.machine().shape(number))
    }

    /// A node that is given up stays at its position until another takes that.
    fn discard(_: &mut Forest<'input>, _stack: u32, _above: usize) {}

    fn keep_only(forest: &mut Forest<'input>, first: usize, kept: &[usize]) {
        if kept.is_empty() {
            forest.set(first, None);
        }
        for (to, &from) in (first..).zip(kept) {
            forest.set(to, forest.get(from));
        }
    }
}
